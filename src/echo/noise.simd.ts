import { log } from '../base/elementary.simd.js';
import { addTo, gather, type Input, type Int, LANE_COUNT, type Output, splat, sqrt } from '../base/lanes.js';
import { drawPoints } from '../base/random.js';

/** Adds Gaussian noise of this power, by stretching points in the unit circle (Marsaglia and Bray 1964, doi:10.1137/1006063). */
export function addGaussian(state: Input, points: Output, samples: Output, count: Int, power: number): void {
  drawPoints(state, points, count);
  for (let at = 0; at < 2 * count; at += 2 * LANE_COUNT) {
    const x = gather(points, at, 2);
    const y = gather(points, at + 1, 2);
    const square = x * x + y * y;
    const factor = sqrt((splat(-power) * log(square)) / square);
    addTo(samples, at, 2, factor * x);
    addTo(samples, at + 1, 2, factor * y);
  }
}
