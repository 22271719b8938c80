import { evaluate } from 'mathjs';
import { expect, it } from 'vitest';
import { Medium } from '../../src/medium/medium.js';
import { ConstantProfile } from '../../src/medium/profiles.js';
import { Packet } from '../../src/propagation/packet/packet.js';
import { Ray } from '../../src/propagation/ray/ray.js';
import { BOTTOM, SLAB_SIZE, TOP } from '../../src/propagation/slab-record.js';
import { sampleSlab } from '../../src/propagation/slabs.js';
import { INDICES_SIZE, stepSlab, tune } from '../../src/propagation/step.simd.js';
import { appletonHartree, DEG, wavenumber } from '../support/physics.js';

const [frequency, density, across, top] = [2e6, 2e10, 3000, 20e3];
const twistPerMetre = 2 / top;

/** A horizontal field that turns at an even rate, so that no two slabs commute. */
const helix = new Medium(
  [new ConstantProfile(density)],
  new ConstantProfile(0),
  {
    marks: [],
    write(altitude, out, to) {
      const angle = twistPerMetre * (top - altitude);
      out.set([across * 1e-9 * Math.cos(angle), across * 1e-9 * Math.sin(angle), 0], to);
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
  const slab = new Float64Array(SLAB_SIZE);
  for (let index = 0; index < count; index++) {
    slab[TOP] = top * (1 - index / count);
    slab[BOTTOM] = top * (1 - (index + 1) / count);
    sampleSlab(helix, slab, 0);
    stepSlab(slab, tune(new Float64Array(2), 2 * Math.PI * frequency), new Float64Array(INDICES_SIZE));
    packet.cross(slab, 0);
  }
  return packet.figures().ellipticityDeg;
}

it('converges at fourth order on the exact solution for a twisting field', () => {
  const errors = [4, 8, 16].map((count) => Math.abs(ellipticityWith(count) - exactEllipticity()));
  expect(Math.log2(errors[0] / errors[1])).toBeWithin(0.2, 4);
  expect(Math.log2(errors[1] / errors[2])).toBeWithin(0.2, 4);
});
