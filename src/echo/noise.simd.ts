import { log } from '../base/elementary.simd.js';
import {
  addTo,
  gather,
  type Input,
  type Int,
  LANE_COUNT,
  type Lanes,
  type Output,
  scatter,
  splat,
  sqrt,
} from '../base/lanes.js';
import { drawPoints } from '../base/random.js';

function squareOf(points: Input, one: Int): Lanes {
  const x = gather(points, 2 * one, 2);
  const y = gather(points, 2 * one + 1, 2);
  return x * x + y * y;
}

/** Adds Gaussian noise of this power, by stretching points in the unit circle (Marsaglia and Bray 1964, doi:10.1137/1006063). */
export function addGaussian(
  state: Input,
  points: Output,
  powers: Output,
  samples: Output,
  count: Int,
  power: number,
): void {
  drawPoints(state, points, count);
  // Two short loops are quicker than one long one.
  for (let one = 0; one < count; one += LANE_COUNT) scatter(powers, one, 1, splat(-power) * log(squareOf(points, one)));
  for (let one = 0; one < count; one += LANE_COUNT) {
    const factor = sqrt(gather(powers, one, 1) / squareOf(points, one));
    addTo(samples, 2 * one, 2, factor * gather(points, 2 * one, 2));
    addTo(samples, 2 * one + 1, 2, factor * gather(points, 2 * one + 1, 2));
  }
}
