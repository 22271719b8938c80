import { describe, expect, it, vi } from 'vitest';
import { parseScenario, plan, simulate, synthesizeEcho, transferFunction } from '../../src/index.js';
import { Medium } from '../../src/medium/medium.js';
import { fault } from '../support/faults.js';
import { C, criticalDensity, gyrofrequency, wavenumber } from '../support/physics.js';
import { chapman, collect, sounding, uniform } from '../support/scenarios.js';

const FULL_WAVE = { 'solver.method': 'full-wave' };

describe('below the gyrofrequency', () => {
  it('warns of the ordinary wave’s reflection, and the advice gives it', async () => {
    expect(simulate(await fault('below-gyro')).warnings.join()).toContain('solver.method: full-wave');
    expect(simulate(await fault('below-gyro', FULL_WAVE)).twoWay.absorptionDb).toBeWithin(2e-3, 2.054);
  });

  it.each([
    ['an oblique field, at X = 1', { east: 30_000, up: 40_000 }, 1],
    ['a vertical field, at X = 1 + Y', { up: 50_000 }, 1 + gyrofrequency(50_000) / 5e5],
  ])('is cut off in %s', (_, field, x) => {
    const status = (share) =>
      simulate(sounding({ frequency: 5e5, layers: [chapman(share * x * criticalDensity(5e5))], ...field })).status;
    expect([status(0.99), status(1.01)]).toEqual(['echo', 'cutoff']);
  });

  it('launches a whistler from inside plasma that turns the other hand back', async () => {
    const { oneWay, warnings } = simulate(await fault('whistler'));
    expect(oneWay.absorptionDb).toBeWithin(2e-3, 0.882);
    expect(warnings.join()).toContain('only one of the two modes');
    const other = simulate(await fault('whistler', { 'radar.polarization.ellipticity': '-45 deg' }));
    expect(other.reflectionLossDb).toBeWithin(1e-3, 0);
  });

  it('gives a transfer function where it gives an echo', () => {
    const scenario = sounding({ frequency: 5e5, layers: [chapman(1e9)], up: 50_000, rate: 1e4 });
    const [{ absorptionDb }] = transferFunction(scenario, [5e5]);
    expect(absorptionDb).toBeWithin(1e-3, simulate(scenario).twoWay.absorptionDb);
  });

  it('refuses a band that reaches there, and does not call it cut off', async () => {
    const scenario = await fault('gyro-in-vacuum', { 'radar.instrument': 'marsis-1' });
    expect(() => synthesizeEcho(scenario)).toThrow(/below the electrons' gyrofrequency/);
    await expect(collect(plan(scenario, [{}]))).rejects.toThrow(/choose a higher band/);
    const [{ band }] = await collect(plan(scenario, [{}], { bands: ['sharad'], maxLossDb: 400 }));
    expect(band).toBe('sharad');
  });
});

describe('where the wave passes the gyrofrequency', () => {
  it.each([{}, FULL_WAVE])('is not cut off in a near vacuum, with %j', async (set) => {
    const { status, oneWay } = simulate(await fault('gyro-in-vacuum', set));
    expect(status).toBe('echo');
    expect(oneWay.absorptionDb).toBeWithin(1e-3, 3.064);
    expect(oneWay.rotationDeg).toBeWithin(0.01, 4371.19);
  });

  // Y falls from 1.5 to 0.5 over 100 km, so L = 100 km. Budden's tunnelling lets exp(−π·k·X·L) of the power through.
  const frequency = gyrofrequency(40_000);
  const crossing = (x) =>
    parseScenario(
      sounding({
        frequency,
        altitude: 100,
        layers: [uniform(x * criticalDensity(frequency), 0, 100)],
        rate: 1e-3,
        field: { model: 'table', file: 'field' },
      }),
      { files: { field: 'altitude (km),east (nT),north (nT),up (nT)\n0,0,0,60000\n100,0,0,20000' } },
    );

  it.each([1e-12, 1e-8, 1e-6, 1e-4])('loses what Budden’s formula says at X = %f', (x) => {
    const exactDb = (10 / Math.LN10) * Math.PI * wavenumber(frequency) * x * 100e3;
    expect(simulate(crossing(x).with(FULL_WAVE)).oneWay.absorptionLhcpDb).toBeWithin(1e-3, exactDb);
    const stepped = simulate(crossing(x));
    expect(stepped.status).toBe(exactDb < 2e-3 ? 'echo' : 'cutoff');
    if (stepped.oneWay) expect(stepped.oneWay.arrivalDelayUs).toBeWithin(1e-3, 0);
  });
});

it('invents no loss near the upper hybrid resonance', async () => {
  expect(simulate(await fault('invented-loss')).twoWay.absorptionDb).toBeWithin(5e-4, 0);
});

it('refuses a path of too many wavelengths before it takes a step, and the advice works', async () => {
  const scenario = await fault('p-band', FULL_WAVE);
  const sample = vi.spyOn(Medium.prototype, 'plasmaAt');
  expect(() => simulate(scenario)).toThrow(/wavelengths.*Use solver.method: stepped/);
  expect(sample.mock.calls.length).toBeLessThan(1000);
  sample.mockRestore();
  expect(simulate(scenario.with({ 'solver.method': 'stepped' })).oneWay.rotationDeg).toBeWithin(0.05, -79.724);
});

it('keeps the plasma under the datum when the wave passes the gyrofrequency far above it', () => {
  // There is no field under 100 km, and Y passes 1 in vacuum near 207 km.
  const field = { model: 'function', at: (altitude) => [0, 0, 1e-9 * Math.max(0, altitude - 100e3)] };
  const { oneWay } = simulate(sounding({ layers: [uniform(1e10, -6, -2)], field, site: { elevation: '-7 km' } }));
  const index = Math.sqrt(1 - 1e10 / criticalDensity(3e6));
  expect(oneWay.excessDelayUs).toBeWithin(1e-5, ((4e3 * (1 / index - 1)) / C) * 1e6);
});
