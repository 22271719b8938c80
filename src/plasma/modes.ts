import { type Complex, complex, multiply, normOfGap, scale, sqrt } from '../base/complex.js';
import type { Matrix } from '../base/matrix.js';
import { RESONANCE_WIDTH } from './permittivity.js';
import { COLLISION_RATE, GYRO_EAST, GYRO_NORTH, GYRO_UP, PLASMA_OMEGA_SQUARED } from './sample.js';

export const MODE_NAMES = ['ordinary', 'extraordinary'] as const;
export type ModeName = (typeof MODE_NAMES)[number];
/** An index into MODE_NAMES. */
export type Mode = 0 | 1;
export const MODES = [0, 1] as const;

/** The two characteristic waves at one place, for vertical travel. */
export interface Modes {
  /** n², for each mode. */
  readonly squares: readonly [Complex, Complex];
  /** [[p, b], [c, −p]] leaves the first mode's polarization as it is, and reverses the second's. */
  readonly p: Complex;
  readonly b: Complex;
  readonly c: Complex;
  /** X = ωp²/ω², and Y = |ωc|/ω. */
  readonly x: number;
  readonly y: number;
  /** D = (U² − Yu²)·W − U·Yt², which is zero at a resonance. Absent in vacuum or a vertical field, where there is none. */
  readonly denominator?: Complex;
}

/** 1 − above/below */
function oneLess(aboveRe: number, aboveIm: number, belowRe: number, belowIm: number): Complex {
  const perNorm = aboveRe === 0 && aboveIm === 0 ? 0 : 1 / (belowRe * belowRe + belowIm * belowIm);
  return complex(
    1 - (aboveRe * belowRe + aboveIm * belowIm) * perNorm,
    (aboveRe * belowIm - aboveIm * belowRe) * perNorm,
  );
}

/**
 * Appleton–Hartree (Budden 1985, §4.1), in the symbols of index-matrix.simd.ts. With S = √(Yt⁴/4 + W²·Yu²) and Q = S + Yt²/2,
 * the ordinary wave has n² = 1 − X·Q / (U·Q + W·Yu²), and the extraordinary n² = 1 − X·W / (U·W − Q).
 */
export function modesOf(sample: Float64Array, omega: number): Modes {
  const x = sample[PLASMA_OMEGA_SQUARED] / (omega * omega);
  const z = sample[COLLISION_RATE] / omega;
  const east = sample[GYRO_EAST] / omega;
  const north = sample[GYRO_NORTH] / omega;
  const up = sample[GYRO_UP] / omega;
  const half = (east * east + north * north) / 2;
  const along = up * up;
  const y = Math.sqrt(2 * half + along);
  if (half === 0) {
    const squares = [oneLess(x, 0, 1 + y, -z), oneLess(x, 0, 1 - y, -z)] as const;
    return { squares, p: complex(up < 0 ? 1 : -1), b: complex(0), c: complex(0), x, y, denominator: undefined };
  }
  const w = 1 - x;
  const s = sqrt(complex(half * half + along * (w * w - z * z), -2 * along * w * z));
  const q = s.re + half;
  const perNorm = 1 / (s.re * s.re + s.im * s.im);
  const overRe = s.re * perNorm;
  const overIm = -s.im * perNorm;
  const turnRe = (east * east - north * north) / 2;
  const turnIm = east * north;
  const rest = 1 - z * z - along;
  return {
    squares: [
      oneLess(x * q, x * s.im, q + z * s.im + w * along, s.im - z * (q + along)),
      oneLess(x * w, -x * z, w - z * z - q, -z * (1 + w) - s.im),
    ],
    p: complex(-up * (w * overRe + z * overIm), -up * (w * overIm - z * overRe)),
    b: complex(turnRe * overRe - turnIm * overIm, turnRe * overIm + turnIm * overRe),
    c: complex(turnRe * overRe + turnIm * overIm, turnRe * overIm - turnIm * overRe),
    x,
    y,
    denominator: x === 0 ? undefined : complex(rest * w - 2 * (z * z + half), z * (2 * half - rest - 2 * w)),
  };
}

/** The root that travels or dies away onward, with Re n ≥ 0 and Im n ≤ 0. */
export function indexOf(square: Complex): Complex {
  const root = sqrt(square);
  return square.re < 0 && root.im > 0 ? scale(root, -1) : root;
}

