import { log } from '../base/elementary.simd.js';
import { addTo, gather, type Input, type Int, LANE_COUNT, type Output, splat, sqrt, toInt } from '../base/lanes.js';

/** 2⁻³¹ */
const PER_HALF_RANGE: number = 0.5 / 1073741824;

/**
 * Writes points that are spread evenly in the unit circle. The numbers are the low halves of those of xoroshiro128+, with
 * its constants 24, 16 and 37, whose two 64-bit words `state` holds as halves, each high one first.
 */
function drawPoints(state: Input, points: Output, count: Int): void {
  let firstHigh = toInt(state[0]);
  let firstLow = toInt(state[1]);
  let secondHigh = toInt(state[2]);
  let secondLow = toInt(state[3]);
  for (let at = 0; at < 2 * count; ) {
    let square: number = 0;
    for (let axis = 0; axis < 2; axis++) {
      const value = (0.5 + ((firstLow + secondLow) | 0)) * PER_HALF_RANGE;
      points[at + axis] = value;
      square += value * value;
      const high = firstHigh ^ secondHigh;
      const low = firstLow ^ secondLow;
      const turnedHigh = (firstHigh << 24) | (firstLow >>> 8);
      firstLow = ((firstLow << 24) | (firstHigh >>> 8)) ^ low ^ (low << 16);
      firstHigh = turnedHigh ^ high ^ ((high << 16) | (low >>> 16));
      secondHigh = (low << 5) | (high >>> 27);
      secondLow = (high << 5) | (low >>> 27);
    }
    // A point outside the circle is written over. A branch here would be guessed wrong too often.
    at += 2 - 2 * toInt(square);
  }
}

/** Adds Gaussian noise of this power, by stretching such points (Marsaglia and Bray 1964, doi:10.1137/1006063). */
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
