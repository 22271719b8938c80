import { add, type Complex, complex, divide, multiply, reciprocal, scale, sqrt, subtract } from '../../base/complex.js';
import { zero } from '../../base/matrix.js';
import { waveMatrix } from '../../plasma/permittivity.js';
import { SAMPLE_SIZE } from '../../plasma/sample.js';
import type { PathMedium } from '../ray/ray.js';
import type { WaveEnd } from './solution.js';

/** The plasma at one end of the path. It goes on unchanged past that end, so that the end reflects nothing. */
export interface PathEnd extends WaveEnd {
  /** How many of the two modes can travel there. For one that cannot, vacuum lies past the end. */
  readonly modes: number;
}

/** A wave travels unless its index squared lies within 45° of the negative axis. Collisions alone never put it there. */
const travels = ({ re, im }: Complex): boolean => re > -Math.abs(im);

/** By Sylvester's formula, f(M) = (f₁ + f₂)/2·I + (f₁ − f₂)/(λ₁ − λ₂)·(M − (λ₁ + λ₂)/2·I). */
export function pathEnd(medium: PathMedium, height: number, omega: number): PathEnd {
  const [sample, matrix] = [new Float64Array(SAMPLE_SIZE), zero()];
  medium.sample(height, sample, 0);
  waveMatrix(sample, omega, matrix, 0);
  const [a, b, c, d] = [0, 2, 4, 6].map((at) => complex(matrix[at], matrix[at + 1]));
  const [mean, half] = [scale(add(a, d), 0.5), scale(subtract(a, d), 0.5)];
  const gap = sqrt(add(multiply(half, half), multiply(b, c)));
  const eigenvalues = [add(mean, gap), subtract(mean, gap)];
  const modes = eigenvalues.filter(travels).length;
  const [f1, f2] = eigenvalues.map((value) => (travels(value) ? sqrt(sqrt(value)) : complex(1)));
  // Where both are fourth roots, the quotient has a form that holds for equal eigenvalues too.
  const slope =
    modes === 1
      ? divide(subtract(f1, f2), scale(gap, 2))
      : scale(reciprocal(multiply(add(f1, f2), add(multiply(f1, f1), multiply(f2, f2)))), modes / 2);
  const middle = scale(add(f1, f2), 0.5);
  const cells = [add(middle, multiply(slope, half)), multiply(slope, b), multiply(slope, c)];
  cells.push(subtract(middle, multiply(slope, half)));
  return { rootOfIndex: Float64Array.from(cells.flatMap(({ re, im }) => [re, im])), modes };
}