/** The matrix that keeps one mode of a wave, and takes away the other. */
export function projector({ p, b, c }: Modes, mode: Mode): Matrix {
  const half = mode === 0 ? 0.5 : -0.5;
  const [re, im] = [half * p.re, half * p.im];
  return Float64Array.of(0.5 + re, im, half * b.re, half * b.im, half * c.re, half * c.im, 0.5 - re, -im);
}

/** How far the modes' polarization turns from one place to another, in radians while that is small. */
export function turnBetween(one: Modes, other: Modes): number {
  return Math.sqrt(normOfGap(one.p, other.p) + (normOfGap(one.b, other.b) + normOfGap(one.c, other.c)) / 2) / 2;
}

/** The mode at one place whose polarization is most like that of a given mode nearby. The two names can change places. */
export function likeMode(here: Modes, nearby: Modes, mode: Mode): Mode {
  const overlap = 2 * multiply(here.p, nearby.p).re + multiply(here.b, nearby.c).re + multiply(here.c, nearby.b).re;
  return overlap < 0 ? ((1 - mode) as Mode) : mode;
}

/** 1/D, with its pole rounded off over a width on the side of its sign, as in permittivity.ts. */
function roundedReciprocal(re: number, im: number, width: number): Complex {
  const near = im + width;
  const far = near + width;
  const perNear = 2 / (re * re + near * near);
  const perFar = 1 / (re * re + far * far);
  return complex((perNear - perFar) * re, perFar * far - perNear * near);
}

/**
 * The wave matrix M = m·I + r·K of index-matrix.simd.ts, with r = X/D. It is quicker than the one from the tensor. The
 * pole at D = 0 is rounded off on the side that collisions choose, even where there are none: any rate, however small,
 * absorbs the same share.
 *
 * Only the resonant wave may feel that rounding, since the other's n² can be far smaller than the change. M − I is
 * linear in W, so it is a pole of rank one plus the regular part −X·diag(U + Yu, U − Yu)/(U² − Yu²). What the rounding
 * takes from the regular part is put back.
 */
export function appletonMatrix(
  sample: Float64Array,
  omega: number,
  out: Float64Array,
  to: number,
  poleWidth = RESONANCE_WIDTH,
): void {
  const perOmega = 1 / omega;
  const x = sample[PLASMA_OMEGA_SQUARED] * perOmega * perOmega;
  const z = sample[COLLISION_RATE] * perOmega;
  const east = sample[GYRO_EAST] * perOmega;
  const north = sample[GYRO_NORTH] * perOmega;
  const up = sample[GYRO_UP] * perOmega;
  const across = east * east + north * north;
  // In a vertical field W cancels, so any value serves.
  const w = across === 0 ? 1 : 1 - x;

  const along = 1 - z * z - up * up;
  const belowRe = along * w - 2 * z * z - across;
  const side = across - along - 2 * w;
  const belowIm = z * side;
  const overD = roundedReciprocal(belowRe, belowIm, side < 0 ? -poleWidth : poleWidth);
  const rRe = x * overD.re;
  const rIm = x * overD.im;
  const taken = complex(x - (belowRe * rRe - belowIm * rIm), -(belowRe * rIm + belowIm * rRe));
  const regular = multiply(taken, roundedReciprocal(along, -2 * z, -poleWidth));

  const meanRe = w - z * z - 0.5 * across;
  const meanIm = -z * (1 + w);
  const mRe = 1 - (rRe * meanRe - rIm * meanIm) - (regular.re + z * regular.im);
  const mIm = -(rRe * meanIm + rIm * meanRe) - (regular.im - z * regular.re);
  const pRe = -up * (rRe * w + rIm * z + regular.re);
  const pIm = -up * (rIm * w - rRe * z + regular.im);
  const turnRe = 0.5 * (east * east - north * north);
  const turnIm = east * north;
  out[to] = mRe + pRe;
  out[to + 1] = mIm + pIm;
  out[to + 2] = rRe * turnRe - rIm * turnIm;
  out[to + 3] = rIm * turnRe + rRe * turnIm;
  out[to + 4] = rRe * turnRe + rIm * turnIm;
  out[to + 5] = rIm * turnRe - rRe * turnIm;
  out[to + 6] = mRe - pRe;
  out[to + 7] = mIm - pIm;
}
