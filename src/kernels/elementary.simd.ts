// SIMD has no exponential, logarithm or sine, so these are approximations on a narrowed range. Each is right to 10⁻¹³.
// Padé's approximant of degree n is eˣ ≈ N(x) / N(−x), with N(x) = Σ xᵏ·(2n − k)! / (k!·(n − k)!). It needs half the terms of Taylor's series
// (Moler and Van Loan 2003, doi:10.1137/S00361445024180).
import { exponentOf, type LaneArray, type Lanes, ONE, splat, twoTo, unless } from './lanes.js';

/** The exponential of anything less would underflow. */
const LEAST_EXPONENT: number = -700;

/** 1.5·2⁵². A sum this large has no room for a fraction. */
const ROUNDER: number = 6755399441055744;

export function nearest(value: Lanes): Lanes {
  return value + splat(ROUNDER) - splat(ROUNDER);
}

/** a + b·x + c·x² + d·x³, given x and its square. Terms are summed in pairs (Estrin's scheme), so that few steps wait on each other. */
function cubic(x: Lanes, square: Lanes, a: number, b: number, c: number, d: number): Lanes {
  return splat(a) + x * splat(b) + square * (splat(c) + x * splat(d));
}

/** Up to this size, which is a little under ½ ln 2, `expOfSmall` gives the same bits as `exp`. */
export const SMALL_EXPONENT: number = 0.34;

/** By the approximant of degree 5. */
export function expOfSmall(r: Lanes): Lanes {
  const r2 = r * r;
  const even = splat(30240) + r2 * (splat(3360) + r2 * splat(30));
  const odd = r * (splat(15120) + r2 * (splat(420) + r2));
  return (even + odd) / (even - odd);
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

/** Writes the cosine and the sine. Whole turns are taken off, and then exp(ix) = N(ix)² / |N(ix)|² with degree 10. */
export function cosineAndSine(angle: Lanes, out: LaneArray): void {
  const turns = angle * splat(0.5 / Math.PI);
  const x = (turns - nearest(turns)) * splat(2 * Math.PI);
  const x2 = x * x;
  const x4 = x2 * x2;
  const x8 = x4 * x4;
  const re = cubic(x2, x4, 670442572800, -79394515200, 1210809600, -5045040) + x8 * (splat(5940) - x2);
  const im = x * (cubic(x2, x4, 335221286400, -11762150400, 90810720, -205920) + x8 * splat(110));
  const twiceImOverNorm = (im + im) / (re * re + im * im);
  out[0] = ONE - twiceImOverNorm * im;
  out[1] = twiceImOverNorm * re;
}
