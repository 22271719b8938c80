import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fit, parseTrack } from '../../src/index.js';
import { fault, faultFile } from '../support/faults.js';
import { criticalDensity } from '../support/physics.js';
import { sounding, uniform } from '../support/scenarios.js';

async function fitted(name, layer, keys, set) {
  const scenario = await fault(name, set);
  const free = keys.map((key) => `ionosphere.layers.${layer}.${key}`);
  const found = fit(scenario, parseTrack(readFileSync(faultFile(`${name}.csv`), 'utf8'), scenario), { free });
  return { ...found, values: free.map((path) => found.values[path]) };
}

it.each(['6.5 MHz', '5.6 MHz'])('fits a trace that ends just under the critical frequency, from %s', async (start) => {
  const keys = ['peakAltitude', 'scaleHeight', 'peakPlasmaFrequency'];
  const { converged, values } = await fitted('stall', 0, keys, { 'ionosphere.layers.0.peakPlasmaFrequency': start });
  expect(converged).toBe(true);
  expect(values[0].value).toBeWithin(100, 370e3);
  expect(values[1].value).toBeWithin(100, 36e3);
  expect(values[2].value).toBeWithin(500, 6.02e6);
});

describe('the 95% interval', () => {
  const SLAB = 'ionosphere.layers.0.density';
  const slab = sounding({ layers: [uniform(1e10, 100, 200)], frequency: 2e6 });
  const from = (row) => fit(slab, [row], { free: [SLAB] });

  it('is two errors to each side, where the model is linear in the value', () => {
    const { values, warnings } = from({ tecPerM2: 1e15, error: 2e14 });
    expect(values[SLAB].interval.low).toBeWithin(1e8, 6e9);
    expect(values[SLAB].interval.high).toBeWithin(1e8, 14e9);
    expect(warnings).toEqual([]);
  });

  it('has no end on a side that the data does not limit', () => {
    const { values, warnings } = from({ tecPerM2: 1e15, error: 8e14 });
    expect(values[SLAB].interval).toEqual({ low: null, high: expect.closeTo(26e9, -9) });
    expect(warnings.join()).toMatch(/allows anything under 2\.\d+e10/);
  });

  it('follows a delay that grows without bound toward the cutoff', () => {
    // Through 100 km of uniform plasma, the excess delay is (1/√(1 − X) − 1)·333.564 µs.
    const densityAt = (delayUs) => criticalDensity(2e6) * (1 - (1 + delayUs / 333.564) ** -2);
    const { values, warnings } = from({ 'oneWay.excessDelayUs': 300, error: 100 });
    expect(values[SLAB].interval.low / densityAt(100)).toBeWithin(0.04, 1);
    expect(values[SLAB].interval.high / densityAt(500)).toBeWithin(0.01, 1);
    expect(warnings.join()).toContain('far from quadratic');
  });

  it('comes with a warning for a weak layer, whose density and altitude trade along a curve', async () => {
    const { warnings } = await fitted('weak-layer', 1, ['peakDensity', 'peakAltitude']);
    expect(warnings).toEqual([expect.stringMatching(/far from quadratic in .*peakDensity/)]);
  });
});
