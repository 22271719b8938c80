import { accelerated } from '../base/accelerated.js';
import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import type { PathMedium } from './ray.js';
import { stepSlabs } from './round-trip.simd.js';
import { sampleSlab, sampleSlabs } from './sampling.js';
import { BOTTOM, RAISED_DOWN, SLAB_SIZE, TOP } from './slab-record.js';
import { halve, judge, type SlabRule } from './slab-rule.js';
import type { Sounding } from './sounding.js';

/** So many halvings take the longest path below THINNEST. */
const DEEPEST = 48;
/** The most slabs that are on trial together. */
const BATCH_SIZE = 1024;

const stepAll = accelerated({ stepSlabs }, 'write');

/** Slabs from the top down, each as thick as the rule allows at one frequency, and already stepped at it. */
export class SlabStack {
  records = new Float64Array(32 * SLAB_SIZE);
  /** The offset just past the last slab. */
  end = 0;
  /** What a band has cut the slabs for, so that the next band may keep them. */
  cutFor: { readonly sounding: Sounding; readonly frequency: number } | undefined;
  /** Slabs on trial: a whole stretch first, and then an upper and a lower half for each depth of halving. */
  private readonly trial = new Float64Array(2 * (DEEPEST + 1) * SLAB_SIZE);
  /** The offsets in `trial` that are still to be judged, with the highest slab last. */
  private readonly pending: number[] = [];
  private batch: Float64Array | undefined;
  private omega = 0;
  private medium!: PathMedium;
  private rule!: SlabRule;
  /** The mark at the top of the next stretch, and the height at which the slabs end. */
  private mark = 0;
  private floor = 0;

  /** Empties the stack for another path, and keeps its memory. */
  begin(medium: PathMedium, omega: number, rule: SlabRule, floor = 0): void {
    this.medium = medium;
    this.cutFor = undefined;
    this.omega = omega;
    this.rule = rule;
    this.floor = floor;
    this.mark = medium.marks.length - 1;
    this.end = this.pending.length = 0;
  }

  /** Adds the next slab or two, and samples the medium no further. It gives false at the floor. */
  extend(): boolean {
    const { trial, pending, end } = this;
    if (pending.length === 0) {
      const { marks } = this.medium;
      if (marks[this.mark] <= this.floor) return false;
      trial[TOP] = marks[this.mark--];
      trial[BOTTOM] = Math.max(this.floor, marks[this.mark]);
      this.evaluate(0, SLAB_SIZE);
      pending.push(0);
    }
    while (this.end === end) this.keepOrHalve(pending.pop() as number);
    return true;
  }

  /** The slabs that `extend` would give for a whole path, untimed. Many are stepped at once, which is quicker. */
  cut(medium: PathMedium, omega: number, tolerance: number, largestRetardance: number, largestThickness: number): void {
    this.begin(medium, omega, { tolerance, largestRetardance, largestThickness, timed: false });
    if (!this.cutInBatches()) while (this.extend());
  }

  /** Steps the same slabs at another frequency, from the samples that they hold. */
  restep(omega: number): void {
    stepAll(this.records.subarray(0, this.end), this.end / SLAB_SIZE, omega, 0);
  }

  /** Gives the same slabs the samples of another ray. */
  resample(medium: PathMedium): void {
    for (let at = 0; at < this.end; at += SLAB_SIZE) sampleSlab(medium, this.records, at);
  }

  /** Samples and steps the slabs on trial between two offsets. */
  private evaluate(from: number, to: number): void {
    for (let at = from; at < to; at += SLAB_SIZE) sampleSlab(this.medium, this.trial, at);
    stepAll(this.trial.subarray(from, to), (to - from) / SLAB_SIZE, this.omega, Number(this.rule.timed));
  }

  private keepOrHalve(whole: number): void {
    const { trial } = this;
    const upper = whole - (whole % (2 * SLAB_SIZE)) + 2 * SLAB_SIZE;
    const lower = upper + SLAB_SIZE;
    halve(trial, whole, upper);
    this.evaluate(upper, lower + SLAB_SIZE);
    const kept = judge(trial, whole, upper, this.rule, this.omega);
    if (kept === 'whole') {
      this.keep(trial, whole);
    } else if (kept === 'halves' || lower + SLAB_SIZE === trial.length) {
      this.keep(trial, upper);
      this.keep(trial, lower);
    } else {
      this.pending.push(lower, upper);
    }
  }

  /** Halves every slab that is in doubt, steps all the halves at once, and so on. It gives up if they grow too many. */
  private cutInBatches(): boolean {
    if (this.mark > BATCH_SIZE) return false;
    const { medium, rule, omega } = this;
    this.batch ??= new Float64Array(2 * BATCH_SIZE * SLAB_SIZE);
    const { batch } = this;
    /** For each slab in the batch, the offset of its halves, or 0 if it is kept as it is. */
    const halvesOf: number[] = [];
    let doubted: number[] = [];
    let end = 0;
    for (let mark = this.mark; mark > 0; mark--, end += SLAB_SIZE) {
      batch[end + TOP] = medium.marks[mark];
      batch[end + BOTTOM] = medium.marks[mark - 1];
      doubted.push(end);
    }
    for (let stepped = 0; doubted.length > 0; stepped = end) {
      const wholes = doubted;
      const first = end;
      end += 2 * SLAB_SIZE * wholes.length;
      if (end > BATCH_SIZE * SLAB_SIZE) return false;
      for (let one = 0; one < wholes.length; one++) halve(batch, wholes[one], first + 2 * SLAB_SIZE * one);
      sampleSlabs(medium, batch, stepped, end);
      stepAll(batch.subarray(stepped, end), (end - stepped) / SLAB_SIZE, omega, 0);
      while (halvesOf.length < end / SLAB_SIZE) halvesOf.push(0);
      doubted = [];
      for (let one = 0, upper = first; one < wholes.length; one++, upper += 2 * SLAB_SIZE) {
        const kept = judge(batch, wholes[one], upper, rule, omega);
        if (kept !== 'whole') halvesOf[wholes[one] / SLAB_SIZE] = upper;
        if (kept === 'neither') doubted.push(upper, upper + SLAB_SIZE);
      }
    }
    for (let stretch = 0; stretch < this.mark; stretch++) this.keepLeaves(batch, halvesOf, stretch * SLAB_SIZE);
    this.mark = 0;
    return true;
  }

  private keepLeaves(batch: Float64Array, halvesOf: readonly number[], at: number): void {
    const upper = halvesOf[at / SLAB_SIZE];
    if (upper === 0) {
      this.keep(batch, at);
    } else {
      this.keepLeaves(batch, halvesOf, upper);
      this.keepLeaves(batch, halvesOf, upper + SLAB_SIZE);
    }
  }

  private keep(trial: Float64Array, at: number): void {
    if (this.end === this.records.length) this.grow();
    const { records, end } = this;
    const size = this.rule.timed ? SLAB_SIZE : RAISED_DOWN;
    for (let part = 0; part < size; part++) records[end + part] = trial[at + part];
    this.end += SLAB_SIZE;
  }

  private grow(): void {
    if (this.end >= LIMITS.slabs * SLAB_SIZE) {
      throw new InputError(
        `the path needs more than ${LIMITS.slabs} slabs. Raise solver.tolerance or solver.maxSlabThickness, thin the tables, or check the field's unit.`,
      );
    }
    const larger = new Float64Array(Math.min(4 * this.end, LIMITS.slabs * SLAB_SIZE));
    larger.set(this.records);
    this.records = larger;
  }
}
