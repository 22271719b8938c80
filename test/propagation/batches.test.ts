import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { plan, transferFunction } from '../../src/index.js';
import { CrustalField } from '../../src/medium/crustal.js';
import { DipoleField, UniformField } from '../../src/medium/fields.js';
import { sampleFormulas, WORK_PER_SAMPLE } from '../../src/medium/formulas.simd.js';
import { harmonicIndex } from '../../src/medium/harmonics.js';
import { ChapmanSum, GammaLayer } from '../../src/medium/layers.js';
import { MARS_MEAN_SUN_DISTANCE, MARS_RADIUS, marsCollisions, marsLayers } from '../../src/medium/mars.js';
import { Medium } from '../../src/medium/medium.js';
import { ConstantProfile, ExponentialCollisions } from '../../src/medium/profiles.js';
import { GYRO_OMEGA_PER_TESLA } from '../../src/plasma/constants.js';
import { RoundTrip } from '../../src/propagation/band/round-trip.js';
import { cutoffOmegaOf } from '../../src/propagation/ray/cutoff.js';
import { Passband } from '../../src/propagation/ray/passband.js';
import { BOTTOM, DELAY, PHASE, SAMPLES, SLAB_SIZE } from '../../src/propagation/slab-record.js';
import { SlabStack } from '../../src/propagation/slabs.js';
import { Workspace } from '../../src/propagation/workspace.js';
import { soundingOf } from '../../src/scenario/build-sounding.js';
import { resolve } from '../../src/scenario/scenario.js';
import { between, chapman, chapmanFunction, passing, sounding } from '../support/scenarios.js';

const sunlightAt = (degrees) => ({
  zenithAngle: (degrees * Math.PI) / 180,
  distance: MARS_MEAN_SUN_DISTANCE,
  activity: 120,
});
const onMars = (degrees, inputs) =>
  sounding({ layers: [{ model: 'mars' }], rate: 'mars', site: { solarZenithAngle: `${degrees} deg` }, ...inputs });

it('samples formulas as it samples their medium', () => {
  const terms = (seed) => new Float64Array(harmonicIndex(135, 0)).map((_, at) => 1e-8 * Math.sin(seed * at));
  const site = { radius: MARS_RADIUS - 9e3, latitude: 1, longitude: 2 };
  const fields = [
    ...[1, 21, 134].map((degree) => new CrustalField({ degree, g: terms(1), h: terms(2) }, MARS_RADIUS, site)),
    new UniformField({ east: 1e-7, north: -2e-7, up: 3e-7 }),
    new DipoleField({ latitude: 1.01, longitude: 2, depth: 5e4, moment: { east: 1e16, north: 2e16, up: -3e16 } }, site),
  ];
  const rates = [
    marsCollisions(MARS_MEAN_SUN_DISTANCE),
    ...[0, 1e7].map((rate) => new ExponentialCollisions(rate, 5e4, 100)),
  ];
  const parts = [fc.constantFrom(...rates, new ConstantProfile(3e4)), fc.constantFrom(...fields)];
  const heights = [fc.constantFrom(1e3, 3e5, 9e5, 4e7), fc.constantFrom(0, 1, 0.02, 0.37, 0.81)];
  fc.assert(
    fc.property(between(0, 140), ...parts, ...heights, (degrees, rate, field, top, fraction) => {
      const layers = marsLayers(sunlightAt(degrees));
      const medium = new Medium(
        [new ChapmanSum(layers), new GammaLayer(1e9, -5e3, 4e4), layers[0]],
        rate,
        field,
        top,
        -8e3,
      );
      const altitude = -8e3 + fraction * (top + 8e3);
      const [found, expected] = [0, 0].map(() => new Float64Array(6).fill(altitude));
      sampleFormulas(medium.formulas(), found, 0, 1, new Float64Array(WORK_PER_SAMPLE));
      medium.sample(altitude, expected, 0);
      // A series is right to a fraction of the field at the path's lower end.
      const floor = 1e-12 * GYRO_OMEGA_PER_TESLA * Math.hypot(...medium.fieldAt(-8e3));
      for (const [at, value] of expected.entries())
        expect(found[at]).toBeWithin((at < 2 ? 1e-280 : floor) + 1e-11 * Math.abs(value), value);
    }),
    { numRuns: 300 },
  );
});

