// SIMD has no exponential, logarithm or sine, so these are Taylor series on a narrowed range. Each is right to 10⁻¹³.
import { choose, exponentOf, floor, HALF, type LaneArray, type Lanes, ONE, splat, TWO, twoTo, ZERO } from './lanes.js';

/** The exponential of anything less would underflow. */
const LEAST_EXPONENT: number = -700;

export function nearest(value: Lanes): Lanes {
  return floor(value + HALF);
}

/** eˣ = 2ᵏ·eʳ, with |r| ≤ ½ ln 2. It serves x up to 700. */
export function exp(value: Lanes): Lanes {
  const underflows = value < splat(LEAST_EXPONENT);
  const x = choose(underflows, ZERO, value);
  const power = nearest(x * splat(1 / Math.LN2));
  const r = x - power * splat(Math.LN2);
  const r2 = r * r;
  let even = splat(1 / 40320) + r2 * splat(1 / 3628800);
  even = ONE + r2 * (HALF + r2 * (splat(1 / 24) + r2 * (splat(1 / 720) + r2 * even)));
  let odd = splat(1 / 362880) + r2 * splat(1 / 39916800);
  odd = ONE + r2 * (splat(1 / 6) + r2 * (splat(1 / 120) + r2 * (splat(1 / 5040) + r2 * odd)));
  return choose(underflows, ZERO, (even + r * odd) * twoTo(power));
}

/** ln x = k ln 2 + 2 artanh s, with s = (m − 1)/(m + 1) and m = x/2ᵏ within a factor √2 of 1. */
export function log(value: Lanes): Lanes {
  const power = exponentOf(value * splat(Math.SQRT2));
  const m = value * twoTo(-power);
  const s = (m - ONE) / (m + ONE);
  const s2 = s * s;
  const s4 = s2 * s2;
  const first = ONE + s4 * (splat(1 / 5) + s4 * (splat(1 / 9) + s4 * splat(1 / 13)));
  const second = splat(1 / 3) + s4 * (splat(1 / 7) + s4 * (splat(1 / 11) + s4 * splat(1 / 15)));
  return power * splat(Math.LN2) + TWO * s * (first + s2 * second);
}

/** Writes the cosine and the sine. They are found for a quarter of what whole turns leave, and that is doubled twice. */
export function cosineAndSine(angle: Lanes, out: LaneArray): void {
  const turns = angle * splat(0.5 / Math.PI);
  const x = (turns - nearest(turns)) * splat(Math.PI / 2);
  const x2 = x * x;
  let cos = splat(1 / 3628800) - x2 * (splat(1 / 479001600) - x2 * splat(1 / 87178291200));
  cos = ONE - x2 * (HALF - x2 * (splat(1 / 24) - x2 * (splat(1 / 720) - x2 * (splat(1 / 40320) - x2 * cos))));
  let sin = splat(1 / 362880) - x2 * (splat(1 / 39916800) - x2 * splat(1 / 6227020800));
  sin = x * (ONE - x2 * (splat(1 / 6) - x2 * (splat(1 / 120) - x2 * (splat(1 / 5040) - x2 * sin))));
  const halfCos = cos * cos - sin * sin;
  const halfSin = TWO * cos * sin;
  out[0] = halfCos * halfCos - halfSin * halfSin;
  out[1] = TWO * halfCos * halfSin;
}
