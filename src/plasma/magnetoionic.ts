import { complex, sqrt } from '../base/complex.js';
import { B, C, EXCESS, P } from './index-matrix.simd.js';

/** p² + bc, which is ((n₁ − n₂) / 2)², since the matrix's eigenvalues are n ± √(p² + bc). */
const splitRe = (index: Float64Array, at: number): number =>
  index[at + P] * index[at + P] -
  index[at + P + 1] * index[at + P + 1] +
  index[at + B] * index[at + C] -
  index[at + B + 1] * index[at + C + 1];
const splitIm = (index: Float64Array, at: number): number =>
  2 * index[at + P] * index[at + P + 1] + index[at + B] * index[at + C + 1] + index[at + B + 1] * index[at + C];

/** Whether the two characteristic waves differ more in loss than in phase. */
export const isDichroic = (index: Float64Array, at: number): boolean => splitRe(index, at) < 0;

/** Re(n₁ − n₂) of the characteristic waves, with the less absorbed one first. */
export function birefringence(index: Float64Array, at: number): number {
  const re = splitRe(index, at);
  const im = splitIm(index, at);
  const size = Math.sqrt(2 * Math.max(0, Math.sqrt(re * re + im * im) + re));
  return im < 0 ? -size : size;
}

/** Writes the two complex indices of the characteristic waves. */
export function characteristicIndices(index: Float64Array, out: Float64Array): void {
  const half = sqrt(complex(splitRe(index, 0), splitIm(index, 0)));
  out[0] = 1 + index[EXCESS] + half.re;
  out[1] = index[EXCESS + 1] + half.im;
  out[2] = 1 + index[EXCESS] - half.re;
  out[3] = index[EXCESS + 1] - half.im;
}
