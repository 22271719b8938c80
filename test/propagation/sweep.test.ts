import { take } from 'rxjs';
import { expect, it } from 'vitest';
import { simulate, sweep } from '../../src/index.js';
import { chapman, collect, sounding } from '../support/scenarios.js';

const inputs = { layers: [chapman(5e10)], up: 100, rate: 'mars' };
const base = sounding(inputs);

it('runs every combination, last axis fastest, each as its own scenario would', async () => {
  const rows = await collect(sweep(base, ['radar.frequency=1 MHz,4000 kHz', 'field.up=-100..100 nT:3']));
  expect(rows.map((row) => Object.values(row.inputs).join())).toEqual([
    '1,-100',
    '1,0',
    '1,100',
    '4,-100',
    '4,0',
    '4,100',
  ]);
  expect(rows.map(({ status }) => status)).toEqual(['cutoff', 'cutoff', 'cutoff', 'echo', 'echo', 'echo']);
  // A sweep steps in the kernel, and simulate in the readable step. A delay is a small difference, so it has fewer digits.
  const { oneWay, twoWay, ...alone } = simulate(sounding({ ...inputs, frequency: 4e6, up: -100 }));
  const rounded = (leg) =>
    Object.fromEntries(
      Object.entries(leg).map(([name, value]) => [name, expect.closeTo(value, name.endsWith('Us') ? 4 : 10)]),
    );
  expect(rows[3]).toEqual({
    inputs: { 'radar.frequency (MHz)': 4, 'field.up (nT)': -100 },
    ...alone,
    oneWay: rounded(oneWay),
    twoWay: rounded(twoWay),
  });
});

it('spaces a range logarithmically, and varies models by name', async () => {
  const rows = await collect(
    sweep(base, ['collisions.model=none,mars', 'ionosphere.layers.0.peakDensity=1e2..1e4 cm^-3:3:log']),
  );
  expect(rows.map((row) => Object.values(row.inputs).join()).slice(0, 4)).toEqual([
    'none,100',
    'none,1000',
    'none,10000',
    'mars,100',
  ]);
  expect(rows.map(({ oneWay }) => oneWay.absorptionDb > 0)).toEqual([false, false, false, true, true, true]);
  expect(rows[2].tecPerM2 / rows[0].tecPerM2).toBeWithin(1e-6, 100);
});

it('can be cut short', async () => {
  expect(await collect(sweep(base, ['field.up=0..1 nT:200000']).pipe(take(2)))).toHaveLength(2);
});

it.each([
  ['field.upp=0..1 nT:2', /Did you mean "up"/],
  ['field.up=0..1:2', /no unit/],
  ['field.up=0..1 km:2', /"km" is not a unit of that/],
  ['field.up=0..1 nT:2:log', /cannot reach or cross zero/],
  ['field.up=0..1 nT', /FROM\.\.TO:COUNT/],
  ['field.up=0..1 nT:2000000000', /the limit is 1000000000/],
  ['ionosphere.layers.0.scaleHeight=5..-5 km:3', /scaleHeight \(km\) = 0.*must be positive/],
])('refuses the axis %s before the first row', async (axis, message) => {
  await expect(collect(sweep(base, [axis]).pipe(take(1)))).rejects.toThrow(message);
});
