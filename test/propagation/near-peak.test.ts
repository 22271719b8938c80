import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ionogram, propagate } from '../../src/index.js';
import { fault } from '../support/faults.js';
import { nearPeak } from '../support/near-peak.js';
import { referee } from '../support/referee.js';

const MODES = ['ordinary', 'extraordinary'];
const rowAt = (scenario, frequencies) => [...ionogram(scenario, { frequencies })][0];
const onEarth = (altitude, layers, [east, north, up]) => ({
  site: { planet: 'earth' },
  radar: { frequency: '5 MHz', altitude: `${altitude} km` },
  path: { to: `${800 - altitude} km` },
  ionosphere: {
    layers: layers.map(([mhz, km, scaleKm]) => ({
      model: 'chapman',
      peakPlasmaFrequency: `${mhz} MHz`,
      peakAltitude: `${km} km`,
      scaleHeight: `${scaleKm} km`,
    })),
  },
  field: { model: 'uniform', east: `${east} nT`, north: `${north} nT`, up: `${up} nT` },
});

it('meets the full-wave delay within 1 µs just under a peak, or warns', { timeout: 0 }, () => {
  const numRuns = Number(process.env.IONOSLAB_RUNS ?? 10);
  let judged = 0;
  fc.assert(
    fc.property(nearPeak, (scenario) => {
      const echoes = MODES.map((mode) => [...propagate(scenario, { mode })].at(-1));
      const row = rowAt(scenario, scenario.radar.frequency);
      const sure = [0, 1].filter((mode) => row[MODES[mode]] && echoes[mode].warnings.length === 0);
      const exact = sure.length > 0 && referee(scenario);
      for (const mode of sure) {
        const trace = row[MODES[mode]];
        const { delayUs, lossDb } = exact(mode, trace.from);
        expect(trace.delayUs).toBeWithin(1, delayUs);
        expect(trace.lossDb).toBeWithin(0.5, lossDb);
      }
      judged += sure.length;
    }),
    { numRuns, endOnFailure: true },
  );
  expect(judged).toBeGreaterThan(numRuns);
});

it("is not spoilt by the other mode's resonance beside the turning point", async () => {
  const { ordinary, warnings } = rowAt(await fault('near-peak'), '9.9 MHz');
  expect(ordinary.delayUs).toBeWithin(0.3, 3221.53);
  expect(ordinary.lossDb).toBeWithin(0.05, 0.04);
  expect(warnings).toEqual([]);
});

it('gives no noise where a zone would end beside that resonance', () => {
  const scenario = onEarth(
    800,
    [
      [11.375823, 349.49836, 44.990325],
      [2.32876, 106.131205, 6.74834],
    ],
    [27512.413, -5201.17, 4955.458],
  );
  const frequencies = Array.from({ length: 10 }, (_, step) => 11360336.092 + step / 100);
  // From the full-wave solver.
  for (const { ordinary } of ionogram(scenario, { frequencies })) expect(ordinary.delayUs).toBeWithin(0.05, 5108.296);
});

it('gives the stronger of two faint echoes, and warns of the other', async () => {
  const scenario = await fault('damped-trace');
  const { extraordinary, warnings } = rowAt(scenario, '2.77 MHz');
  expect(extraordinary.lossDb).toBeWithin(1, 73.06);
  expect(extraordinary.delayUs).toBeWithin(3, 702.83);
  expect(warnings.join()).toContain('second echo');
});

it('warns where a thin layer sends back enough to beat with the echo from above it', () => {
  const layers = [
    [6.671028, 314.04554, 50.13956],
    [4.429268, 111.63698, 1.173992],
  ];
  const warningsOf = (count) =>
    rowAt(onEarth(0, layers.slice(0, count), [-34305, 18162, 9898]), '6.39466 MHz').warnings;
  expect([warningsOf(1), warningsOf(2)]).toEqual([[], [expect.stringContaining('second echo')]]);
});
