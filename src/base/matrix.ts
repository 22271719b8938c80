import { addProduct } from './matrix.simd.js';

/** A 2×2 complex matrix: eight numbers, by rows. */
export type Matrix = Float64Array;

export const zero = (): Matrix => new Float64Array(8);

export function product(a: Matrix, b: Matrix, out = zero()): Matrix {
  for (let part = 0; part < 8; part++) out[part] = 0;
  addProduct(out, a, 0, b, 0);
  return out;
}

/** (a + sign·b) / 2 */
export function halfSum(a: Matrix, b: Matrix, sign: number, out = zero()): Matrix {
  for (let part = 0; part < 8; part++) out[part] = (a[part] + sign * b[part]) / 2;
  return out;
}

const determinantRe = (m: Matrix): number => m[0] * m[6] - m[1] * m[7] - (m[2] * m[4] - m[3] * m[5]);
const determinantIm = (m: Matrix): number => m[0] * m[7] + m[1] * m[6] - (m[2] * m[5] + m[3] * m[4]);

export const determinantPhase = (m: Matrix): number => Math.atan2(determinantIm(m), determinantRe(m));

const ADJUGATE = [6, 2, 4, 0];

export function inverse(m: Matrix, out = zero()): Matrix {
  const re = determinantRe(m);
  const im = determinantIm(m);
  for (let cell = 0; cell < 4; cell++) {
    const from = ADJUGATE[cell];
    const factor = (cell === 1 || cell === 2 ? -1 : 1) / (re * re + im * im);
    out[2 * cell] = factor * (m[from] * re + m[from + 1] * im);
    out[2 * cell + 1] = factor * (m[from + 1] * re - m[from] * im);
  }
  return out;
}
