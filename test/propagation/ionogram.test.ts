import fc from 'fast-check';
import { asyncScheduler, lastValueFrom, take, toArray } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { ionogram, propagate, simulate } from '../../src/index.js';
import { Medium } from '../../src/medium/medium.js';
import { C, criticalDensity, gyrofrequency, wavenumber } from '../support/physics.js';
import { between, chapman, passing, sounding, uniform } from '../support/scenarios.js';

const MODES = ['ordinary', 'extraordinary'];
const rowAt = (scenario, frequency) => [...ionogram(scenario, { frequencies: [frequency] })][0];
const fromGround = (inputs) => sounding({ altitude: 0, path: { to: '900 km' }, ...inputs });
/** X rises from 0 at 100 km to 1 at so many km above that. */
const linear = (frequency, km) => ({
  model: 'function',
  at: (altitude) => (criticalDensity(frequency) * Math.max(0, altitude - 1e5)) / (1e3 * km),
  marks: [1e5],
});

describe('with no field', () => {
  // Budden 1985, chapters 12 and 15
  it('meets the range and the loss of a linear layer, from no collisions to thousands of dB', () => {
    const cases = fc.tuple(between(5e5, 1e7), between(20, 200), fc.constantFrom(0, 1e2, 1e3, 5e3, 2e4, 1e5, 1e6));
    fc.assert(
      fc.property(cases, ([frequency, km, rate]) => {
        const row = rowAt(fromGround({ layers: [linear(frequency, km)], rate }), frequency);
        expect(row.extraordinary).toEqual(row.ordinary);
        expect(row.ordinary.from).toBe('ionosphere');
        expect(row.ordinary.apparentRangeKm).toBeWithin(0.02, 100 + 2 * km);
        expect(row.ordinary.delayUs).toBeWithin(1e-9, (2e9 * row.ordinary.apparentRangeKm) / C);
        expect(row.ordinary.lossDb).toBeWithin(0.01, ((20 / Math.LN10) * (4 / 3) * rate * 1e3 * km) / C);
        if (rate < 1e4) expect(row.ordinary.turningAltitudeKm).toBeWithin(0.01, 100 + km);
      }),
    );
  });

  const parabola = (critical, km) => ({
    model: 'function',
    at: (altitude) => criticalDensity(critical) * Math.max(0, 1 - ((altitude / 1e3 - 300) / km) ** 2),
    marks: [1e3 * (300 - km), 1e3 * (300 + km)],
  });
  const rayRange = (share, km) => 300 - km + (km / 2) * share * Math.log((1 + share) / (1 - share));

  it('meets the range of a parabolic layer within 50 m up to 99.9% of its frequency, or warns', () => {
    let warned = 0;
    const shares = fc.oneof(between(0.05, 0.99), between(0.99, 0.999));
    fc.assert(
      fc.property(between(1e6, 1e7), between(10, 150), shares, (critical, km, share) => {
        const { ordinary, warnings } = rowAt(fromGround({ layers: [parabola(critical, km)] }), share * critical);
        warned += Number(warnings.length > 0);
        if (warnings.length === 0) expect(ordinary.apparentRangeKm).toBeWithin(0.05, rayRange(share, km));
      }),
      { numRuns: 150 },
    );
    expect(warned).toBeLessThan(150 / 3);
  });

  it.each([0.9999, 0.99997, 1.00003, 1.0001])(
    'tunnels as the exact parabolic barrier does, at %f of its frequency',
    (share) => {
      const { ordinary, warnings } = rowAt(sounding({ altitude: 500, layers: [parabola(3e6, 50)] }), share * 3e6);
      const reflected = 1 / (1 + Math.exp(-Math.PI * wavenumber(3e6) * 50e3 * (1 - share * share)));
      expect(ordinary.from).toBe(share < 1 ? 'ionosphere' : 'surface');
      expect(ordinary.lossDb).toBeWithin(
        0.01,
        share < 1 ? -10 * Math.log10(reflected) : -20 * Math.log10(1 - reflected),
      );
      expect(warnings.join()).toContain('Part of the wave turns back');
    },
  );

  it('turns at a sharp edge, later by the time that it spends under it', () => {
    const { ordinary } = rowAt(sounding({ layers: [uniform(3 * criticalDensity(2e6), 100, 200)] }), 2e6);
    expect(ordinary.turningAltitudeKm).toBeWithin(1e-6, 200);
    expect(ordinary.lossDb).toBeWithin(1e-6, 0);
    expect(ordinary.apparentRangeKm).toBeWithin(1e-5, 200 + 1e-3 / (wavenumber(2e6) * Math.sqrt(2)));
  });

  it('comes closer as the tolerance is tightened', () => {
    const miss = (tolerance) =>
      Math.abs(
        rowAt(fromGround({ layers: [linear(5e5, 300)], rate: 3e3, solver: { tolerance } }), 5e5).ordinary
          .apparentRangeKm - 700,
      );
    expect(miss(1e-6)).toBeLessThan(miss(1e-3) / 10);
  });
});

