import { complex, sqrt } from '../base/complex.js';
import { EXCESS, splitIm, splitRe } from './index-matrix.simd.js';

/** Writes the two complex indices of the characteristic waves. */
export function characteristicIndices(index: Float64Array, out: Float64Array): void {
  const half = sqrt(complex(splitRe(index, 0), splitIm(index, 0)));
  out[0] = 1 + index[EXCESS] + half.re;
  out[1] = index[EXCESS + 1] + half.im;
  out[2] = 1 + index[EXCESS] - half.re;
  out[3] = index[EXCESS + 1] - half.im;
}
