import { lobattoCosines } from '../../base/chebyshev.js';
import { InputError } from '../../base/errors.js';
import { POINT_SIZE } from '../../kernels/series.simd.js';
import { isSlant } from '../../medium/path.js';
import { LIGHT_SPEED, TWO_PI } from '../../plasma/constants.js';
import type { Antenna } from '../../plasma/polarization.js';
import type { Packet } from '../packet/packet.js';
import { modesPart } from '../slabs/parting.js';
import { ReflectionEstimate } from '../slabs/reflection.js';
import type { Sounding } from '../sounding.js';
import { WARNINGS } from '../warnings.js';
import type { BandPoint } from './band-piece.js';
import { BandPiece, BandSpan, TRUSTED_DECAY } from './band-piece.js';
import type { Trip } from './round-trip.js';
import { RoundTrip } from './round-trip.js';
import { SectionedTrip } from './sectioned-trip.js';

const MOST_PIECES = 20_000;
const HIGHEST_DEGREE = 33;
/** The half retardance, in radians, from which a band is quicker to find in sections. */
const MANY_TURNS = 200;
/** The relative error of a sum over many slabs. */
const ROUNDING = 1e-12;
/** A smooth medium reflects nothing if it changes over this many radians of the wave, this far above the cutoff. */
const SMOOTH_RADIANS = 50;
const CLEAR_OF_CUTOFF = 1.05;

/** A first guess at the degree, from how the phase's series decays and from how far the polarization turns. */
function guessDegree(span: BandSpan, phaseSpan: number, retardanceSpan: number, tolerance: number): number {
  const decay = 1 + span.middle / span.halfWidth;
  // Where the series falls steeply, it is the term before the last that must be small enough.
  const fall = (phaseSpan / tolerance) * Math.max(1, decay / TRUSTED_DECAY);
  let degree = Math.max(3, Math.ceil(Math.log(1 + fall) / Math.log(decay)));
  // The coefficients of exp(iax) are Bessel functions, under (a/2)ⁿ/n!.
  let term = 1;
  for (let order = 1; order <= HIGHEST_DEGREE + 1; order++) {
    term *= retardanceSpan / (4 * order);
    if (term > tolerance / 8) degree = Math.max(degree, order + 1);
  }
  return degree;
}

/** Raises the degree until the series has converged. No piece is returned if that takes more than the highest degree. */
function fit(span: BandSpan, trip: Trip, tolerance: number): BandPiece | undefined {
  const [low, high] = trip.transfer([span.low, span.high]);
  // Rounding in the sum over the slabs is noise that no degree removes.
  const allowed = tolerance + ROUNDING * (1e3 + Math.abs(low.phase));
  const guess = guessDegree(
    span,
    Math.abs(low.phase - high.phase),
    Math.abs(low.halfRetardance - high.halfRetardance),
    allowed,
  );
  // Frequencies are sent in pairs, so an odd degree costs no more than the even one below it.
  for (let degree = guess + 1 - (guess % 2); degree <= HIGHEST_DEGREE; degree = Math.floor(1.5 * degree) | 1) {
    const inner = lobattoCosines(degree)
      .slice(1, degree)
      .map((position) => span.frequency(position));
    const piece = new BandPiece(span, [high, ...trip.transfer(inner), low]);
    if (piece.error <= allowed) return piece;
  }
  return undefined;
}

/** The frequencies of a band, in Hz. */
export interface BandEdges {
  readonly cutoff: number;
  readonly low: number;
  readonly high: number;
  /** The lowest at which reflection matters enough for a warning. */
  readonly watched: number;
}

function warningsOf({ medium, path }: Sounding, { cutoff, watched }: BandEdges, trip: RoundTrip): string[] {
  const k = (TWO_PI * watched) / LIGHT_SPEED;
  // A slant ray's vertical wavelength has no bound, so its reflection is always estimated.
  if (!isSlant(path) && watched >= CLEAR_OF_CUTOFF * cutoff && k * medium.finestScale >= SMOOTH_RADIANS) return [];
  const { ray, steps } = trip.at(watched);
  const reflection = new ReflectionEstimate(ray.through(ray.medium), ray.omega);
  for (const { slab } of steps) if (!reflection.isCertain) reflection.cross(slab);
  return [
    ...(reflection.mattersInBand ? [isSlant(path) ? WARNINGS.slantReflection : WARNINGS.bandReflection] : []),
    ...(isSlant(path) && modesPart(ray, steps) ? [WARNINGS.modesPart] : []),
  ];
}

