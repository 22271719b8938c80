import { accelerated, scratch } from '../base/accelerated.js';
import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { pairedBreakpoints } from '../medium/formulas.js';
import { SAMPLE_SIZE } from '../plasma/sample.js';
import { cutSlabs, keep } from './cut.simd.js';
import type { PathMedium } from './ray/ray.js';
import { stepSlabs } from './round-trip.simd.js';
import { BOTTOM, FEW_NODES, MANY_NODES, SAMPLES, SLAB_SIZE, TOP } from './slab-record.js';
import {
  DEEPEST,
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
import type { Sounding } from './sounding.js';
import { nodeHeight } from './step.simd.js';

const stepAll = accelerated({ stepSlabs }, 'write');
const cutAll = accelerated({ cutSlabs }, 'read', 'read', 'read', 'scratch', 'leading');

/** slab-rule.simd.ts says what each is. */
export interface SlabRule {
  readonly tolerance: number;
  readonly largestRetardance: number;
  readonly largestThickness: number;
  readonly timed: boolean;
}

/** Samples the medium in a slab whose top and bottom are set. */
export function sampleSlab(medium: PathMedium, slabs: Float64Array, at: number): void {
  for (let node = 0; node < FEW_NODES; node++)
    medium.sample(
      nodeHeight(slabs[at + TOP], slabs[at + BOTTOM], node, FEW_NODES),
      slabs,
      at + SAMPLES + node * SAMPLE_SIZE,
    );
}

const TRIAL_SIZE = 2 * (DEEPEST + 1) * SLAB_SIZE;
/** Five nodes allow slabs twice as thick, unless the field keeps them thin. More slabs than this show that it does. */
const MOST_THICK_SLABS = 64;
/** A kernel cuts this many in under a millisecond, so a stream that does so at once still keeps no one waiting. */
const MOST_AT_ONCE = 160;

/** Slabs from the top down, each as thick as the rule allows at one frequency, and already stepped at it. */
export class SlabStack {
  records: Float64Array;
  /** The offset just past the last slab. */
  end = 0;
  /** What a band has cut the slabs for, so that the next band may keep them. */
  cutFor: { readonly sounding: Sounding; readonly frequency: number } | undefined;
  /** Slabs on trial: a whole interval first, and then an upper and a lower half for each depth of halving. */
  private trial!: Float64Array;
  /** The offset in `trial` of the slab to judge next, or −1 between intervals. */
  private next = -1;
  private medium!: PathMedium;
  private readonly rule = new Float64Array(NODE_COUNT + 1);
  /** The breakpoint at the top of the next interval, and the height at which the slabs end. */
  private breakpoint = 0;
  private floor = 0;

  constructor(private readonly newArray = (length: number): Float64Array => new Float64Array(length)) {
    this.records = newArray(40 * SLAB_SIZE);
  }

  get nodeCount(): number {
    return this.rule[NODE_COUNT];
  }

  /** Empties the stack for another path, and keeps its memory. */
  begin(medium: PathMedium, omega: number, rule: SlabRule, floor = 0): void {
    this.medium = medium;
    this.cutFor = undefined;
    this.rule.set([
      rule.tolerance,
      rule.largestRetardance,
      rule.largestThickness,
      Number(rule.timed),
      omega,
      FEW_NODES,
    ]);
    this.floor = floor;
    this.breakpoint = medium.breakpoints.length - 1;
    this.end = 0;
    this.next = -1;
  }

  /** After `begin`, leaves nothing for `extend` to do if a kernel can sample the medium, and few slabs reach the far end. */
  cutIfFew(): void {
    const formulas = this.floor === 0 && this.medium.formulas?.();
    if (formulas && this.cutFormulas(formulas, this.medium.breakpoints, FEW_NODES, MOST_AT_ONCE)) this.breakpoint = 0;
  }

  /** Adds the next slab or two, and samples the medium no further. It gives false at the floor. */
  extend(): boolean {
    const { end } = this;
    if (this.next < 0) {
      const { breakpoints } = this.medium;
      if (breakpoints[this.breakpoint] <= this.floor) return false;
      this.trial ??= new Float64Array(TRIAL_SIZE);
      this.trial[TOP] = breakpoints[this.breakpoint--];
      this.trial[BOTTOM] = Math.max(this.floor, breakpoints[this.breakpoint]);
      this.evaluate(0, SLAB_SIZE);
      this.next = 0;
    }
    while (this.end === end) this.keepOrHalve(this.next);
    return true;
  }

  /** All the slabs of a path, untimed. A kernel cuts them where it can sample the medium, which is quicker. */
  cut(medium: PathMedium, omega: number, tolerance: number, largestRetardance: number, largestThickness: number): void {
    this.begin(medium, omega, { tolerance, largestRetardance, largestThickness, timed: false });
    const formulas = medium.formulas?.();
    if (!formulas) {
      while (this.extend());
      return;
    }
    if (!this.cutFormulas(formulas, pairedBreakpoints(formulas, medium.breakpoints), MANY_NODES, MOST_THICK_SLABS))
      this.cutFormulas(formulas, medium.breakpoints, FEW_NODES, Number.POSITIVE_INFINITY);
  }

  /** Steps the same slabs at another frequency, from the samples that they hold. */
  restep(omega: number): void {
    stepAll(this.records.subarray(0, this.end), this.end / SLAB_SIZE, this.nodeCount, omega, 0);
  }

  /** Gives the same slabs the samples of another ray. */
  resample(medium: PathMedium): void {
    for (let at = 0; at < this.end; at += SLAB_SIZE) sampleSlab(medium, this.records, at);
  }

  /** It gives false if they would be more than `most`. */
  private cutFormulas(
    formulas: Float64Array,
    breakpoints: readonly number[],
    nodeCount: number,
    most: number,
  ): boolean {
    for (this.rule[NODE_COUNT] = nodeCount; ; this.grow()) {
      const isAmple = this.records.length >= most * SLAB_SIZE;
      const room = isAmple ? this.records.subarray(0, most * SLAB_SIZE) : this.records;
      this.end = cutAll(formulas, breakpoints, this.rule, scratch(TRIAL_SIZE), room, breakpoints.length, room.length);
      if (this.end > 0 || isAmple) return this.end > 0;
    }
  }

  /** Samples and steps the slabs on trial between two offsets. */
  private evaluate(from: number, to: number): void {
    for (let at = from; at < to; at += SLAB_SIZE) sampleSlab(this.medium, this.trial, at);
    stepAll(this.trial.subarray(from, to), (to - from) / SLAB_SIZE, FEW_NODES, this.rule[OMEGA], this.rule[TIMED]);
  }

  private keepOrHalve(whole: number): void {
    const { trial } = this;
    const upper = halvesOf(whole);
    halve(trial, whole, upper);
    this.evaluate(upper, upper + 2 * SLAB_SIZE);
    const kept = judge(trial, whole, upper, this.rule);
    this.next = kept === KEEP_NEITHER ? upper : nextOnTrial(trial, whole, 1);
    if (kept === KEEP_NEITHER) return;
    this.keep(kept === KEEP_WHOLE ? whole : upper);
    if (kept !== KEEP_WHOLE) this.keep(upper + SLAB_SIZE);
  }

  private keep(at: number): void {
    if (this.end === this.records.length) this.grow();
    this.end = keep(this.trial, at, this.rule, this.records, this.end);
  }

  private grow(): void {
    const { length } = this.records;
    if (length >= LIMITS.slabs * SLAB_SIZE) {
      throw new InputError(
        `the path needs more than ${LIMITS.slabs} slabs. Raise solver.tolerance or solver.maxSlabThickness, thin the tables, or check the field's unit.`,
      );
    }
    const larger = this.newArray(Math.min(4 * length, LIMITS.slabs * SLAB_SIZE));
    larger.set(this.records);
    this.records = larger;
  }
}
