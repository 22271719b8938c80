import type { Input, Int, Output } from '../base/lanes.js';
import { LIGHT_SPEED } from '../plasma/constants.js';
import {
  BOTTOM,
  DELAY,
  DOWN,
  HALF_RETARDANCE_SQUARED,
  LOSS,
  MANY_NODES,
  MODE_PHASE,
  PHASE,
  PHASE_MOMENT,
  SLAB_SIZE,
  TOP,
} from './slab-record.js';

/** A rule is six numbers. First the error sought for the whole path: radians of phase, nepers of loss and µs of delay. */
const TOLERANCE = 0;
/** Then the most phase that one slab may put between the two modes, in radians, and its largest thickness. */
const LARGEST_RETARDANCE = 1;
const LARGEST_THICKNESS = 2;
/** Then 1 if each slab's delay and mode phase are to be found and controlled as well, the wave's ω, and a slab's nodes. */
export const TIMED = 3;
export const OMEGA = 4;
export const NODE_COUNT = 5;

/** Which of a slab and its halves may be kept. */
export const KEEP_WHOLE = 0;
const KEEP_HALVES = 1;
export const KEEP_NEITHER = 2;
/** So many halvings take the longest path below THINNEST. */
export const DEEPEST = 48;

/** Few slabs come near their allowance and their errors differ in sign, so each may have this fraction of the whole. */
const TOLERANCE_PER_SLAB: number = 1 / 8;
/** Halving divides a fourth-order error by 16, so the halves are wrong by a 15th of their gap to the whole. */
const GAIN_BY_HALVING: number = 15;
/** In metres. No slab this thin is halved again. */
const THINNEST: number = 1e-5;
/** No halving can remove the rounding of the index, or that of the difference which gives the group index. */
const INDEX_ROUNDING: number = 1e-14;
const GROUP_INDEX_ROUNDING: number = 1e-7;
const MICROSECOND: number = 1e-6;
/** A long delay, as near a cutoff, need only be right to this fraction of itself. */
const DELAY_ACCURACY: number = 1e-6;

/** The largest gap between one slab's remainder and the product of its halves', going down. */
function remainderGap(trial: Input, whole: Int, upper: Int, lower: Int): number {
  let largest: number = 0;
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

function gapIn(trial: Input, part: Int, whole: Int, upper: Int): number {
  return Math.abs(trial[upper + part] + trial[upper + SLAB_SIZE + part] - trial[whole + part]);
}

/**
 * A slab that is far too thick may agree with its halves by chance. But then its phase's moment does not agree as well, so
 * this much of that gap counts as error too.
 */
const MOMENT_SHARE: number = 1 / 4;

function momentGap(trial: Input, whole: Int, upper: Int): number {
  const lower = upper + SLAB_SIZE;
  const own = (trial[upper + PHASE_MOMENT] + trial[lower + PHASE_MOMENT]) / 2;
  return Math.abs(own + (trial[upper + PHASE] - trial[lower + PHASE]) / 4 - trial[whole + PHASE_MOMENT]);
}

function errorOverAllowance(trial: Input, whole: Int, upper: Int, rule: Input): number {
  const thickness = trial[whole + TOP] - trial[whole + BOTTOM];
  const allowance = rule[TOLERANCE] * TOLERANCE_PER_SLAB + INDEX_ROUNDING * (rule[OMEGA] / LIGHT_SPEED) * thickness;
  const sharedGap = Math.max(gapIn(trial, PHASE, whole, upper), gapIn(trial, LOSS, whole, upper));
  const gap = Math.max(sharedGap, remainderGap(trial, whole, upper, upper + SLAB_SIZE));
  if (rule[NODE_COUNT] === MANY_NODES) return Math.max(gap, MOMENT_SHARE * momentGap(trial, whole, upper)) / allowance;
  if (rule[TIMED] === 0) return gap / allowance;
  const delayAllowance =
    MICROSECOND * allowance +
    DELAY_ACCURACY * Math.abs(trial[whole + DELAY]) +
    (GROUP_INDEX_ROUNDING * thickness) / LIGHT_SPEED;
  return Math.max(
    Math.max(gap, gapIn(trial, MODE_PHASE, whole, upper)) / allowance,
    gapIn(trial, DELAY, whole, upper) / delayAllowance,
  );
}

function fits(trial: Input, at: Int, rule: Input): boolean {
  return (
    4 * trial[at + HALF_RETARDANCE_SQUARED] <= rule[LARGEST_RETARDANCE] * rule[LARGEST_RETARDANCE] &&
    trial[at + TOP] - trial[at + BOTTOM] <= rule[LARGEST_THICKNESS]
  );
}

/** Sets the heights of a slab's two halves, which lie from `upper` on. */
export function halve(trial: Output, whole: Int, upper: Int): void {
  const middle = (trial[whole + TOP] + trial[whole + BOTTOM]) / 2;
  trial[upper + TOP] = trial[whole + TOP];
  trial[upper + BOTTOM] = middle;
  trial[upper + SLAB_SIZE + TOP] = middle;
  trial[upper + SLAB_SIZE + BOTTOM] = trial[whole + BOTTOM];
}

/** Where a slab's halves are tried. Slabs on trial lie in pairs, one for each depth of halving. */
export function halvesOf(whole: Int): Int {
  return whole - (whole % (2 * SLAB_SIZE)) + 2 * SLAB_SIZE;
}

/**
 * Which of a stepped slab and its stepped halves may be kept. The error is found by step doubling (Press et al. 2007,
 * Numerical Recipes, §17.2).
 */
export function judge(trial: Input, whole: Int, upper: Int, rule: Input): Int {
  const error = errorOverAllowance(trial, whole, upper, rule);
  if (error <= 1 && fits(trial, whole, rule)) return KEEP_WHOLE;
  if (trial[whole + TOP] - trial[whole + BOTTOM] < THINNEST || upper === 2 * DEEPEST * SLAB_SIZE) return KEEP_HALVES;
  return error <= GAIN_BY_HALVING && fits(trial, upper, rule) && fits(trial, upper + SLAB_SIZE, rule)
    ? KEEP_HALVES
    : KEEP_NEITHER;
}

/**
 * The slab to judge once this one is done with: the next beneath it, which is the second of some pair. The first pair
 * holds one or two whole intervals, and it gives −1 after the last of those.
 */
export function nextOnTrial(trial: Input, done: Int, stretchCount: Int): Int {
  for (let second = halvesOf(done) - SLAB_SIZE; second > 0; second -= 2 * SLAB_SIZE) {
    const isInUse = second > SLAB_SIZE || stretchCount > 1;
    if (isInUse && trial[second + BOTTOM] < trial[done + BOTTOM]) return second;
  }
  return -1;
}
