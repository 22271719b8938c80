import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { plan, schedule } from '../../src/index.js';
import scatter from '../../src/medium/calibrated/scatter.json' with { type: 'json' };
import { fault } from '../support/faults.js';
import { steps } from '../support/physics.js';
import { between, chapman, sounding } from '../support/scenarios.js';

const mars = sounding({ layers: [{ model: 'mars' }], rate: 'mars' });
const at = (angles, options, scenario = mars) => [
  ...plan(
    scenario,
    angles.map((angle) => ({ 'solar zenith angle (deg)': angle })),
    { spread: true, ...options },
  ),
];

it('moves the cutoff and the absorption by two standard deviations of the measurements', () => {
  const [day, night] = at([60, 140], { bands: ['sharad'] }).map(({ bands }) => bands.sharad);
  // Far above the cutoff, absorption goes as N·ν, and the cutoff as √N.
  expect(day.spread.absorptionDb.high / day.absorptionDb).toBeWithin(0.02, Math.exp(2 * scatter.loss));
  expect(day.spread.absorptionDb.low / day.absorptionDb).toBeWithin(0.02, Math.exp(-2 * scatter.loss));
  const cutoffRatio = ({ spread, cutoffMarginMhz }) => (15 - spread.cutoffMarginMhz.low) / (15 - cutoffMarginMhz);
  expect(cutoffRatio(day)).toBeWithin(1e-6, Math.exp(scatter.dayDensity));
  expect(cutoffRatio(night)).toBeWithin(1e-6, Math.exp(scatter.darkDensity));
});

it('marks a choice near the limit, and not one far from it', () => {
  const [day, night] = at([67, 140]);
  expect(day).toMatchObject({ band: 'marsis-4', spread: { inDoubt: true, bandIfThin: 'marsis-3' } });
  expect(night.spread).toEqual({ inDoubt: false, bandIfThin: 'marsis-1', bandIfDense: 'marsis-1' });
  expect(schedule([day, night]).map(({ spread }) => spread.rowsThatMayDoBetter)).toEqual([1, 0]);
});

it('leaves the best figures as they are, and an end open where it is cut off', () => {
  const [[plain], [wide]] = [false, true].map((spread) => at([92], { spread }));
  expect(wide).toMatchObject(plain);
  expect(plain).not.toHaveProperty('spread');
  expect(wide.bands['marsis-1'].spread).toMatchObject({
    worstLossDb: { low: expect.any(Number), high: null },
    inDoubt: true,
  });
});

it('says that other models have no spread', () => {
  const [{ bands, warnings }] = at([0], {}, sounding({ layers: [chapman(1e10)], rate: 1e4 }));
  const { spread, worstLossDb } = bands['marsis-4'];
  expect(spread.worstLossDb).toEqual({ low: worstLossDb, high: worstLossDb });
  expect(warnings.join()).toContain('other layers and collisions are taken as exact');
});

it('names the band that loses least where none will do, and by how much it misses', () => {
  const [row] = at([60], { maxLossDb: 3 });
  const miss = row.bands['marsis-4'].worstLossDb - 3;
  expect(row).toMatchObject({ band: null, leastLossBand: 'marsis-4', leastLossMissDb: miss });
  for (const { reason } of [row, ...schedule([row])])
    expect(reason).toContain(`marsis-4 loses least, ${miss.toFixed(1)} dB over the limit`);
  expect(at([0], { bands: ['marsis-1'] })[0]).toMatchObject({ band: null, leastLossBand: null });
  expect(at([140])[0]).toMatchObject({ band: 'marsis-1', leastLossBand: null, leastLossMissDb: null });
});

describe('between two Faraday nulls', () => {
  it('finds the gap, which lies between the whole deviations', async () => {
    const scenario = await fault('spread-gap');
    const leastOf = (count) => {
      const factors = steps(-2, 2, count).map((deviations) => Math.exp(deviations * scatter.darkDensity));
      const rows = factors.map((factor) => ({ 'ionosphere.layers.0.factor': factor }));
      return Math.min(...Array.from(plan(scenario, rows), ({ bands }) => bands['marsis-2'].worstLossDb));
    };
    const [{ bands }] = plan(scenario, [{}], { spread: true });
    expect(leastOf(5) - leastOf(201)).toBeGreaterThan(3);
    expect(bands['marsis-2'].spread.worstLossDb.low).toBeWithin(0.5, leastOf(201));
    expect(bands['marsis-2'].spread.inDoubt).toBe(true);
  });

  it('finds the least loss that a fine scan of the density does', () => {
    const cases = fc.tuple(between(100, 2500), between(0, 800), fc.constantFrom('marsis-2', 'marsis-4', 'reason-hf'));
    fc.assert(
      fc.property(cases, ([up, east, band]) => {
        const scenario = sounding({ layers: [{ model: 'mars' }], up, east, site: { solarZenithAngle: '95 deg' } });
        const factors = steps(-2, 2, 201).map((deviations) => Math.exp(deviations * scatter.darkDensity));
        const rows = factors.map((factor) => ({ 'ionosphere.layers.0.factor': factor }));
        const losses = [...plan(scenario, rows, { bands: [band] })].map(({ bands }) => bands[band].worstLossDb);
        const [{ bands }] = plan(scenario, [{}], { bands: [band], spread: true });
        const { low, high } = bands[band].spread.worstLossDb;
        expect(Math.min(low, 30)).toBeWithin(0.5, Math.min(...losses, 30));
        expect(Math.min(high, 30)).toBeWithin(0.5, Math.min(Math.max(...losses), 30));
      }),
      { numRuns: 20 },
    );
  });
});
