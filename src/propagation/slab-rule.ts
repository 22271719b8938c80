import { LIGHT_SPEED } from '../plasma/constants.js';
import {
  BOTTOM,
  DELAY,
  DOWN,
  HALF_RETARDANCE_SQUARED,
  LOSS,
  MODE_PHASE,
  PHASE,
  SLAB_SIZE,
  TOP,
} from './slab-record.js';

export interface SlabRule {
  /** The error sought for the whole path: radians of phase, nepers of loss and microseconds of delay. */
  readonly tolerance: number;
  /** The most phase that one slab may put between the two modes, in radians. */
  readonly largestRetardance: number;
  readonly largestThickness: number;
  /** Whether to find, and control, each slab's delay and mode phase as well. */
  readonly timed: boolean;
}

/** Few slabs come near their allowance and their errors differ in sign, so each may have this fraction of the whole. */
const TOLERANCE_PER_SLAB = 1 / 8;
/** Halving divides a fourth-order error by 16, so the halves are wrong by a 15th of their gap to the whole. */
const GAIN_BY_HALVING = 15;
/** In metres. No slab this thin is halved again. */
const THINNEST = 1e-5;
/** No halving can remove the rounding of the index, or that of the difference which gives the group index. */
const [INDEX_ROUNDING, GROUP_INDEX_ROUNDING] = [1e-14, 1e-7];
const MICROSECOND = 1e-6;
/** A long delay, as near a cutoff, need only be right to this fraction of itself. */
const DELAY_ACCURACY = 1e-6;

/** The largest gap between one slab's remainder and the product of its halves', going down. */
function remainderGap(trial: Float64Array, whole: number, upper: number, lower: number): number {
  let largest = 0;
  for (let row = 0; row < 8; row += 4) {
    for (let column = 0; column < 4; column += 2) {
      const l = lower + DOWN + row;
      const u = upper + DOWN + column;
      const w = whole + DOWN + row + column;
      const re =
        trial[l] * trial[u] - trial[l + 1] * trial[u + 1] + trial[l + 2] * trial[u + 4] - trial[l + 3] * trial[u + 5];
      const im =
        trial[l] * trial[u + 1] + trial[l + 1] * trial[u] + trial[l + 2] * trial[u + 5] + trial[l + 3] * trial[u + 4];
      largest = Math.max(largest, Math.abs(re - trial[w]) + Math.abs(im - trial[w + 1]));
    }
  }
  // The remainder turns each mode by half of the phase between them.
  return 2 * largest;
}

const gapIn = (trial: Float64Array, part: number, whole: number, upper: number): number =>
  Math.abs(trial[upper + part] + trial[upper + SLAB_SIZE + part] - trial[whole + part]);

function errorOverAllowance(trial: Float64Array, whole: number, upper: number, rule: SlabRule, omega: number): number {
  const thickness = trial[whole + TOP] - trial[whole + BOTTOM];
  const allowance = rule.tolerance * TOLERANCE_PER_SLAB + INDEX_ROUNDING * (omega / LIGHT_SPEED) * thickness;
  const gap = Math.max(
    gapIn(trial, PHASE, whole, upper),
    gapIn(trial, LOSS, whole, upper),
    remainderGap(trial, whole, upper, upper + SLAB_SIZE),
  );
  if (!rule.timed) return gap / allowance;
  const delayAllowance =
    MICROSECOND * allowance +
    DELAY_ACCURACY * Math.abs(trial[whole + DELAY]) +
    (GROUP_INDEX_ROUNDING * thickness) / LIGHT_SPEED;
  return Math.max(
    gap / allowance,
    gapIn(trial, MODE_PHASE, whole, upper) / allowance,
    gapIn(trial, DELAY, whole, upper) / delayAllowance,
  );
}

function fits(trial: Float64Array, at: number, { largestRetardance, largestThickness }: SlabRule): boolean {
  return (
    4 * trial[at + HALF_RETARDANCE_SQUARED] <= largestRetardance * largestRetardance &&
    trial[at + TOP] - trial[at + BOTTOM] <= largestThickness
  );
}

/** Sets the heights of a slab's two halves, which lie from `upper` on. */
export function halve(trial: Float64Array, whole: number, upper: number): void {
  trial[upper + TOP] = trial[whole + TOP];
  trial[upper + SLAB_SIZE + BOTTOM] = trial[whole + BOTTOM];
  trial[upper + BOTTOM] = trial[upper + SLAB_SIZE + TOP] = (trial[whole + TOP] + trial[whole + BOTTOM]) / 2;
}

/**
 * Which of a stepped slab and its stepped halves may be kept. The error is found by step doubling (Press et al. 2007,
 * Numerical Recipes, §17.2).
 */
export function judge(
  trial: Float64Array,
  whole: number,
  upper: number,
  rule: SlabRule,
  omega: number,
): 'whole' | 'halves' | 'neither' {
  const error = errorOverAllowance(trial, whole, upper, rule, omega);
  if (error <= 1 && fits(trial, whole, rule)) return 'whole';
  if (trial[whole + TOP] - trial[whole + BOTTOM] < THINNEST) return 'halves';
  return error <= GAIN_BY_HALVING && fits(trial, upper, rule) && fits(trial, upper + SLAB_SIZE, rule)
    ? 'halves'
    : 'neither';
}