describe('in a field', () => {
  it('turns the two modes at X = 1 and X = 1 − Y, or at 1 + Y if the field is vertical', () => {
    const y = gyrofrequency(50_000) / 5e6;
    const turns = (field) => {
      const row = rowAt(fromGround({ layers: [linear(5e6, 100)], ...field }), 5e6);
      return MODES.map((mode) => row[mode].turningAltitudeKm / 100 - 1);
    };
    expect(turns({ north: 30_000, up: 40_000 })).toEqual([expect.closeTo(1, 5), expect.closeTo(1 - y, 5)]);
    expect(turns({ up: -50_000 })).toEqual([expect.closeTo(1 + y, 5), expect.closeTo(1 - y, 5)]);
  });

  // The share of the ordinary wave that couples through X = 1 is exp(−(π/2)·k·L·θ² / (1 + 1/Y)^1.5), for a small angle θ
  // (Ginzburg 1970, The Propagation of Electromagnetic Waves in Plasmas, §28).
  it.each([0.3, 0.6, 1, 2])(
    'lets the ordinary wave through X = 1 as Ginzburg says, %f° from the vertical',
    (degrees) => {
      const [angle, y] = [(degrees * Math.PI) / 180, gyrofrequency(50_000) / 5e6];
      const field = { north: 50_000 * Math.sin(angle), up: 50_000 * Math.cos(angle) };
      const { ordinary } = rowAt(fromGround({ layers: [linear(5e6, 100)], ...field }), 5e6);
      const through = Math.exp((-(Math.PI / 2) * wavenumber(5e6) * 1e5 * angle ** 2) / (1 + 1 / y) ** 1.5);
      expect(ordinary.turningAltitudeKm).toBeWithin(1e-3, through > 0.5 ? 200 + 100 * y : 200);
      expect(ordinary.lossDb).toBeWithin(0.05, -20 * Math.log10(through > 0.5 ? through : 1 - through));
    },
  );

  it('goes smoothly to no field through a few nT', () => {
    const at = (east) => rowAt(sounding({ layers: [chapman(1.3e11)], east, up: east, rate: 1e3 }), 2e6);
    const [none, faint] = [at(0), at(2)];
    for (const mode of MODES) {
      expect(faint[mode].delayUs).toBeWithin(0.02, none[mode].delayUs);
      expect(faint[mode].lossDb).toBeWithin(0.005, none[mode].lossDb);
    }
  });

  it('sends back the power that the full-wave solver does', () => {
    const cases = fc.tuple(between(4e5, 1.2e6), between(-1500, 1500), between(-1500, 1500), fc.constantFrom(...MODES));
    fc.assert(
      fc.property(cases, ([frequency, east, up, mode]) => {
        const inputs = { frequency, altitude: 250, layers: [chapman(3e10, 130, 5)], east, up, rate: 300 };
        const states = [...propagate(sounding(inputs), { mode })];
        // The launch is nearly circular, with its major axis along the field or across it.
        const launch = { ellipticity: states[0].ellipticityDeg, angle: mode === 'ordinary' ? 0 : 90 };
        const { reflectionLossDb } = simulate(sounding({ ...inputs, ...launch, solver: { method: 'full-wave' } }));
        expect(states.at(-1).absorptionDb).toBeWithin(0.01, reflectionLossDb);
      }),
      { numRuns: 12 },
    );
  });

  it('gives the ground the delay and the loss that run gives', () => {
    fc.assert(
      fc.property(passing, ({ up, ...inputs }) => {
        const scenario = sounding({
          ...inputs,
          frequency: 1.5 * inputs.frequency,
          ellipticity: 45,
          east: 0,
          north: 0,
          up: Math.abs(up) + 1,
        });
        const [{ twoWay }, { ordinary, extraordinary }] = [simulate(scenario), rowAt(scenario, 1.5 * inputs.frequency)];
        expect([ordinary.from, ordinary.turningAltitudeKm]).toEqual(['surface', 0]);
        expect(ordinary.lossDb).toBeWithin(0.01, twoWay.absorptionRhcpDb);
        expect(extraordinary.lossDb).toBeWithin(0.01, twoWay.absorptionLhcpDb);
        expect(ordinary.delayUs).toBeWithin(0.02, 8e11 / C + twoWay.arrivalDelayUs);
      }),
      { numRuns: 30 },
    );
  });
});

