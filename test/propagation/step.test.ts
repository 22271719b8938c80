import fc from 'fast-check';
import { evaluate } from 'mathjs';
import { lastValueFrom } from 'rxjs';
import { expect, it } from 'vitest';
import { FIVE_NODES, THREE_NODES } from '../../src/base/gauss-rule.js';
import { propagate, simulate, sweep } from '../../src/index.js';
import { Medium } from '../../src/medium/medium.js';
import { ConstantProfile } from '../../src/medium/profiles.js';
import { Packet } from '../../src/propagation/packet/packet.js';
import { Ray } from '../../src/propagation/ray/ray.js';
import { stepSlabs } from '../../src/propagation/slabs/bulk-step.js';
import { sampleSlab } from '../../src/propagation/slabs/slab.js';
import { stepSlab } from '../../src/propagation/slabs/step.js';
import { appletonHartree, DEG, wavenumber } from '../support/physics.js';
import { between, passing, sounding } from '../support/scenarios.js';

const [frequency, density, across, top] = [2e6, 2e10, 3000, 20e3];
const twistPerMetre = 2 / top;

/** A horizontal field that turns at an even rate, so that no two slabs commute. */
const helix = new Medium(
  [new ConstantProfile(density)],
  new ConstantProfile(0),
  {
    breakpoints: [],
    at(altitude) {
      const angle = twistPerMetre * (top - altitude);
      return [across * 1e-9 * Math.cos(angle), across * 1e-9 * Math.sin(angle), 0];
    },
  },
  top,
);

/** In the frame that turns with the field the medium is uniform, as in a twisted nematic, and one exponential solves it. */
function exactEllipticity() {
  const [ordinary, extraordinary] = appletonHartree({ frequency, density, across });
  const scope = { d: (wavenumber(frequency) * (ordinary.re - extraordinary.re) * top) / 2, t: twistPerMetre * top };
  const [x, y] = evaluate('expm([-i*d, t; -t, i*d]) * [cos(0.3), sin(0.3)]', scope).toArray();
  return (DEG * Math.asin(2 * (x.re * y.im - x.im * y.re))) / 2;
}

function ellipticityWith(count) {
  const packet = new Packet(
    { angle: 0.3, ellipticity: 0 },
    new Ray(helix, { from: top, to: 0 }, 2 * Math.PI * frequency),
  );
  for (let index = 0; index < count; index++) {
    const slab = sampleSlab(helix, top * (1 - index / count), top * (1 - (index + 1) / count), THREE_NODES);
    packet.cross(stepSlab(slab, 2 * Math.PI * frequency), 'out');
  }
  return packet.figures().ellipticityDeg;
}

it('converges at fourth order on the exact solution for a twisting field', () => {
  const errors = [4, 8, 16].map((count) => Math.abs(ellipticityWith(count) - exactEllipticity()));
  expect(Math.log2(errors[0] / errors[1])).toBeWithin(0.2, 4);
  expect(Math.log2(errors[1] / errors[2])).toBeWithin(0.2, 4);
});

it('holds the kernel to the readable step', () => {
  // With ω = c, a metre is a radian. X stays clear of the cutoff, at 1 − Y.
  const omega = 299792458;
  const gyro = fc.oneof(fc.constant(0), between(-0.2 * omega, 0.2 * omega));
  const plasmas = fc.record({
    plasmaOmegaSquared: between(0, 0.6 * omega ** 2),
    collisionRate: fc.oneof(
      fc.constant(0),
      between(-9, 3).map((power) => omega * 10 ** power),
    ),
    gyroEast: gyro,
    gyroNorth: gyro,
    gyroUp: gyro,
    secant: fc.oneof(fc.constant(1), between(1, 3)),
  });
  const numbersOf = (step) => [
    ...[step.phase, step.loss, step.phaseMoment, ...step.out, ...step.back],
    ...[0, 1, 2].flatMap((node) => Object.values(step.splittingAt(node))),
  ];
  const slabsOf = (rule) => {
    const nodes = fc.array(plasmas, { minLength: rule.weights.length, maxLength: rule.weights.length });
    return fc.array(fc.record({ top: between(1e-3, 8), bottom: fc.constant(0), rule: fc.constant(rule), nodes }), {
      minLength: 1,
      maxLength: 5,
    });
  };
  fc.assert(
    fc.property(fc.oneof(slabsOf(THREE_NODES), slabsOf(FIVE_NODES)), (slabs) => {
      for (const [at, fast] of stepSlabs(slabs, [omega])[0].entries()) {
        const readable = stepSlab(slabs[at], omega);
        const expected = numbersOf(readable);
        for (const [part, value] of numbersOf(fast).entries())
          expect(value).toBeWithin(1e-11 * (1 + Math.abs(value)), expected[part]);
        // The kernel bounds the size of θ² by the sum of its parts, which is up to √2 more.
        expect(fast.halfRetardance).toBeGreaterThanOrEqual(readable.halfRetardance - 1e-9);
        expect(fast.halfRetardance).toBeLessThanOrEqual(2 ** 0.25 * readable.halfRetardance + 1e-9);
      }
    }),
    { numRuns: 300 },
  );
});

it("ends the stream on the figures that simulate gives, and a sweep's row within rounding of them", async () => {
  await fc.assert(
    fc.asyncProperty(passing, async (inputs) => {
      const scenario = sounding(inputs);
      const [{ twoWay }, [row]] = [simulate(scenario), sweep(scenario, [])];
      expect(await lastValueFrom(propagate(scenario))).toMatchObject(twoWay);
      for (const [field, value] of Object.entries(twoWay))
        expect(row.twoWay[field], field).toBeWithin(
          (field.endsWith('Us') ? 1e-4 : 1e-8) * (1 + Math.abs(value) / 100),
          value,
        );
    }),
    { numRuns: 20 },
  );
});
