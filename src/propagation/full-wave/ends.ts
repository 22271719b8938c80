import { add, type Complex, complex, divide, multiply, reciprocal, scale, sqrt, subtract } from '../../base/complex.js';
import { eigenvalues, IDENTITY, plus, times, traceless } from '../../base/matrix.js';
import type { PathMedium } from '../ray/ray.js';
import type { WaveEnd } from './solution.js';
import { tensorWaveMatrix } from './tensor.js';

/** The plasma at one end of the path. It goes on unchanged past that end, so that the end reflects nothing. */
export interface PathEnd extends WaveEnd {
  /** How many of the two modes can travel there. For one that cannot, vacuum lies past the end. */
  readonly modes: number;
}

/** A wave travels unless its index squared lies within 45° of the negative axis. Collisions alone never put it there. */
const travels = ({ re, im }: Complex): boolean => re > -Math.abs(im);

/** By Sylvester's formula, f(M) = (f₁ + f₂)/2·I + (f₁ − f₂)/(λ₁ − λ₂)·(M − (λ₁ + λ₂)/2·I). */
export function pathEnd(medium: PathMedium, height: number, omega: number): PathEnd {
  const m = tensorWaveMatrix(medium.plasmaAt(height), omega);
  const squares = eigenvalues(m);
  const modes = squares.filter(travels).length;
  const [f1, f2] = squares.map((value) => (travels(value) ? sqrt(sqrt(value)) : complex(1)));
  // Where both are fourth roots, the quotient has a form that holds for equal eigenvalues too.
  const slope =
    modes === 1
      ? divide(subtract(f1, f2), subtract(squares[0], squares[1]))
      : scale(reciprocal(multiply(add(f1, f2), add(multiply(f1, f1), multiply(f2, f2)))), modes / 2);
  return { rootOfIndex: plus(times(scale(add(f1, f2), 0.5), IDENTITY), times(slope, traceless(m))), modes };
}
