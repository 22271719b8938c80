// SIMD has no exponential, logarithm or sine, so these are Taylor series on a narrowed range. Each is right to 10⁻¹³.
// Terms are summed in pairs, and those in pairs (Estrin's scheme), so that few steps wait on each other.
import { exponentOf, type LaneArray, type Lanes, ONE, splat, TWO, twoTo, unless } from './lanes.js';

/** The exponential of anything less would underflow. */
const LEAST_EXPONENT: number = -700;

/** 1.5·2⁵². A sum this large has no room for a fraction. */
const ROUNDER: number = 6755399441055744;

export function nearest(value: Lanes): Lanes {
  return value + splat(ROUNDER) - splat(ROUNDER);
}

/** a + b·x + c·x² + d·x³, given x and its square. */
function cubic(x: Lanes, square: Lanes, a: number, b: number, c: number, d: number): Lanes {
  return splat(a) + x * splat(b) + square * (splat(c) + x * splat(d));
}

/** Up to this size, which is a little under ½ ln 2, `expOfSmall` gives the same bits as `exp`. */
export const SMALL_EXPONENT: number = 0.34;

export function expOfSmall(r: Lanes): Lanes {
  const r2 = r * r;
  const r4 = r2 * r2;
  const low = cubic(r, r2, 1, 1, 1 / 2, 1 / 6) + r4 * cubic(r, r2, 1 / 24, 1 / 120, 1 / 720, 1 / 5040);
  return low + r4 * r4 * cubic(r, r2, 1 / 40320, 1 / 362880, 1 / 3628800, 1 / 39916800);
}

/** eˣ = 2ᵏ·eʳ, with |r| ≤ ½ ln 2. It serves x up to 700. */
export function exp(x: Lanes): Lanes {
  const power = nearest(x * splat(1 / Math.LN2));
  return unless(x < splat(LEAST_EXPONENT), expOfSmall(x - power * splat(Math.LN2)) * twoTo(power));
}

/** ln x = k ln 2 + 2 artanh s, with s = (m − 1)/(m + 1) and m = x/2ᵏ within a factor √2 of 1. */
export function log(value: Lanes): Lanes {
  const power = exponentOf(value * splat(Math.SQRT2));
  const m = value * twoTo(-power);
  const s = (m - ONE) / (m + ONE);
  const s2 = s * s;
  const s4 = s2 * s2;
  const series = cubic(s2, s4, 2, 2 / 3, 2 / 5, 2 / 7) + s4 * s4 * cubic(s2, s4, 2 / 9, 2 / 11, 2 / 13, 2 / 15);
  return power * splat(Math.LN2) + s * series;
}

/** Writes the cosine and the sine. They are found for a quarter of what whole turns leave, and that is doubled twice. */
export function cosineAndSine(angle: Lanes, out: LaneArray): void {
  const turns = angle * splat(0.5 / Math.PI);
  const x = (turns - nearest(turns)) * splat(Math.PI / 2);
  const x2 = x * x;
  const x4 = x2 * x2;
  const x8 = x4 * x4;
  const cos =
    cubic(x2, x4, 1, -1 / 2, 1 / 24, -1 / 720) +
    x8 * cubic(x2, x4, 1 / 40320, -1 / 3628800, 1 / 479001600, -1 / 87178291200);
  const sin =
    x *
    (cubic(x2, x4, 1, -1 / 6, 1 / 120, -1 / 5040) + x8 * cubic(x2, x4, 1 / 362880, -1 / 39916800, 1 / 6227020800, 0));
  const halfCos = cos * cos - sin * sin;
  const halfSin = TWO * cos * sin;
  out[0] = halfCos * halfCos - halfSin * halfSin;
  out[1] = TWO * halfCos * halfSin;
}
