import { exp } from '../base/elementary.simd.js';
import { GAUSS_MIDDLE_WEIGHT, GAUSS_OFFSET, GAUSS_SIDE_WEIGHT } from '../base/gauss-rule.js';
import { countFrom, LANE_COUNT, MOST_LANES, numberArray, ONE, scatter, splat, sqrt, ZERO } from '../base/lanes.js';

/** In scale heights. Above this rise lies 10⁻¹¹ of the air. */
const HIGHEST_RISE: number = 25;
/** They are equal steps in the root of the rise, and give the sum to 10⁻⁸. */
const PANELS = 32;

/**
 * The air along a rising ray, over that straight above its start. The ray starts at `radius`, and its line passes the
 * planet's centre at `miss`, both in scale heights.
 */
export function airAlongRay(radius: number, miss: number): number {
  const sums = numberArray(MOST_LANES);
  const start = splat((radius - miss) * (radius + miss));
  const step = splat(Math.sqrt(HIGHEST_RISE) / PANELS);
  for (let part = 0; part < MOST_LANES; part += LANE_COUNT) {
    let sum = ZERO;
    for (let panel = part; panel < PANELS; panel += MOST_LANES) {
      const lower = countFrom(panel) * step * (countFrom(panel) * step);
      const upper = (countFrom(panel) + ONE) * step * ((countFrom(panel) + ONE) * step);
      // Distances along the line count from its point nearest the centre.
      const from = sqrt(start + lower * (splat(2 * radius) + lower));
      const width = sqrt(start + upper * (splat(2 * radius) + upper)) - from;
      for (let node = -1; node <= 1; node++) {
        const along = from + width * splat(0.5 + GAUSS_OFFSET * node);
        const air = exp(splat(radius) - sqrt(splat(miss * miss) + along * along));
        sum += splat(node === 0 ? GAUSS_MIDDLE_WEIGHT : GAUSS_SIDE_WEIGHT) * width * air;
      }
    }
    scatter(sums, part, 1, sum);
  }
  return sums[0] + sums[1];
}