it("finds a formula's cutoff as the scan of any medium does, also looking up from under the datum", () => {
  const paths = [
    {},
    { site: { elevation: '3 km' } },
    { site: { elevation: '-4 km' }, altitude: -3, path: { to: '500 km' } },
  ];
  fc.assert(
    fc.property(between(0, 140), between(-9e3, 9e3), fc.constantFrom(...paths), (degrees, up, { site, ...rest }) => {
      const scenario = onMars(degrees, { north: 300, up, site: { ...site, solarZenithAngle: `${degrees} deg` } });
      const radar = { ...scenario.radar, altitude: `${rest.altitude ?? 400} km` };
      const own = soundingOf(resolve({ ...scenario, radar, path: rest.path }));
      expect(own.medium.formulas()).not.toBeNull();
      const expected = cutoffOmegaOf(own) / (2 * Math.PI);
      expect(new Passband(own).cutoff).toBeWithin(1e-8 * expected, expected);
    }),
  );
});

it('finds the cutoff of overlapping and collisional layers likewise', () => {
  fc.assert(
    fc.property(passing, (inputs) => {
      const own = soundingOf(resolve(sounding(inputs)));
      const expected = cutoffOmegaOf(own) / (2 * Math.PI);
      expect(new Passband(own).cutoff).toBeWithin(1e-4 * expected, expected);
    }),
    { numRuns: 300 },
  );
});

it('cuts in a kernel the thin slabs that it cuts one by one', () => {
  const isUsed = (part) => part < SAMPLES + 3 * 6 || (part >= PHASE && part < DELAY);
  fc.assert(
    fc.property(passing, fc.constantFrom(5e3, 900), (inputs, largestThickness) => {
      const { medium, omega } = soundingOf(resolve(sounding(inputs)));
      const [batched, single] = [new SlabStack(), new SlabStack()];
      batched.cut(medium, omega, 1e-4, 2, largestThickness);
      single.begin(medium, omega, { tolerance: 1e-4, largestRetardance: 2, largestThickness, timed: false });
      while (single.extend());
      const bottomsOf = ({ records, end }) => records.subarray(0, end).filter((_, at) => at % SLAB_SIZE === BOTTOM);
      expect(bottomsOf(batched)).toEqual(bottomsOf(single));
      const gaps = single.records
        .subarray(0, single.end)
        .map((value, at) =>
          isUsed(at % SLAB_SIZE) ? Math.abs(batched.records[at] - value) / (1 + Math.abs(value)) : 0,
        );
      expect(gaps.reduce((most, gap) => Math.max(most, gap))).toBeLessThan(1e-10);
    }),
    { numRuns: 20 },
  );
});

it('cuts a short stream at once into the timed slabs that it cuts one by one', () => {
  const gamma = { model: 'gamma', peakDensity: '3e9 m^-3', base: '90 km', shape: '20 km' };
  fc.assert(
    fc.property(passing, (inputs) => {
      const { medium, omega } = soundingOf(
        resolve(sounding({ ...inputs, layers: [gamma, inputs.layers[0]], frequency: 2e7 })),
      );
      const [atOnce, single] = [new SlabStack(), new SlabStack()];
      for (const stack of [atOnce, single])
        stack.begin(medium, omega, { tolerance: 1e-4, largestRetardance: 0.5, largestThickness: 1e9, timed: true });
      atOnce.cutIfFew();
      while (single.extend());
      expect([atOnce.end, atOnce.extend()]).toEqual([single.end, false]);
      for (let at = 0; at < single.end; at += SLAB_SIZE) {
        expect(atOnce.records[at + DELAY]).toBeWithin(1e-11, single.records[at + DELAY]);
        for (let part = at + PHASE; part < at + SLAB_SIZE; part++)
          expect(Math.abs(atOnce.records[part] - single.records[part]) < 1e-9).toBe(true);
      }
    }),
    { numRuns: 5 },
  );
});

