import { clearParts, copyParts, scatterParts } from '../base/copy.simd.js';
import {
  gather,
  type Input,
  type Int,
  LANE_COUNT,
  type LaneArray,
  laneArray,
  type Output,
  splat,
  toInt,
} from '../base/lanes.js';
import { sampleFormulas, WORK_PER_SAMPLE } from '../medium/formulas.simd.js';
import { PLASMA_OMEGA_SQUARED, SAMPLE_SIZE } from '../plasma/sample.js';
import { BOTTOM, DELAY, MANY_NODES, SAMPLES, SLAB_SIZE, TOP } from './slab-record.js';
import {
  halve,
  halvesOf,
  judge,
  KEEP_NEITHER,
  KEEP_WHOLE,
  NODE_COUNT,
  nextOnTrial,
  OMEGA,
  TIMED,
} from './slab-rule.simd.js';
import { nodeHeight, stepSlab, tune, type Wave } from './step.simd.js';
import { FREQUENCY_STEP, stepAndTime } from './timing.simd.js';

/** How many numbers of a slab's record are found. */
function usedOf(rule: Input): Int {
  return rule[TIMED] === 0 ? DELAY : SLAB_SIZE;
}

/** Samples and steps one slab on trial, or two in a row. */
function evaluate(
  formulas: Input,
  rule: Input,
  trial: Output,
  first: Int,
  count: Int,
  slab: LaneArray,
  wave: Wave,
  raised: Wave,
  work: LaneArray,
): void {
  const nodeCount = toInt(rule[NODE_COUNT]);
  const used = usedOf(rule);
  const stride = count > 1 ? SLAB_SIZE : 0;
  for (let at = first; at < first + count * SLAB_SIZE; at += LANE_COUNT * SLAB_SIZE) {
    slab[TOP] = gather(trial, at + TOP, stride);
    slab[BOTTOM] = gather(trial, at + BOTTOM, stride);
    for (let node = 0; node < nodeCount; node++)
      slab[SAMPLES + node * SAMPLE_SIZE + PLASMA_OMEGA_SQUARED] = nodeHeight(slab[TOP], slab[BOTTOM], node, nodeCount);
    sampleFormulas(formulas, slab, SAMPLES, nodeCount, work);
    if (used > DELAY) stepAndTime(slab, wave, raised, work);
    else stepSlab(slab, wave, work, nodeCount);
    scatterParts(trial, at, stride, slab, SAMPLES, used);
  }
}

/** Copies a slab on trial to the end of the records, and gives their new end. */
export function keep(trial: Input, at: Int, rule: Input, records: Output, end: Int): Int {
  const used = usedOf(rule);
  copyParts(trial, at, records, end, 0, used);
  clearParts(records, end, used, SLAB_SIZE);
  return end + SLAB_SIZE;
}

/**
 * The slabs that `SlabStack.extend` would give for a whole path, where the medium is all formulas. It gives the
 * offset past the last of them, or 0 if they need more than `room`.
 */
export function cutSlabs(
  formulas: Input,
  breakpoints: Input,
  rule: Input,
  trial: Output,
  records: Output,
  markCount: Int,
  room: Int,
): Int {
  const slab = laneArray(SLAB_SIZE);
  const work = laneArray(MANY_NODES * WORK_PER_SAMPLE);
  const wave = tune(laneArray(2), splat(rule[OMEGA]));
  const raised = tune(laneArray(2), splat(rule[OMEGA] * (1 + FREQUENCY_STEP)));
  let end = 0;
  // Two intervals are tried together, as two halves are.
  for (let breakpoint = markCount - 1; breakpoint > 0; breakpoint -= 2) {
    const count = breakpoint > 1 ? 2 : 1;
    for (let one = 0; one < count; one++) {
      trial[one * SLAB_SIZE + TOP] = breakpoints[breakpoint - one];
      trial[one * SLAB_SIZE + BOTTOM] = breakpoints[breakpoint - one - 1];
    }
    evaluate(formulas, rule, trial, 0, count, slab, wave, raised, work);
    for (let whole = 0; whole >= 0; ) {
      const upper = halvesOf(whole);
      halve(trial, whole, upper);
      evaluate(formulas, rule, trial, upper, 2, slab, wave, raised, work);
      const kept = judge(trial, whole, upper, rule);
      if (kept === KEEP_NEITHER) {
        whole = upper;
        continue;
      }
      if (end + (kept === KEEP_WHOLE ? 1 : 2) * SLAB_SIZE > room) return 0;
      end = keep(trial, kept === KEEP_WHOLE ? whole : upper, rule, records, end);
      if (kept !== KEEP_WHOLE) end = keep(trial, upper + SLAB_SIZE, rule, records, end);
      whole = nextOnTrial(trial, whole, count);
    }
  }
  return end;
}
