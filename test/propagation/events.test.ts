import { last, lastValueFrom, take, takeWhile } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { InputError, propagate, simulate } from '../../src/index.js';
import { Medium } from '../../src/medium/medium.js';
import { C, criticalDensity, gyrofrequency } from '../support/physics.js';
import { chapman, collect, sounding, uniform } from '../support/scenarios.js';

const night = sounding({ frequency: 1.8e6, layers: [chapman(2e10)], east: 1500, up: 5, angle: 45, rate: 'mars' });
const typesOf = (states) => states.map(({ type }) => type).filter((type, at, all) => type !== all[at - 1]);

describe('propagate', () => {
  it('goes down and back in order of time', async () => {
    const states = await collect(propagate(night));
    expect(typesOf(states)).toEqual(['launched', 'slab', 'surface', 'slab', 'echo']);
    const times = states.map(({ timeUs }) => timeUs);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    const echo = states.at(-1);
    expect(echo.timeUs).toBeWithin(1e-6, 8e11 / C + echo.excessDelayUs);
    expect(echo).toMatchObject({ altitudeKm: 400, ...simulate(night).twoWay });
  });

  it('is cold, and its states are frozen', async () => {
    const stream = propagate(night);
    const [first, second] = [await collect(stream), await collect(stream)];
    expect(second).toEqual(first);
    expect(second[1]).not.toBe(first[1]);
    expect(first.every((state) => Object.isFrozen(state) && Object.isFrozen(state.warnings))).toBe(true);
  });

  it('stops working when it is unsubscribed', async () => {
    const sample = vi.spyOn(Medium.prototype, 'plasmaAt');
    const stream = propagate({ ...night, solver: { maxSlabThickness: '1 km' } });
    expect(sample).not.toHaveBeenCalled();
    await collect(stream.pipe(take(1)));
    const early = sample.mock.calls.length;
    await collect(stream);
    expect(early).toBeLessThan((sample.mock.calls.length - early) / 10);
    sample.mockRestore();
  });

  it('composes with ordinary operators', async () => {
    const passes = takeWhile(({ ellipticityDeg }) => Math.abs(ellipticityDeg) < 10, true);
    const state = await lastValueFrom(propagate(night).pipe(passes, last()));
    expect(state).toMatchObject({ type: 'slab', direction: 'down' });
    expect(Math.abs(state.ellipticityDeg)).toBeGreaterThanOrEqual(10);
  });

  it('sends bad input to the error channel', async () => {
    const stream = propagate({ radar: { altitude: '400 km', frequency: '3 km' } });
    await expect(collect(stream)).rejects.toThrow(InputError);
  });

  it('refuses a path of too many slabs', () => {
    expect(() => simulate({ ...night, solver: { maxSlabThickness: '1 mm' } })).toThrow(/more than 500000 slabs/);
  });
});

describe('a cutoff', () => {
  it('lies where X = 1 − Y, at the highest such place', async () => {
    const [frequency, up] = [3e6, 1000];
    const turning = criticalDensity(frequency) * (1 - gyrofrequency(up) / frequency);
    // A Chapman layer has exp(½ (−1 − e⁻²)) of its peak density two scale heights up.
    const peak = turning / Math.exp(0.5 * (-1 - Math.exp(-2)));
    const scenario = sounding({ frequency, up, layers: [chapman(peak, 130, 10), uniform(1e12, 10, 20)] });
    const result = simulate(scenario);
    expect(result).toMatchObject({ status: 'cutoff', oneWay: null, twoWay: null });
    expect(result.cutoffAltitudeKm).toBeWithin(1e-4, 150);
    expect(typesOf(await collect(propagate(scenario)))).toEqual(['launched', 'slab', 'cutoff']);
  });

  it.each([
    [1.00001, 'cutoff'],
    [0.99999, 'echo'],
  ])('is told apart at %f of the critical density, in a layer a metre thin', (share, status) => {
    expect(simulate(sounding({ layers: [chapman(share * criticalDensity(3e6), 123.4567, 0.001)] })).status).toBe(
      status,
    );
  });

  it('lies at the radar if that sits in dense plasma', () => {
    expect(simulate(sounding({ layers: [uniform(1e12, 0, 500)] })).cutoffAltitudeKm).toBe(400);
  });
});

it('never steps over a thin layer', () => {
  const rotation = (scaleKm) =>
    simulate(sounding({ up: 500, layers: [chapman(5e10, 77.7, scaleKm)] })).oneWay.rotationDeg;
  expect(rotation(1e-5) / rotation(5)).toBeWithin(1e-9, 2e-6);
});