/** The round trip's transfer function from one frequency to another, all above the cutoff, to within the tolerance. */
export class Band {
  readonly low: number;
  /** From low to high, end to end. */
  readonly pieces: BandPiece[] = [];
  /** The echo at the sounding's own frequency, if that is in the band. */
  centre: Packet | undefined;
  readonly warnings: readonly string[];
  private readonly trip: RoundTrip;

  /** A band reuses the slabs of a `lower` one on the same path, where those will do. */
  constructor(
    private readonly sounding: Sounding,
    edges: BandEdges,
    lower?: Band,
  ) {
    const { low, high, cutoff } = edges;
    this.low = low;
    this.trip = lower?.trip.serves(low) ? lower.trip : new RoundTrip(sounding, low);
    this.warnings = warningsOf(sounding, edges, this.trip);
    this.cover(new BandSpan(low, high, cutoff), this.trip);
  }

  pieceAt(frequency: number): BandPiece {
    let first = 0;
    for (let last = this.pieces.length - 1; first < last; ) {
      const middle = (first + last) >> 1;
      if (this.pieces[middle].span.high < frequency) first = middle + 1;
      else last = middle;
    }
    return this.pieces[first];
  }

  at(frequency: number): BandPoint {
    const piece = this.pieceAt(frequency);
    return piece.at(piece.span.position(frequency));
  }

  /** The phase, the loss and one antenna's amplitude at evenly spaced frequencies, POINT_SIZE numbers each. */
  sample(first: number, step: number, count: number, antenna: Antenna): Float64Array {
    const points = new Float64Array(POINT_SIZE * count);
    for (let bin = 0; bin < count; ) {
      const piece = this.pieceAt(first + bin * step);
      const isLast = piece === this.pieces.at(-1);
      const end = isLast ? count : Math.min(count, Math.max(bin, Math.floor((piece.span.high - first) / step)) + 1);
      piece.sample(first + bin * step, step, antenna, points.subarray(POINT_SIZE * bin, POINT_SIZE * end));
      bin = end;
    }
    return points;
  }

  private cover(span: BandSpan, trip: RoundTrip): void {
    const { tolerance, omega } = this.sounding;
    const piece = fit(span, trip, tolerance);
    if (piece) this.pieces.push(piece);
    else {
      const turnsOften = trip.sumsOf(trip.at(span.high)).halfRetardance > MANY_TURNS;
      const sectioned = turnsOften && SectionedTrip.over(span, trip, tolerance);
      if (!sectioned) {
        const [lower, upper] = this.halvesOf(span);
        this.cover(lower, trip);
        this.cover(upper, new RoundTrip(this.sounding, upper.low));
        return;
      }
      this.coverHalves(span, sectioned);
    }
    if (omega / TWO_PI >= span.low && omega / TWO_PI <= span.high) this.centre = trip.packet(omega / TWO_PI);
  }

  private coverHalves(whole: BandSpan, trip: SectionedTrip): void {
    for (const half of this.halvesOf(whole)) {
      const narrower = trip.within(half);
      const piece = fit(half, narrower, this.sounding.tolerance);
      if (piece) this.pieces.push(piece);
      else this.coverHalves(half, narrower);
    }
  }

  private halvesOf(span: BandSpan): BandSpan[] {
    const { low, high, cutoff } = span;
    if (this.pieces.length > MOST_PIECES || high - low < ROUNDING * high)
      throw new InputError(
        "the echo changes too fast across the band to be followed. Raise solver.tolerance, or check the field's unit.",
      );
    return [new BandSpan(low, span.frequency(0), cutoff), new BandSpan(span.frequency(0), high, cutoff)];
  }
}