it('has no trace for a wave that leaves upward, or cannot be launched', () => {
  expect(rowAt(fromGround({ layers: [chapman(1e10)] }), 5e6)).toMatchObject({ ordinary: null, extraordinary: null });
  const inside = sounding({ altitude: 130, layers: [chapman(0.9 * criticalDensity(5e6))], north: 30_000 });
  expect(rowAt(inside, 5e6)).toMatchObject({ ordinary: { from: 'surface' }, extraordinary: null });
});

describe('the stream of one mode', () => {
  const day = { frequency: 2.5e6, altitude: 500, layers: [chapman(1.3e11)], east: 400, up: 250, rate: 'mars' };
  const typesOf = (states) => states.map(({ type }) => type).filter((type, at, all) => type !== all[at - 1]);

  it.each([
    [day, 'reflected', 'down'],
    [{ ...day, frequency: 5e6 }, 'surface', 'down'],
    [{ ...day, altitude: 0, path: { to: '400 km' }, north: 20_000, up: 45_000 }, 'reflected', 'up'],
  ])('goes out and back in order, and ends as its trace does: %#', (inputs, turn, direction) => {
    for (const mode of MODES) {
      const scenario = sounding({ ...inputs, solver: { maxSlabThickness: '2 km' } });
      const [states, trace] = [[...propagate(scenario, { mode })], rowAt(scenario, inputs.frequency)[mode]];
      expect(typesOf(states)).toEqual(['launched', 'slab', turn, 'slab', 'echo']);
      const turning = states.find(({ type }) => type === turn);
      expect(turning).toMatchObject({ direction, altitudeKm: trace.turningAltitudeKm });
      expect(turning.timeUs).toBeWithin(1, trace.delayUs / 2);
      expect(states.at(-1)).toMatchObject({ timeUs: trace.delayUs, lossDb: trace.lossDb, altitudeKm: inputs.altitude });
      expect(states.at(-1).absorptionDb).toBeLessThanOrEqual(trace.lossDb + 1e-3);
      for (const [at, { timeUs }] of states.slice(1).entries())
        expect(timeUs).toBeGreaterThanOrEqual(states[at].timeUs - 1e-9);
      expect(Object.isFrozen(turning)).toBe(true);
    }
  });

  it('launches the ordinary wave as RHCP down an upward field, and along a horizontal one', () => {
    const launched = (field, mode) => [...propagate(sounding({ ...field }), { mode })][0].ellipticityDeg;
    expect(MODES.map((mode) => launched({ up: 100 }, mode))).toEqual([45, -45]);
    expect(launched({ up: 100, altitude: 0, path: { to: '9 km' } }, 'ordinary')).toBe(-45);
    expect(launched({ east: 100 }, 'ordinary')).toBeWithin(1e-9, 0);
  });

  it('ends at once if the radar is in plasma too dense for it', () => {
    const states = [...propagate(sounding({ ...day, altitude: 130 }), { mode: 'ordinary' })];
    expect(typesOf(states)).toEqual(['launched', 'cutoff']);
  });
});

it('works out only the rows that are taken, under a scheduler too', async () => {
  const scenario = sounding({ layers: [chapman(1e11)] });
  const sample = vi.spyOn(Medium.prototype, 'plasmaAt');
  const rows = await lastValueFrom(ionogram(scenario, { scheduler: asyncScheduler }).pipe(take(2), toArray()));
  const few = sample.mock.calls.length;
  const all = [...ionogram(scenario)];
  expect(sample.mock.calls.length).toBeGreaterThan(30 * few);
  sample.mockRestore();
  expect(all.slice(0, 2)).toEqual(rows);
  expect([all.length, all[0].frequencyMhz, all[159].frequencyMhz]).toEqual([160, 0.1, 5.5]);
});

it.each([
  [() => ionogram(sounding({ path: { angle: '5 deg' } })), /vertical paths alone/],
  [() => propagate(sounding({ path: { angle: '5 deg' } }), { mode: 'ordinary' }), /vertical paths alone/],
  [() => propagate(sounding({}), { mode: 'ordinery' }), /Did you mean "ordinary"/],
  [() => ionogram(sounding({}), { frequencies: '1..5:10' }), /no unit/],
  [() => ionogram(sounding({}), { frequencies: [1, 2] }), /radar\.frequency/],
  [() => ionogram(sounding({}), { frequencies: [] }), /a list of numbers in Hz/],
])('refuses what it cannot do, %#', (stream, message) => expect(() => [...stream()]).toThrow(message));
