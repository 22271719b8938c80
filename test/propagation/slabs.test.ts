import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { THREE_NODES } from '../../src/base/gauss-rule.js';
import { plan, transferFunction } from '../../src/index.js';
import { MARS_MEAN_SUN_DISTANCE, marsLayers } from '../../src/medium/mars.js';
import { Medium } from '../../src/medium/medium.js';
import { RoundTrip } from '../../src/propagation/band/round-trip.js';
import { Passband } from '../../src/propagation/ray/passband.js';
import { cutSlabs, timedStepper, untimedStepper } from '../../src/propagation/slabs/cut.js';
import { soundingOf } from '../../src/scenario/build-sounding.js';
import { resolve } from '../../src/scenario/scenario.js';
import { steps } from '../support/physics.js';
import { plainTransfer } from '../support/round-trip.js';
import { between, chapman, passing, sounding, uniform } from '../support/scenarios.js';

const sunlightAt = (degrees) => ({
  zenithAngle: (degrees * Math.PI) / 180,
  distance: MARS_MEAN_SUN_DISTANCE,
  activity: 120,
});
const onMars = (degrees, inputs) =>
  sounding({ layers: [{ model: 'mars' }], rate: 'mars', site: { solarZenithAngle: `${degrees} deg` }, ...inputs });

it('finds the cutoff that a fine search does, also looking up from under the datum', () => {
  const paths = [
    {},
    { site: { elevation: '3 km' } },
    { site: { elevation: '-4 km' }, altitude: -3, path: { to: '500 km' } },
  ];
  fc.assert(
    fc.property(between(0, 140), between(-9e3, 9e3), fc.constantFrom(...paths), (degrees, up, { site, ...rest }) => {
      const scenario = onMars(degrees, {
        north: 300,
        up,
        rate: 'none',
        site: { ...site, solarZenithAngle: `${degrees} deg` },
      });
      const radar = { ...scenario.radar, altitude: `${rest.altitude ?? 400} km` };
      const own = soundingOf(resolve({ ...scenario, radar, path: rest.path }));
      const peak = Math.max(...steps(8e4, 25e4, 5001).map((altitude) => own.medium.density(altitude)));
      const halfGyro = (27.99249 * Math.hypot(300, up)) / 2;
      const expected = halfGyro + Math.sqrt(halfGyro ** 2 + 80.616386 * peak);
      expect(new Passband(own).cutoff).toBeWithin(1e-6 * expected, expected);
    }),
    { numRuns: 40 },
  );
});

it('cuts the same slabs, end to end, whatever the size of its first batch', () => {
  fc.assert(
    fc.property(passing, fc.constantFrom(5e3, 1e9), (inputs, largestThickness) => {
      const { medium, omega } = soundingOf(resolve(sounding(inputs)));
      const limits = { tolerance: 1e-4, largestRetardance: 0.5, largestThickness };
      const [single, batched] = [1, 32].map((batch) =>
        Array.from(
          cutSlabs(medium, medium.breakpoints, timedStepper(omega), limits, batch),
          ({ top, bottom, phase }) => [top, bottom, phase],
        ),
      );
      expect(batched).toEqual(single);
      expect([...single.map(([top]) => top), 0]).toEqual([medium.top, ...single.map(([, bottom]) => bottom)]);
    }),
    { numRuns: 20 },
  );
});

describe('slabs of five nodes', () => {
  const phaseOf = (cut) => cut.reduce((sum, { phase }) => sum + phase, 0);
  const thinSlabs = ({ medium, omega }) => [
    ...cutSlabs(medium, medium.breakpoints, untimedStepper(omega, THREE_NODES), {
      tolerance: 1e-8,
      largestRetardance: 2,
      largestThickness: 4e3,
    }),
  ];

  it('give what thin slabs give, with or without a jump in the plasma', () => {
    const shape = fc.tuple(between(1e9, 5e10), between(50, 200), between(0.5, 32));
    const field = { east: between(-400, 400), up: between(-400, 400), rate: fc.constantFrom('mars', 'none') };
    const others = fc.constantFrom([], [uniform(1e9, 70, 91)]);
    fc.assert(
      fc.property(shape, others, fc.record({ frequency: between(2.6e6, 2e7), ...field }), (shape, others, inputs) => {
        const { frequency } = inputs;
        const thick = soundingOf(resolve(sounding({ ...inputs, layers: [chapman(...shape), ...others] })));
        const thin = { ...thick, tolerance: 1e-8, largestThickness: 4e3 };
        const nodesOf = (own) => new RoundTrip(own, frequency).at(frequency).steps[0].slab.nodes.length;
        expect([thick, thin].map(nodesOf)).toEqual([5, 3]);
        const expected = plainTransfer(thin, frequency);
        for (const [part, value] of plainTransfer(thick, frequency).entries())
          expect(value).toBeWithin(2e-4, expected[part]);
      }),
    );
  });

  it('are not kept where a slab far too thick agrees with its halves by chance', () => {
    // As the path grows, an interval's gap to its halves passes through zero.
    for (let altitude = 300; altitude < 1000; altitude += 1) {
      const own = soundingOf(resolve(sounding({ layers: [chapman(2.35e10, 153, 22.9)], altitude, frequency: 3e6 })));
      expect(phaseOf(new RoundTrip(own, 3e6).at(3e6).steps), `${altitude} km`).toBeWithin(
        5e-5,
        phaseOf(thinSlabs(own)),
      );
    }
  });
});

it("holds the mars layers' shared breakpoints to thin slabs between every layer's own", () => {
  fc.assert(
    fc.property(between(0, 135), between(4.5e6, 25e6), between(250, 1200), (degrees, frequency, altitude) => {
      const scenario = onMars(degrees, { frequency, altitude, east: 300, up: 500 });
      const [{ phaseRad, absorptionDb, coPolar }] = transferFunction(scenario, [frequency]);
      const own = soundingOf(resolve(scenario));
      const { collisions, field, top } = own.medium;
      const medium = new Medium(marsLayers({ ...sunlightAt(degrees), activity: 80 }), collisions, field, top);
      const slow = plainTransfer({ ...own, medium, tolerance: 1e-8 }, frequency);
      for (const [part, value] of [-phaseRad, (absorptionDb * Math.LN10) / 20, ...coPolar].entries())
        expect(value).toBeWithin(3e-4, slow[part]);
    }),
  );
});

it("gives a band on a lower band's slabs the figures that it has on its own", () => {
  const cut = vi.spyOn(RoundTrip.prototype, 'transfer');
  const rows = [{ 'altitude (km)': 400 }];
  fc.assert(
    fc.property(between(95, 140), between(-300, 300), between(0, 3), (degrees, up, kilometres) => {
      const site = { solarZenithAngle: `${degrees} deg`, elevation: `${kilometres} km` };
      const scenario = onMars(degrees, { north: 100, up, site });
      cut.mockClear();
      const [{ bands }] = plan(scenario, rows, { bands: ['marsis-2', 'marsis-3', 'marsis-4'] });
      expect(new Set(cut.mock.contexts).size).toBe(1);
      const [alone] = plan(scenario, rows, { bands: ['marsis-4'] });
      for (const figure of ['absorptionDb', 'rotationDeg', 'signalLossDb', 'modeDelayUs'])
        expect(bands['marsis-4'][figure]).toBeWithin(2e-3, alone.bands['marsis-4'][figure]);
    }),
    { numRuns: 30 },
  );
  cut.mockRestore();
});
