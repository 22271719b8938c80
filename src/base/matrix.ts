// 2×2 complex matrices.
import { add, type Complex, complex, divide, multiply, norm, reciprocal, scale, sqrt, subtract } from './complex.js';

/** Eight numbers: the real and imaginary part of each entry, by rows. */
export type Matrix = readonly number[];

export const matrix = (a: Complex, b: Complex, c: Complex, d: Complex): Matrix => [
  a.re,
  a.im,
  b.re,
  b.im,
  c.re,
  c.im,
  d.re,
  d.im,
];

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 0, 1, 0];
export const ZERO_MATRIX: Matrix = [0, 0, 0, 0, 0, 0, 0, 0];

/** The matrix that starts at an offset in a longer array. */
export const matrixAt = (m: ArrayLike<number>, at: number): Matrix => [
  m[at],
  m[at + 1],
  m[at + 2],
  m[at + 3],
  m[at + 4],
  m[at + 5],
  m[at + 6],
  m[at + 7],
];

/** Rows and columns count from 0. */
export const entry = (m: Matrix, row: number, column: number): Complex =>
  complex(m[4 * row + 2 * column], m[4 * row + 2 * column + 1]);

/** a + factor·b */
export const plus = (a: Matrix, b: Matrix, factor = 1): Matrix => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
  a[3] + factor * b[3],
  a[4] + factor * b[4],
  a[5] + factor * b[5],
  a[6] + factor * b[6],
  a[7] + factor * b[7],
];

export const minus = (a: Matrix, b: Matrix): Matrix => plus(a, b, -1);

export const times = ({ re, im }: Complex, m: Matrix): Matrix => [
  re * m[0] - im * m[1],
  re * m[1] + im * m[0],
  re * m[2] - im * m[3],
  re * m[3] + im * m[2],
  re * m[4] - im * m[5],
  re * m[5] + im * m[4],
  re * m[6] - im * m[7],
  re * m[7] + im * m[6],
];

export const product = (a: Matrix, b: Matrix): Matrix => [
  a[0] * b[0] - a[1] * b[1] + a[2] * b[4] - a[3] * b[5],
  a[0] * b[1] + a[1] * b[0] + a[2] * b[5] + a[3] * b[4],
  a[0] * b[2] - a[1] * b[3] + a[2] * b[6] - a[3] * b[7],
  a[0] * b[3] + a[1] * b[2] + a[2] * b[7] + a[3] * b[6],
  a[4] * b[0] - a[5] * b[1] + a[6] * b[4] - a[7] * b[5],
  a[4] * b[1] + a[5] * b[0] + a[6] * b[5] + a[7] * b[4],
  a[4] * b[2] - a[5] * b[3] + a[6] * b[6] - a[7] * b[7],
  a[4] * b[3] + a[5] * b[2] + a[6] * b[7] + a[7] * b[6],
];

export const commutator = (a: Matrix, b: Matrix): Matrix => minus(product(a, b), product(b, a));

export const trace = (m: Matrix): Complex => add(entry(m, 0, 0), entry(m, 1, 1));

export const determinant = (m: Matrix): Complex =>
  subtract(multiply(entry(m, 0, 0), entry(m, 1, 1)), multiply(entry(m, 0, 1), entry(m, 1, 0)));

export const adjugate = (m: Matrix): Matrix => [m[6], m[7], -m[2], -m[3], -m[4], -m[5], m[0], m[1]];

export const inverse = (m: Matrix): Matrix => times(reciprocal(determinant(m)), adjugate(m));

/** m − ½·tr m·I */
export const traceless = (m: Matrix): Matrix => times(complex(0.5), minus(m, adjugate(m)));

/** The square of half the gap between the two eigenvalues. */
export const splitting = (m: Matrix): Complex => scale(determinant(traceless(m)), -1);

export function eigenvalues(m: Matrix): [Complex, Complex] {
  const [mean, half] = [scale(trace(m), 0.5), sqrt(splitting(m))];
  return [add(mean, half), subtract(mean, half)];
}

/** By Cayley–Hamilton, √m = (m + r₁r₂·I) / (r₁ + r₂), where r₁ and r₂ are the chosen roots of its eigenvalues. */
export function squareRoot(m: Matrix, root: (value: Complex) => Complex = sqrt): Matrix {
  const [one, other] = eigenvalues(m).map(root);
  return times(reciprocal(add(one, other)), plus(m, times(multiply(one, other), IDENTITY)));
}

/** For a traceless m, exp m = cosh θ·I + (sinh θ / θ)·m, with θ² = −det m. */
export function exponential(m: Matrix): Matrix {
  const theta = sqrt(splitting(m));
  const [cosh, sinh, cos, sin] = [Math.cosh(theta.re), Math.sinh(theta.re), Math.cos(theta.im), Math.sin(theta.im)];
  const isTiny = norm(theta) < Number.EPSILON;
  const sinhOverTheta = isTiny ? complex(1) : divide(complex(sinh * cos, cosh * sin), theta);
  return plus(times(complex(cosh * cos, sinh * sin), IDENTITY), times(sinhOverTheta, m));
}
