// The cold plasma's response to a wave that travels vertically (Budden 1985, The Propagation of Radio Waves, chapters 3 and 4).
import type { Complex } from '../base/complex.js';
import { complex, conjugate, multiply, norm, reciprocal, scale, sqrt, subtract } from '../base/complex.js';
import type { Matrix } from '../base/matrix.js';
import { IDENTITY, matrix, minus, squareRoot, times } from '../base/matrix.js';
import type { Plasma } from './plasma.js';

/**
 * The horizontal field obeys E″ + k²·M·E = 0, for time as exp(+iωt). Eliminating the vertical field from the 3×3 tensor gives
 *
 *   M = I − (X/D)·(isotropic·I − anisotropy),
 *
 * in the circular basis of polarization.ts. The symbols are X = ωp²/ω², Y = ωc/ω, U = 1 − iν/ω and W = U − X. The vertical part
 * of Y is Yu, and its horizontal part is Yt = Ye + iYn.
 */
export interface Permittivity {
  readonly x: number;
  readonly u: Complex;
  readonly w: Complex;
  readonly yUp: number;
  /** |Yt|² */
  readonly yAcrossSquared: number;
  /** U·W − |Yt|²/2 */
  readonly isotropic: Complex;
  /** [[−W·Yu, Yt²/2], [Yt*²/2, W·Yu]] */
  readonly anisotropy: Matrix;
  /** D = (U² − Yu²)·W − U·|Yt|², which is zero at a resonance. */
  readonly denominator: Complex;
}

export function permittivity(plasma: Plasma, omega: number): Permittivity {
  const x = plasma.plasmaOmegaSquared / (omega * omega);
  const u = complex(1, -plasma.collisionRate / omega);
  const yUp = plasma.gyroUp / omega;
  const yAcross = complex(plasma.gyroEast / omega, plasma.gyroNorth / omega);
  const yAcrossSquared = norm(yAcross);
  // In a vertical field W cancels, so 1 stands for it, and spares us 0/0 at X = 1.
  const w = yAcrossSquared === 0 ? complex(1) : subtract(u, complex(x));
  const coupling = scale(multiply(yAcross, yAcross), 0.5);
  const alongField = subtract(multiply(u, u), complex(yUp * yUp));
  return {
    x,
    u,
    w,
    yUp,
    yAcrossSquared,
    isotropic: subtract(multiply(u, w), complex(yAcrossSquared / 2)),
    anisotropy: matrix(scale(w, -yUp), coupling, conjugate(coupling), scale(w, yUp)),
    denominator: subtract(multiply(alongField, w), scale(u, yAcrossSquared)),
  };
}

/** M. A solver that meets a resonance gives its own finite 1/D. */
export function waveMatrix(
  { x, isotropic, anisotropy, denominator }: Permittivity,
  overDenominator = reciprocal(denominator),
): Matrix {
  if (x === 0) return IDENTITY;
  return minus(IDENTITY, times(scale(overDenominator, x), minus(times(isotropic, IDENTITY), anisotropy)));
}

/** Of the two roots of n², the one that travels or dies away onward, with Re n ≥ 0 and Im n ≤ 0. */
export function indexOf(square: Complex): Complex {
  const root = sqrt(square);
  return square.re < 0 && root.im > 0 ? scale(root, -1) : root;
}

/** The refractive index matrix √M, whose eigenvalues are the two modes' indices. */
export const indexMatrix = (plasma: Plasma, omega: number): Matrix =>
  squareRoot(waveMatrix(permittivity(plasma, omega)), indexOf);
