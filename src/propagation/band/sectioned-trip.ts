import { lastChebyshevTerms, lobattoCosines, lobattoWeights } from '../../base/chebyshev.js';
import { transform } from '../../plasma/jones.simd.js';
import type { Jones } from '../../plasma/polarization.js';
import { TRANSFER_SIZE } from '../band-series.simd.js';
import { hear, joinPairs, MATRIX_SIZE } from '../round-trip.simd.js';
import { DOWN, HALF_RETARDANCE_SQUARED, SLAB_SIZE } from '../slab-record.js';
import type { BandPiece } from './band-piece.js';
import type { RoundTrip, Trip } from './round-trip.js';

const DEGREE = 24;
const NODES = DEGREE + 1;
/** A section holds its matrix going down and then its matrix going up, as a slab does, for each Chebyshev frequency. */
const [BACK, PAIR_SIZE] = [MATRIX_SIZE, 2 * MATRIX_SIZE];
/** For each frequency too: the round trip's shared phase and loss, and its half retardance. */
const SHARED_SIZE = 3;
/** The half retardance, in radians, of the runs of slabs that the first sections are made of. */
const FIRST_HALF_RETARDANCE = 2;
/** Each halving of the band adds its own error, and there are seldom more of them than this. */
const HALVINGS = 16;
/** Below this, a series' last terms are rounding. */
const ROUNDING = 1e-13;

type Section = Float64Array;

/** The error that each of them may have. */
const allowanceOf = (sections: readonly Section[], tolerance: number): number =>
  ROUNDING + tolerance / (HALVINGS * sections.length);

const isSmooth = (section: Section, allowance: number): boolean =>
  lastChebyshevTerms(section, DEGREE, PAIR_SIZE).every((size) => size <= allowance);

function join(upper: Section, lower: Section): Section {
  const [joined, pair] = [new Float64Array(upper.length), new Float64Array(PAIR_SIZE)];
  for (let at = 0; at < joined.length; at += PAIR_SIZE) {
    joinPairs(upper, at, lower, at, pair);
    joined.set(pair, at);
  }
  return joined;
}

function interpolate(values: Float64Array, weights: Float64Array, width: number, out: Float64Array, to: number): void {
  for (let part = 0; part < width; part++) {
    let sum = 0;
    for (let node = 0; node < NODES; node++) sum += weights[node] * values[node * width + part];
    out[to + part] = sum;
  }
}

/** The offsets at which runs of slabs begin, and last the one at which they end. */
function runsOf({ records, end }: RoundTrip['stack']): number[] {
  const starts: number[] = [];
  for (let at = 0, sum = FIRST_HALF_RETARDANCE; at < end; at += SLAB_SIZE) {
    if (sum >= FIRST_HALF_RETARDANCE) {
      starts.push(at);
      sum = 0;
    }
    sum += Math.sqrt(records[at + HALF_RETARDANCE_SQUARED]);
  }
  return [...starts, end];
}

/**
 * The round trip of a band that a strong field turns thousands of times. That takes many slabs and many frequencies,
 * and to step each at each is slow. But a short section of the path changes slowly across the whole band, so a few
 * frequencies give it. Over half the band a section twice as long does, and so on, until one spans the path. This is
 * the butterfly algorithm (Michielssen and Boag 1996).
 */
export class SectionedTrip implements Trip {
  private readonly sections: Section[] = [];

  private constructor(
    private readonly span: BandPiece,
    private readonly sent: Jones,
    private readonly shared: Float64Array,
    sections: readonly Section[],
    private readonly tolerance: number,
  ) {
    const allowance = allowanceOf(sections, tolerance);
    for (const section of sections) {
      const joined = this.sections.length > 0 && join(this.sections[this.sections.length - 1], section);
      if (joined && isSmooth(joined, allowance)) this.sections[this.sections.length - 1] = joined;
      else this.sections.push(section);
    }
  }

  /** Expects slabs cut at the span's low end. It gives nothing where even they change too fast, as near a cutoff. */
  static over(span: BandPiece, trip: RoundTrip, tolerance: number): SectionedTrip | undefined {
    trip.stepAt(span.low);
    const runs = runsOf(trip.stack);
    const sections = runs.slice(1).map(() => new Float64Array(NODES * PAIR_SIZE));
    const [shared, pair] = [new Float64Array(NODES * SHARED_SIZE), new Float64Array(PAIR_SIZE)];
    for (let node = 0; node < NODES; node++) {
      trip.stepAt(span.frequency(lobattoCosines(DEGREE)[node]));
      shared.set([...trip.sharedPhaseAndLoss(), trip.halfRetardance()], node * SHARED_SIZE);
      const { records } = trip.stack;
      for (const [run, section] of sections.entries()) {
        section.set(records.subarray(runs[run] + DOWN, runs[run] + DOWN + PAIR_SIZE), node * PAIR_SIZE);
        for (let at = runs[run] + SLAB_SIZE; at < runs[run + 1]; at += SLAB_SIZE) {
          joinPairs(section, node * PAIR_SIZE, records, at + DOWN, pair);
          section.set(pair, node * PAIR_SIZE);
        }
      }
    }
    const allowance = allowanceOf(sections, tolerance);
    const [phaseTail, lossTail] = lastChebyshevTerms(shared, DEGREE, SHARED_SIZE);
    const isSharedSmooth = Math.max(phaseTail, lossTail) <= tolerance / 2 + 10 * ROUNDING * Math.abs(shared[0]);
    return isSharedSmooth && sections.every((section) => isSmooth(section, allowance))
      ? new SectionedTrip(span, trip.sent, shared, sections, tolerance)
      : undefined;
  }

  /** The same trip over a part of its band, in fewer sections. */
  within(span: BandPiece): SectionedTrip {
    const nodes = Array.from(lobattoCosines(DEGREE).subarray(0, NODES), (x) => this.weightsAt(span.frequency(x)));
    const resampled = (values: Float64Array, width: number): Float64Array => {
      const out = new Float64Array(values.length);
      for (const [node, weights] of nodes.entries()) interpolate(values, weights, width, out, node * width);
      return out;
    };
    const sections = this.sections.map((section) => resampled(section, PAIR_SIZE));
    return new SectionedTrip(span, this.sent, resampled(this.shared, SHARED_SIZE), sections, this.tolerance);
  }

  transfer(frequencies: readonly number[], out: Float64Array, to: number): ArrayLike<number> {
    const [pairs, sums] = [new Float64Array(this.sections.length * PAIR_SIZE), new Float64Array(SHARED_SIZE)];
    return frequencies.map((frequency, node) => {
      const [weights, echo] = [this.weightsAt(frequency), this.sent.slice()];
      for (const [index, section] of this.sections.entries()) {
        interpolate(section, weights, PAIR_SIZE, pairs, index * PAIR_SIZE);
        transform(echo, pairs, index * PAIR_SIZE);
      }
      for (let at = pairs.length - PAIR_SIZE; at >= 0; at -= PAIR_SIZE) transform(echo, pairs, at + BACK);
      interpolate(this.shared, weights, SHARED_SIZE, sums, 0);
      const [phase, loss, halfRetardance] = sums;
      hear(this.sent, echo, phase, loss, out, to + node * TRANSFER_SIZE);
      return halfRetardance;
    });
  }

  private weightsAt(frequency: number): Float64Array {
    return lobattoWeights(DEGREE, this.span.position(frequency));
  }
}
