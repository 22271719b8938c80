import { lastChebyshevTerms, lobattoCosines, lobattoWeights } from '../../base/chebyshev.js';
import type { Matrix } from '../../base/matrix.js';
import { IDENTITY, product } from '../../base/matrix.js';
import type { Jones } from '../../plasma/polarization.js';
import { transform } from '../../plasma/polarization.js';
import type { Step } from '../slabs/slab.js';
import type { Leg } from '../traversal.js';
import { outAndBack } from '../traversal.js';
import type { BandSpan } from './band-piece.js';
import type { RoundTrip, Trip, TripTransfer } from './round-trip.js';
import { hear } from './round-trip.js';

const DEGREE = 24;
/** The half retardance, in radians, of the runs of slabs that the first sections are made of. */
const FIRST_HALF_RETARDANCE = 2;
/** Each halving of the band adds its own error, and there are seldom more of them than this. */
const HALVINGS = 16;
/** Below this, a series' last terms are rounding. */
const ROUNDING = 1e-13;

/** Some numbers for each of the span's Lobatto nodes. */
type Nodal = readonly (readonly number[])[];
/** A part of the path, by its Jones matrices at those nodes. */
type Section = Readonly<Record<Leg, Nodal>>;

/** The error that each of them may have. */
const allowanceOf = (sections: readonly Section[], tolerance: number): number =>
  ROUNDING + tolerance / (HALVINGS * sections.length);

const isSmooth = ({ out, back }: Section, allowance: number): boolean =>
  [out, back].every((matrices) => lastChebyshevTerms(matrices).every((size) => size <= allowance));

const join = (upper: Section, lower: Section): Section => ({
  out: upper.out.map((first, node) => product(lower.out[node], first)),
  back: lower.back.map((first, node) => product(upper.back[node], first)),
});

function interpolate(values: Nodal, weights: readonly number[]): number[] {
  const sums = values[0].map(() => 0);
  for (let node = 0; node <= DEGREE; node++) {
    const row = values[node];
    for (let part = 0; part < sums.length; part++) sums[part] += weights[node] * row[part];
  }
  return sums;
}

/** The index at which each run of slabs begins. */
function runsOf(steps: readonly Step[]): number[] {
  const starts: number[] = [];
  let sum = FIRST_HALF_RETARDANCE;
  for (const [at, { halfRetardance }] of steps.entries()) {
    if (sum >= FIRST_HALF_RETARDANCE) starts.push(at);
    sum = (sum >= FIRST_HALF_RETARDANCE ? 0 : sum) + halfRetardance;
  }
  return starts;
}

const nodesOf = (span: BandSpan): number[] =>
  lobattoCosines(DEGREE)
    .slice(0, DEGREE + 1)
    .map((position) => span.frequency(position));

/**
 * The round trip of a band that a strong field turns thousands of times. That takes many slabs and many frequencies,
 * and to step each at each is slow. But a short section of the path changes slowly across the whole band, so a few
 * frequencies give it. Over half the band a section twice as long does, and so on, until one spans the path. This is
 * the butterfly algorithm (Michielssen and Boag 1996).
 */
export class SectionedTrip implements Trip {
  private readonly sections: Section[] = [];

  /** `sums` holds the round trip's shared phase, its loss and its half retardance. */
  private constructor(
    private readonly span: BandSpan,
    private readonly sent: Jones,
    private readonly sums: Nodal,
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

  /** No sectioned trip exists where even short sections change too fast, as near a cutoff. */
  static over(span: BandSpan, trip: RoundTrip, tolerance: number): SectionedTrip | undefined {
    const starts = runsOf(trip.at(span.low).steps);
    const sections = starts.map(() => ({ out: [] as Matrix[], back: [] as Matrix[] }));
    const sums = nodesOf(span).map((frequency) => {
      const path = trip.at(frequency);
      for (const [run, { out, back }] of sections.entries()) {
        const steps = path.steps.slice(starts[run], starts[run + 1]);
        out.push(steps.reduce((sofar, step) => product(step.out, sofar), IDENTITY));
        back.push(steps.reduce((sofar, step) => product(sofar, step.back), IDENTITY));
      }
      const { phase, loss, halfRetardance } = trip.sumsOf(path);
      return [phase, loss, halfRetardance];
    });
    const allowance = allowanceOf(sections, tolerance);
    const [phaseTail, lossTail] = lastChebyshevTerms(sums);
    const areSumsSmooth = Math.max(phaseTail, lossTail) <= tolerance / 2 + 10 * ROUNDING * Math.abs(sums[0][0]);
    return areSumsSmooth && sections.every((section) => isSmooth(section, allowance))
      ? new SectionedTrip(span, trip.sent, sums, sections, tolerance)
      : undefined;
  }

  /** The same trip over a part of its band, in fewer sections. */
  within(span: BandSpan): SectionedTrip {
    const nodes = nodesOf(span).map((frequency) => this.weightsAt(frequency));
    const resampled = (values: Nodal): Nodal => nodes.map((weights) => interpolate(values, weights));
    const sections = this.sections.map(({ out, back }) => ({ out: resampled(out), back: resampled(back) }));
    return new SectionedTrip(span, this.sent, resampled(this.sums), sections, this.tolerance);
  }

  transfer(frequencies: readonly number[]): TripTransfer[] {
    return frequencies.map((frequency) => {
      const weights = this.weightsAt(frequency);
      let echo = this.sent;
      for (const { leg, slab } of outAndBack(this.sections))
        if (leg !== 'turn') echo = transform(interpolate(slab[leg], weights), echo);
      const [phase, loss, halfRetardance] = interpolate(this.sums, weights);
      return hear(this.sent, echo, { phase, loss, halfRetardance });
    });
  }

  private weightsAt(frequency: number): number[] {
    return lobattoWeights(DEGREE, this.span.position(frequency));
  }
}
