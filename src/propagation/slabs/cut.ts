// Cuts a path into slabs that are each as thick as the tolerance allows. The error is found by step doubling (Press et al. 2007,
// Numerical Recipes, §17.2).

import { InputError } from '../../base/errors.js';
import type { GaussRule } from '../../base/gauss-rule.js';
import { FIVE_NODES, THREE_NODES } from '../../base/gauss-rule.js';
import { LIMITS } from '../../base/limits.js';
import { minus, product } from '../../base/matrix.js';
import { LIGHT_SPEED } from '../../plasma/constants.js';
import type { PathMedium } from '../ray/ray.js';
import { stepSlabs } from './bulk-step.js';
import type { Slab, Step } from './slab.js';
import { sampleSlab } from './slab.js';
import type { Timed } from './timing.js';
import { timeSlabs } from './timing.js';

export interface SlabLimits {
  /** The error sought for the whole path: radians of phase, nepers of loss and, if the steps are timed, µs of delay. */
  readonly tolerance: number;
  /** The most phase that one slab may put between the two modes, in radians. */
  readonly largestRetardance: number;
  readonly largestThickness: number;
}

/** How slabs are to be sampled and solved while they are tried. */
export interface Stepper<Kind extends Step> {
  readonly omega: number;
  readonly rule: GaussRule;
  step(slabs: readonly Slab[]): Kind[];
}

export const untimedStepper = (omega: number, rule = THREE_NODES): Stepper<Step> => ({
  omega,
  rule,
  step: (slabs) => stepSlabs(slabs, [omega])[0],
});
export const timedStepper = (omega: number): Stepper<Timed> => ({
  omega,
  rule: THREE_NODES,
  step: (slabs) => timeSlabs(slabs, omega),
});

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
/**
 * A slab of five nodes that is far too thick may agree with its halves by chance. But then its phase's moment does not agree as
 * well, so this much of that gap counts as error too.
 */
const MOMENT_SHARE = 1 / 4;
/** The kernel is quick on this many slabs at once. */
const BATCH = 32;

/** In radians. A Jones matrix turns each mode by half of the phase between them, so its gap counts twice. */
function jonesGap(whole: Step, upper: Step, lower: Step): number {
  const gap = minus(product(lower.out, upper.out), whole.out);
  let largest = 0;
  for (let at = 0; at < gap.length; at += 2) largest = Math.max(largest, Math.abs(gap[at]) + Math.abs(gap[at + 1]));
  return 2 * largest;
}

function errorOverAllowance(whole: Step, upper: Step, lower: Step, omega: number, tolerance: number): number {
  const thickness = whole.top - whole.bottom;
  const allowance = tolerance * TOLERANCE_PER_SLAB + INDEX_ROUNDING * (omega / LIGHT_SPEED) * thickness;
  const halvesMoment = (upper.phaseMoment + lower.phaseMoment) / 2 + (upper.phase - lower.phase) / 4;
  const gap = Math.max(
    Math.abs(upper.phase + lower.phase - whole.phase),
    Math.abs(upper.loss + lower.loss - whole.loss),
    jonesGap(whole, upper, lower),
    whole.slab.rule === FIVE_NODES ? MOMENT_SHARE * Math.abs(halvesMoment - whole.phaseMoment) : 0,
  );
  if (!whole.timing || !upper.timing || !lower.timing) return gap / allowance;
  const { delay, modePhase } = whole.timing;
  const delayAllowance =
    MICROSECOND * allowance + DELAY_ACCURACY * Math.abs(delay) + (GROUP_INDEX_ROUNDING * thickness) / LIGHT_SPEED;
  return Math.max(
    Math.max(gap, Math.abs(upper.timing.modePhase + lower.timing.modePhase - modePhase)) / allowance,
    Math.abs(upper.timing.delay + lower.timing.delay - delay) / delayAllowance,
  );
}

/** A slab on trial is kept, or its halves are, or each of those is tried in its turn. */
type Verdict = 'whole' | 'halves' | 'neither';

function judge(whole: Step, upper: Step, lower: Step, omega: number, limits: SlabLimits): Verdict {
  const fits = ({ halfRetardance, top, bottom }: Step): boolean =>
    2 * halfRetardance <= limits.largestRetardance && top - bottom <= limits.largestThickness;
  const error = errorOverAllowance(whole, upper, lower, omega, limits.tolerance);
  if (error <= 1 && fits(whole)) return 'whole';
  return whole.top - whole.bottom < THINNEST || (error <= GAIN_BY_HALVING && fits(upper) && fits(lower))
    ? 'halves'
    : 'neither';
}

interface Trial<Kind> {
  readonly step: Kind;
  readonly isKept: boolean;
}

/** Steps the halves of all the slabs on trial at once, and gives what takes their places. Both lists rise. */
function tryHalves<Kind extends Step>(
  trials: readonly Trial<Kind>[],
  medium: PathMedium,
  { omega, rule, step }: Stepper<Kind>,
  limits: SlabLimits,
): Trial<Kind>[] {
  const halves: Slab[] = [];
  for (const trial of trials) {
    const { top, bottom } = trial.step;
    if (!trial.isKept)
      halves.push(
        sampleSlab(medium, (top + bottom) / 2, bottom, rule),
        sampleSlab(medium, top, (top + bottom) / 2, rule),
      );
  }
  const stepped = step(halves);
  const next: Trial<Kind>[] = [];
  let at = 0;
  for (const trial of trials) {
    const verdict = trial.isKept ? 'whole' : judge(trial.step, stepped[at + 1], stepped[at], omega, limits);
    if (verdict === 'whole') next.push({ step: trial.step, isKept: true });
    else
      next.push(
        { step: stepped[at], isKept: verdict === 'halves' },
        { step: stepped[at + 1], isKept: verdict === 'halves' },
      );
    if (!trial.isKept) at += 2;
  }
  return next;
}

/** The stepped slabs from the last of the rising breakpoints down to the first. It samples little further than it is asked to go. */
export function* cutSlabs<Kind extends Step>(
  medium: PathMedium,
  breakpoints: readonly number[],
  stepper: Stepper<Kind>,
  limits: SlabLimits,
  batch = BATCH,
): Generator<Kind, void> {
  let count = 0;
  for (let end = breakpoints.length - 1; end > 0; end -= batch) {
    const intervals: Slab[] = [];
    for (let at = Math.max(0, end - batch); at < end; at++)
      intervals.push(sampleSlab(medium, breakpoints[at + 1], breakpoints[at], stepper.rule));
    /** The slabs that are not yet given out, with the highest last. */
    const pending = stepper.step(intervals).map((step) => ({ step, isKept: false }));
    while (pending.length > 0) {
      pending.push(...tryHalves(pending.splice(-batch), medium, stepper, limits));
      for (; pending.at(-1)?.isKept; count++) yield (pending.pop() as Trial<Kind>).step;
      if (count > LIMITS.slabs)
        throw new InputError(
          `the path needs more than ${LIMITS.slabs} slabs. Raise solver.tolerance or solver.maxSlabThickness, thin the tables, or check the field's unit.`,
        );
    }
  }
}

/** The same breakpoints, as far down as a floor. */
export const downTo = (floor: number, breakpoints: readonly number[]): readonly number[] =>
  floor === 0 ? breakpoints : [floor, ...breakpoints.filter((height) => height > floor)];
