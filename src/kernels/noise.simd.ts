import { log } from './elementary.simd.js';
import {
  gather,
  type Input,
  type Int,
  LANE_COUNT,
  type Lanes,
  loadRow,
  numberArray,
  type Output,
  scatter,
  splat,
  sqrt,
  storeRow,
} from './lanes.js';
import { drawPoints } from './random.js';

function squareOf(points: Input, one: Int): Lanes {
  const x = gather(points, 2 * one, 2);
  const y = gather(points, 2 * one + 1, 2);
  return x * x + y * y;
}

/** Adds Gaussian noise of this power, by stretching points in the unit circle (Marsaglia and Bray 1964, doi:10.1137/1006063). */
export function addGaussian(noisy: Output, samples: Input, state: Input, power: number): void {
  const count = samples.length >> 1;
  const points = numberArray(samples.length);
  const powers = numberArray(count);
  drawPoints(state, points, count);
  // Two short loops are quicker than one long one.
  for (let one = 0; one < count; one += LANE_COUNT) storeRow(powers, one, splat(-power) * log(squareOf(points, one)));
  for (let one = 0; one < count; one += LANE_COUNT) {
    const factor = sqrt(loadRow(powers, one) / squareOf(points, one));
    for (let at = 2 * one; at < 2 * one + 2; at++)
      scatter(noisy, at, 2, gather(samples, at, 2) + factor * gather(points, at, 2));
  }
}