describe('slabs of five nodes', () => {
  /** The same layer from the caller's code takes three nodes, and no kernel samples it. */
  function expectWithinTolerance({ shape, ...inputs }) {
    const [thick, thin] = [
      { layers: [chapman(...shape)] },
      { layers: [chapmanFunction(...shape)], solver: { tolerance: 1e-8 } },
    ].map((own) => new RoundTrip(soundingOf(resolve(sounding({ ...inputs, ...own }))), new Workspace()));
    const [found, expected] = [thick, thin].map((trip) => {
      const transfer = new Float64Array(6);
      trip.prepare(inputs.frequency).transfer([inputs.frequency], transfer, 0);
      return transfer;
    });
    expect([thick.stack.nodeCount, thin.stack.nodeCount]).toEqual([5, 3]);
    for (const [part, value] of expected.entries()) expect(found[part]).toBeWithin(2e-4, value);
  }

  it('give what thin slabs give', () => {
    const shape = fc.tuple(between(1e9, 5e10), between(50, 200), between(0.5, 32));
    const field = { east: between(-400, 400), up: between(-400, 400), rate: fc.constantFrom('mars', 'none') };
    fc.assert(fc.property(fc.record({ shape, frequency: between(2.6e6, 2e7), ...field }), expectWithinTolerance));
  });

  it('are not kept where a slab far too thick agrees with its halves by chance', () => {
    // As the path grows, a stretch's gap to its halves passes through zero.
    const stack = new SlabStack();
    const phaseOf = (medium, tolerance, largestThickness) => {
      stack.cut(medium, 2 * Math.PI * 3e6, tolerance, 2, largestThickness);
      return stack.records
        .subarray(0, stack.end)
        .reduce((sum, part, at) => sum + (at % SLAB_SIZE === PHASE ? part : 0), 0);
    };
    for (let altitude = 300; altitude < 1000; altitude += 1) {
      const { medium } = soundingOf(resolve(sounding({ layers: [chapman(2.35e10, 153, 22.9)], altitude })));
      expect(phaseOf(medium, 1e-4, Number.POSITIVE_INFINITY), `${altitude} km`).toBeWithin(
        5e-5,
        phaseOf(medium, 1e-8, 4e3),
      );
    }
  });
});

it("holds the mars layers' shared marks to thin slabs between every layer's own", () => {
  fc.assert(
    fc.property(between(0, 135), between(4.5e6, 25e6), between(250, 1200), (degrees, frequency, altitude) => {
      const scenario = onMars(degrees, { frequency, altitude, east: 300, up: 500 });
      const [{ phaseRad, absorptionDb, coPolar }] = transferFunction(scenario, [frequency]);
      const own = soundingOf(resolve(scenario));
      const { collisions, field, top } = own.medium;
      const medium = new Medium(marsLayers({ ...sunlightAt(degrees), activity: 80 }), collisions, field, top);
      const slow = new Float64Array(6);
      new RoundTrip({ ...own, medium, tolerance: 1e-8 }, new Workspace())
        .prepare(frequency)
        .transfer([frequency], slow, 0);
      for (const [part, value] of [-phaseRad, (absorptionDb * Math.LN10) / 20, ...coPolar].entries())
        expect(value).toBeWithin(3e-4, slow[part]);
    }),
  );
});

it("gives a band on a lower band's slabs the figures that it has on its own", () => {
  const cut = vi.spyOn(SlabStack.prototype, 'cut');
  const rows = [{ 'altitude (km)': 400 }];
  fc.assert(
    fc.property(between(95, 140), between(-300, 300), between(0, 3), (degrees, up, kilometres) => {
      const site = { solarZenithAngle: `${degrees} deg`, elevation: `${kilometres} km` };
      const scenario = onMars(degrees, { north: 100, up, site });
      cut.mockClear();
      const [{ bands }] = plan(scenario, rows, { bands: ['marsis-2', 'marsis-3', 'marsis-4'] });
      expect(cut).toHaveBeenCalledTimes(1);
      const [alone] = plan(scenario, rows, { bands: ['marsis-4'] });
      for (const figure of ['absorptionDb', 'rotationDeg', 'signalLossDb', 'modeDelayUs'])
        expect(bands['marsis-4'][figure]).toBeWithin(2e-3, alone.bands['marsis-4'][figure]);
    }),
    { numRuns: 30 },
  );
  cut.mockRestore();
});
