// Where rays meet the wave equation. A wave that only goes onward has iE′/k = A·E, with A² + iA′/k = M. The WKB series
// solves that as A = N + A₁ + A₂ + …, with N = √M (Bender and Orszag 1978, chapter 10). One that only comes back has −A₁.

import { complex, multiply, reciprocal, scale } from '../../base/complex.js';
import {
  adjugate,
  determinant,
  IDENTITY,
  inverse,
  type Matrix,
  minus,
  plus,
  product,
  squareRoot,
  times,
  trace,
  ZERO_MATRIX,
} from '../../base/matrix.js';
import { LIGHT_SPEED } from '../../plasma/constants.js';
import { indexOf } from '../../plasma/permittivity.js';
import { coefficientOf, fitCubic, NODES } from '../full-wave/cubic.js';
import type { WaveEnd } from '../full-wave/solution.js';
import type { PathMedium } from '../ray/ray.js';
import { roundedWaveMatrix } from './resonance.js';

/** Gives the X for which N·X + X·N = C. It is (det N·C + adj N·C·adj N) / (2·tr N·det N). */
function sylvester(n: Matrix): (c: Matrix) => Matrix {
  const [outer, inner] = [reciprocal(scale(trace(n), 2)), reciprocal(scale(multiply(trace(n), determinant(n)), 2))];
  return (c) => plus(times(outer, c), times(inner, product(product(adjugate(n), c), adjugate(n))));
}

/** The plasma just outside a zone: from its edge for `reach` metres, which is positive upward. */
export interface Outside {
  readonly edge: number;
  readonly reach: number;
  /** If not, it changes too fast for the series, and is taken to go on as it is at the edge. */
  readonly isCalm: boolean;
}

export interface Match extends WaveEnd {
  /** A₁/N. In a linear layer, the phase that A₂ adds all the way up to here is 5/12 of its size. */
  readonly steepness?: Matrix;
}

/** `way` is 1 for a wave that travels upward, and −1 for one that travels down. */
export function matchTo(medium: PathMedium, omega: number, { edge, reach, isCalm }: Outside, way: number): Match {
  const matrixAtHeight = (height: number): Matrix => roundedWaveMatrix(medium.plasmaAt(height), omega);
  if (!isCalm) return { rootOfIndex: squareRoot(squareRoot(matrixAtHeight(edge + reach), indexOf)) };
  const cubic = fitCubic(NODES.map((u) => matrixAtHeight(edge + reach * u)));
  // Derivatives are by the radians k·s along the travel.
  const perRadian = (way * LIGHT_SPEED) / (omega * reach);
  const n = squareRoot(coefficientOf(cubic, 0), indexOf);
  const [solve, minusI] = [sylvester(n), complex(0, -1)];
  const slope = solve(times(complex(perRadian), coefficientOf(cubic, 1)));
  const bend = solve(plus(times(complex(2 * perRadian ** 2), coefficientOf(cubic, 2)), product(slope, slope), -2));
  const first = solve(times(minusI, slope));
  const firstSlope = solve(minus(times(minusI, bend), plus(product(slope, first), product(first, slope))));
  const second = solve(minus(times(minusI, firstSlope), product(first, first)));
  return { rootOfIndex: squareRoot(plus(n, second)), gradient: first, steepness: product(first, inverse(n)) };
}

/** What the rays leave out on their way to a zone (sign −1), or on from it (sign 1). */
export const phaseCorrection = ({ steepness = ZERO_MATRIX }: Match, sign: number): Matrix =>
  plus(IDENTITY, steepness, (sign * 5) / 12);
