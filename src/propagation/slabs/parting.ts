import { complex, multiply, sqrt } from '../../base/complex.js';
import { GAUSS_MIDDLE_WEIGHT, GAUSS_SIDE_WEIGHT } from '../../base/gauss-rule.js';
import { DB_PER_NEPER, DEGREES_PER_RADIAN, TWO_PI } from '../../plasma/constants.js';
import { INDEX_SIZE, indexMatrices } from '../../plasma/index-matrix.simd.js';
import { characteristicIndices } from '../../plasma/magnetoionic.js';
import { COLLISION_RATE, isotropicX, PLASMA_OMEGA_SQUARED, SAMPLE_SIZE, SECANT } from '../../plasma/sample.js';
import type { Ray } from '../ray/ray.js';
import { tilter } from '../ray/slant-ray.js';
import { BOTTOM, LOSS, SAMPLES, SLAB_SIZE, TOP } from '../slab-record.js';
import type { SlabStack } from '../slabs.js';
import { tune } from '../step.simd.js';

/** Of the round trip. A large rotation or loss need only be right to `share` of itself. */
const TRUSTED = { rotation: 0.5 / DEGREES_PER_RADIAN, loss: 0.05 / DB_PER_NEPER, share: 1e-3 };
const WEIGHTS = [GAUSS_SIDE_WEIGHT, GAUSS_MIDDLE_WEIGHT, GAUSS_SIDE_WEIGHT];

/** The ray's own index at a sample, and its S = n·sin i. */
export function rayIndex(samples: Float64Array, at: number, omega: number): { n: number; s: number } {
  const n = Math.sqrt(
    Math.max(0, 1 - isotropicX(samples[at + PLASMA_OMEGA_SQUARED], samples[at + COLLISION_RATE], omega)),
  );
  return { n, s: n * Math.sqrt(1 - samples[at + SECANT] ** -2) };
}

/** Turns each mode's index into q = √(n² − S²), its wave number along the vertical over that of vacuum. */
export function toVerticalWaveNumbers(indices: Float64Array, s: number): void {
  for (let at = 0; at < indices.length; at += 2) {
    const index = complex(indices[at], indices[at + 1]);
    const square = multiply(index, index);
    const { re, im } = sqrt(complex(square.re - s * s, square.im));
    indices[at] = re;
    indices[at + 1] = im;
  }
}

/** The part of a distance along the far end's shell that lies square to the ray. */
export const acrossRay = (ray: Ray, distance: number): number =>
  distance * Math.sqrt(1 - ray.vacuumSine(ray.path.to) ** 2);

/**
 * Whether one ray is too little for the two modes. Each travels in its own direction, and has its own q there. The
 * shared ray takes only the part of q that is linear in the index, and the rest is its error in phase and loss. Each mode
 * also goes its own S/q sideways for a metre of height, and modes that land a Fresnel zone apart have parted.
 */
export function modesPart(ray: Ray, { records, end }: SlabStack): boolean {
  const [wave, tilt] = [tune(new Float64Array(2), ray.omega), tilter(ray.path)];
  const [sample, matrix] = [new Float64Array(SAMPLE_SIZE), new Float64Array(INDEX_SIZE)];
  const [n, q, turned] = [0, 1, 2].map(() => new Float64Array(4));
  const findIndices = (samples: Float64Array, at: number, out: Float64Array): void => {
    indexMatrices(samples, at, 1, wave, matrix);
    characteristicIndices(matrix, out);
  };
  const findOwnWaveNumbers = (at: number, s: number): void => {
    q.set(n);
    toVerticalWaveNumbers(q, s);
    for (let mode = 0; mode < n.length; mode += 2) {
      const turn = Math.atan2(s, q[mode]) - Math.acos(1 / records[at + SECANT]);
      for (let part = 0; part < SAMPLE_SIZE; part++) sample[part] = records[at + part];
      tilt(sample, 0, Math.sin(turn), Math.cos(turn));
      findIndices(sample, 0, turned);
      // The roots come in no set order.
      const own =
        (turned[0] - turned[2]) * (n[0] - n[2]) + (turned[1] - turned[3]) * (n[1] - n[3]) < 0 ? 2 - mode : mode;
      q[mode] = turned[own];
      q[mode + 1] = turned[own + 1];
    }
    toVerticalWaveNumbers(q, s);
  };

  let [retardance, retardanceError, loss, lossError, apart] = [0, 0, 0, 0, 0];
  for (let slab = 0; slab < end; slab += SLAB_SIZE) {
    loss += records[slab + LOSS];
    for (let node = 0; node < WEIGHTS.length; node++) {
      const at = slab + SAMPLES + node * SAMPLE_SIZE;
      const thickness = WEIGHTS[node] * (records[slab + TOP] - records[slab + BOTTOM]);
      const kh = wave[1] * thickness;
      const secant = records[at + SECANT];
      const { s } = rayIndex(records, at, ray.omega);
      findIndices(records, at, n);
      findOwnWaveNumbers(at, s);
      retardance += kh * secant * Math.abs(n[0] - n[2]);
      retardanceError += kh * Math.abs(q[0] - q[2] - secant * (n[0] - n[2]));
      lossError += kh * Math.max(Math.abs(q[1] - secant * n[1]), Math.abs(q[3] - secant * n[3]));
      apart += thickness * Math.abs(s / q[0] - s / q[2]);
    }
  }
  const fresnelRadius = Math.sqrt((TWO_PI / wave[1]) * ray.between(ray.top, 0).straight);
  // The round trip's rotation is half of twice the retardance.
  return !(
    retardanceError <= TRUSTED.rotation + TRUSTED.share * retardance &&
    2 * lossError <= TRUSTED.loss + TRUSTED.share * 2 * loss &&
    acrossRay(ray, apart) <= fresnelRadius
  );
}
