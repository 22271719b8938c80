import { GAUSS_MIDDLE_WEIGHT, GAUSS_OFFSET, GAUSS_SIDE_WEIGHT } from '../base/gauss-rule.js';
import { abs, choose, HALF, inAnyLane, type LaneArray, type Lanes, splat, sqrt, TWO, ZERO } from '../base/lanes.js';
import { LIGHT_SPEED } from '../plasma/constants.js';
import { birefringence, EXCESS, splitRe } from '../plasma/index-matrix.simd.js';
import { BOTTOM, DELAY, DOWN, MODE_PHASE, RAISED_DOWN, SLAB_SIZE, TOP } from './slab-record.js';
import { LAST, MEAN, MIDDLE, stepSlab, type Wave } from './step.simd.js';

/** The relative rise in frequency that differentiates the phase. It rises, so it never crosses a cutoff. */
export const FREQUENCY_STEP: number = 1 / 2 ** 26;

/**
 * The mean of |f|, from f at the three nodes. Where f changes sign, |f| has a kink that the rule could miss near an end.
 * So the parabola through the nodes is integrated on each side of its root.
 */
function meanSize(first: Lanes, middle: Lanes, last: Lanes): Lanes {
  const quarter = splat(1 / 4);
  const slope = (last - first) / splat(2 * GAUSS_OFFSET);
  const bend = (first + last - TWO * middle) / splat(2 * GAUSS_OFFSET * GAUSS_OFFSET);
  const whole = middle + bend / splat(12);
  const reach = sqrt(slope * slope - (bend * middle) / quarter);
  const root = (-TWO * middle) / (slope + choose(slope < ZERO, -reach, reach));
  const upToRoot =
    middle * (root + HALF) +
    HALF * slope * (root * root - quarter) +
    (bend * (root * root * root + splat(1 / 8))) / splat(3);
  const keepsSign = abs(middle + quarter * bend) >= HALF * abs(slope);
  return choose(keepsSign, abs(whole), abs(upToRoot) + abs(whole - upToRoot));
}

/** Steps a slab at a wave and at its raised twin. It adds the group delay dφ/dω, and the phase between the modes. */
export function stepAndTime(slab: LaneArray, wave: Wave, raised: Wave, indices: LaneArray): void {
  stepSlab(slab, raised, indices);
  for (let part = 0; part < SLAB_SIZE - RAISED_DOWN; part++) slab[RAISED_DOWN + part] = slab[DOWN + part];
  const raisedExcess = indices[MEAN + EXCESS];
  stepSlab(slab, wave, indices);
  const thickness = slab[TOP] - slab[BOTTOM];
  const excess = indices[MEAN + EXCESS];
  slab[DELAY] = (thickness / splat(LIGHT_SPEED)) * (excess + (raisedExcess - excess) / splat(FREQUENCY_STEP));

  const first = birefringence(indices, 0);
  const middle = birefringence(indices, MIDDLE);
  const last = birefringence(indices, LAST);
  let split = splat(GAUSS_SIDE_WEIGHT) * (abs(first) + abs(last)) + splat(GAUSS_MIDDLE_WEIGHT) * abs(middle);
  // Near ν = ω the modes differ more in loss than in phase, and the slow wave becomes the fast one. Elsewhere a change of
  // sign only swaps their names.
  const isDichroic = splitRe(indices, MIDDLE) < ZERO;
  if (inAnyLane(isDichroic)) split = choose(isDichroic, meanSize(first, middle, last), split);
  slab[MODE_PHASE] = wave[1] * thickness * split;
}
