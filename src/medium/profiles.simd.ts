import { exp } from '../base/elementary.simd.js';
import {
  addTo,
  choose,
  gather,
  HALF,
  type Input,
  type Int,
  LANE_COUNT,
  laneArray,
  least,
  ONE,
  type Output,
  splat,
  ZERO,
} from '../base/lanes.js';
import { SAMPLE_SIZE } from '../plasma/sample.js';

/** A layer or an exponential is three numbers: its size, the altitude at which it has that, and its scale height. */
const TERM_SIZE = 3;
/** Six scale heights below its peak, 10⁻⁸⁶ of a Chapman layer is left. */
export const CHAPMAN_FLOOR: number = -6;
/** It keeps an exponential finite. */
export const LARGEST_EXPONENT: number = 300;

/** Adds the density of some Chapman layers to one part of a sample for each altitude. */
export function addChapmanLayers(
  layers: Input,
  altitudes: Input,
  samples: Output,
  layerCount: Int,
  count: Int,
  part: Int,
): void {
  const exponents = laneArray(layerCount);
  for (let one = 0; one < count; one += LANE_COUNT) {
    const altitude = gather(altitudes, one, 1);
    // The outer exponential waits on the inner one, so all the inner ones are started first.
    for (let layer = 0; layer < layerCount; layer++) {
      const x = (altitude - splat(layers[layer * TERM_SIZE + 1])) * splat(1 / layers[layer * TERM_SIZE + 2]);
      const isUnder = x < splat(CHAPMAN_FLOOR);
      exponents[layer] = choose(isUnder, splat(-1e300), HALF * (ONE - x - exp(choose(isUnder, ZERO, -x))));
    }
    let density = ZERO;
    for (let layer = 0; layer < layerCount; layer++)
      density += splat(layers[layer * TERM_SIZE]) * exp(exponents[layer]);
    addTo(samples, one * SAMPLE_SIZE + part, SAMPLE_SIZE, density);
  }
}

/** Likewise adds ν, where 1/ν is the sum of 1/νᵢ over some exponentials, and none of those is over `largest`. */
export function addExponentials(
  terms: Input,
  altitudes: Input,
  samples: Output,
  termCount: Int,
  count: Int,
  part: Int,
  largest: number,
): void {
  for (let one = 0; one < count; one += LANE_COUNT) {
    let inverse = ZERO;
    for (let at = 0; at < termCount * TERM_SIZE; at += TERM_SIZE) {
      const exponent = (splat(terms[at + 1]) - gather(altitudes, one, 1)) * splat(1 / terms[at + 2]);
      inverse += ONE / least(splat(largest), splat(terms[at]) * exp(least(splat(LARGEST_EXPONENT), exponent)));
    }
    addTo(samples, one * SAMPLE_SIZE + part, SAMPLE_SIZE, ONE / inverse);
  }
}
