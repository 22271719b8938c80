import { log } from '../base/elementary.simd.js';
import { addTo, gather, type Input, type Int, LANE_COUNT, type Output, splat, sqrt } from '../base/lanes.js';

/** Stretches points that are spread evenly in the unit circle into Gaussian noise of this power, and adds that. */
export function addGaussian(points: Input, samples: Output, count: Int, power: number): void {
  for (let at = 0; at < 2 * count; at += 2 * LANE_COUNT) {
    const x = gather(points, at, 2);
    const y = gather(points, at + 1, 2);
    const square = x * x + y * y;
    const factor = sqrt((splat(-power) * log(square)) / square);
    addTo(samples, at, 2, factor * x);
    addTo(samples, at + 1, 2, factor * y);
  }
}
