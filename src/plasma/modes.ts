// The two characteristic waves, which are the eigenvectors of the wave matrix in permittivity.ts.
import type { Complex } from '../base/complex.js';
import { add, complex, divide, norm, reciprocal, scale, sqrt, subtract } from '../base/complex.js';
import type { Matrix } from '../base/matrix.js';
import { IDENTITY, minus, plus, product, splitting, times, trace } from '../base/matrix.js';
import { permittivity } from './permittivity.js';
import type { Plasma } from './plasma.js';

export const MODE_NAMES = ['ordinary', 'extraordinary'] as const;
export type ModeName = (typeof MODE_NAMES)[number];
/** An index into MODE_NAMES. */
export type Mode = 0 | 1;
export const MODES = [0, 1] as const;

/** The two characteristic waves at one place, for vertical travel. */
export interface Modes {
  /** n², for each mode. */
  readonly squares: readonly [Complex, Complex];
  /** This matrix leaves the ordinary wave's polarization as it is, and reverses the sign of the extraordinary's. */
  readonly mirror: Matrix;
  /** X = ωp²/ω², and Y = |ωc|/ω. */
  readonly x: number;
  readonly y: number;
  /** D, which is zero at a resonance. It is absent in vacuum or a vertical field, where there is none. */
  readonly denominator?: Complex;
}

/** With no field any polarization is a mode, so those of a faint upward field are taken. */
const MIRROR_OF_NO_FIELD: Matrix = [-1, 0, 0, 0, 0, 0, 1, 0];

/**
 * The anisotropy's eigenvalues are ±S, and D·W = isotropic² − S². So M's are n² = 1 − X·W / (isotropic ± S), which is the
 * Appleton–Hartree formula. The ordinary wave takes +S. Its divisor is written as W·(U + W·Yu²/(S + |Yt|²/2)), so that W cancels.
 */
export function modesOf(plasma: Plasma, omega: number): Modes {
  const { x, u, w, yUp, yAcrossSquared, isotropic, anisotropy, denominator } = permittivity(plasma, omega);
  const y = Math.sqrt(yAcrossSquared + yUp * yUp);
  const s = sqrt(splitting(anisotropy));
  const hasField = norm(s) > 0;
  const squareWith = (divisor: Complex): Complex =>
    x === 0 ? complex(1) : subtract(complex(1), scale(reciprocal(divisor), x));
  const ordinary = hasField ? add(u, divide(scale(w, yUp * yUp), add(s, complex(yAcrossSquared / 2)))) : u;
  const isAtPlasmaFrequency = norm(w) === 0;
  return {
    squares: [squareWith(ordinary), isAtPlasmaFrequency ? complex(1) : squareWith(divide(subtract(isotropic, s), w))],
    mirror: hasField ? times(reciprocal(s), anisotropy) : MIRROR_OF_NO_FIELD,
    x,
    y,
    denominator: x === 0 || yAcrossSquared === 0 ? undefined : denominator,
  };
}

/** The matrix that keeps one mode of a wave, and takes away the other. */
export const projector = ({ mirror }: Modes, mode: Mode): Matrix =>
  times(complex(0.5), plus(IDENTITY, mirror, mode === 0 ? 1 : -1));

/** How far the modes' polarization turns from one place to another, in radians while that is small. */
export function turnBetween(one: Modes, other: Modes): number {
  return Math.sqrt(minus(one.mirror, other.mirror).reduce((sum, part) => sum + part * part, 0) / 8);
}

/** The mode at one place whose polarization is most like that of a given mode nearby. The two names can change places. */
export function likeMode(here: Modes, nearby: Modes, mode: Mode): Mode {
  return trace(product(here.mirror, nearby.mirror)).re < 0 ? ((1 - mode) as Mode) : mode;
}
