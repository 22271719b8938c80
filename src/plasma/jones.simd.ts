import { nearest } from '../base/elementary.simd.js';
import {
  choose,
  exponentOf,
  HALF,
  type Int,
  inAnyLane,
  type LaneArray,
  type Lanes,
  splat,
  twoTo,
  ZERO,
} from '../base/lanes.js';

/** A Jones vector's two complex amplitudes come first, and then the logarithm of a factor on both. */
export const LOG_SCALE = 4;
export const JONES_SIZE = 5;
/** Amplitudes are rescaled once their power is this far from 1, long before it could overflow or underflow. */
const SAFE_POWER: number = 1e100;

/** The power of the two amplitudes, without the common factor. */
export function power(wave: LaneArray): Lanes {
  return wave[0] * wave[0] + wave[1] * wave[1] + wave[2] * wave[2] + wave[3] * wave[3];
}

/** Multiplies the wave by the 2×2 complex matrix that starts at `at`, stored by rows. */
export function transform(wave: LaneArray, matrix: LaneArray, at: Int): void {
  const aRe = wave[0];
  const aIm = wave[1];
  const cRe = wave[2];
  const cIm = wave[3];
  wave[0] = matrix[at] * aRe - matrix[at + 1] * aIm + matrix[at + 2] * cRe - matrix[at + 3] * cIm;
  wave[1] = matrix[at] * aIm + matrix[at + 1] * aRe + matrix[at + 2] * cIm + matrix[at + 3] * cRe;
  wave[2] = matrix[at + 4] * aRe - matrix[at + 5] * aIm + matrix[at + 6] * cRe - matrix[at + 7] * cIm;
  wave[3] = matrix[at + 4] * aIm + matrix[at + 5] * aRe + matrix[at + 6] * cIm + matrix[at + 7] * cRe;
  const size = aRe * aRe + aIm * aIm + cRe * cRe + cIm * cIm;
  if (inAnyLane(size > splat(SAFE_POWER)) || inAnyLane(size < splat(1 / SAFE_POWER))) rescale(wave, size);
}

/** Moves a power of two, which changes no digit, from the amplitudes into their common factor. */
function rescale(wave: LaneArray, size: Lanes): void {
  const excess = nearest(HALF * exponentOf(size));
  const moved = choose(size > splat(SAFE_POWER), excess, choose(size < splat(1 / SAFE_POWER), excess, ZERO));
  for (let part = 0; part < LOG_SCALE; part++) wave[part] *= twoTo(-moved);
  wave[LOG_SCALE] += moved * splat(Math.LN2);
}

/**
 * Writes two complex amplitudes: what the sending antenna hears, sentᵀ·echo with no conjugate, and what the orthogonal
 * antenna hears. For a linear antenna, the orthogonal one is turned 90° anticlockwise. The common factor of `echo` is left out.
 */
export function receive(sent: LaneArray, echo: LaneArray, out: LaneArray, to: Int): void {
  out[to] = sent[0] * echo[2] - sent[1] * echo[3] + sent[2] * echo[0] - sent[3] * echo[1];
  out[to + 1] = sent[0] * echo[3] + sent[1] * echo[2] + sent[2] * echo[1] + sent[3] * echo[0];
  out[to + 2] = sent[0] * echo[1] - sent[1] * echo[0] - (sent[2] * echo[3] - sent[3] * echo[2]);
  out[to + 3] = sent[2] * echo[2] + sent[3] * echo[3] - (sent[0] * echo[0] + sent[1] * echo[1]);
}
