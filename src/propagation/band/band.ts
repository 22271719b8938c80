import { lobattoCosines } from '../../base/chebyshev.js';
import { InputError } from '../../base/errors.js';
import { isSlant } from '../../medium/path.js';
import { LIGHT_SPEED, TWO_PI } from '../../plasma/constants.js';
import { HIGHEST_DEGREE, POINT_SIZE, TRANSFER_PHASE, TRANSFER_SIZE, TRUSTED_DECAY } from '../band-series.simd.js';
import type { Packet } from '../packet/packet.js';
import type { Sounding } from '../sounding.js';
import { WARNINGS } from '../warnings.js';
import type { Workspace } from '../workspace.js';
import { BandPiece } from './band-piece.js';
import { RoundTrip, type Trip } from './round-trip.js';
import { SectionedTrip } from './sectioned-trip.js';

const MOST_PIECES = 20_000;
/** The half retardance, in radians, from which a band is quicker to find in sections. */
const MANY_TURNS = 200;
/** The relative error of a sum over many slabs. */
const ROUNDING = 1e-12;
/** A smooth medium reflects nothing if it changes over this many radians of the wave, this far above the cutoff. */
const SMOOTH_RADIANS = 50;
const CLEAR_OF_CUTOFF = 1.05;

/** A first guess at the degree, from how the phase's series decays and from how far the polarization turns. */
function guessDegree(piece: BandPiece, phaseSpan: number, retardanceSpan: number, tolerance: number): number {
  const decay = 1 + piece.middle / piece.halfWidth;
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

/** Raises the degree until the series has converged, and says whether it has. */
function fit(piece: BandPiece, trip: Trip, tolerance: number, workspace: Workspace): boolean {
  const ends = workspace.array('band ends', 2 * TRANSFER_SIZE);
  const nodes = workspace.array('band nodes', (HIGHEST_DEGREE + 1) * TRANSFER_SIZE);
  const retardances = trip.transfer([piece.low, piece.high], ends, 0);
  // Rounding in the sum over the slabs is noise that no degree removes.
  const allowed = tolerance + ROUNDING * (1e3 + Math.abs(ends[TRANSFER_PHASE]));
  const phaseSpan = Math.abs(ends[TRANSFER_PHASE] - ends[TRANSFER_SIZE + TRANSFER_PHASE]);
  const guess = guessDegree(piece, phaseSpan, Math.abs(retardances[0] - retardances[1]), allowed);
  // Frequencies are sent in pairs, so an odd degree costs no more than the even one below it.
  for (let degree = guess + 1 - (guess % 2); degree <= HIGHEST_DEGREE; ) {
    const cosines = lobattoCosines(degree);
    for (let part = 0; part < TRANSFER_SIZE; part++) {
      nodes[part] = ends[TRANSFER_SIZE + part];
      nodes[degree * TRANSFER_SIZE + part] = ends[part];
    }
    const inner: number[] = [];
    for (let node = 1; node < degree; node++) inner.push(piece.frequency(cosines[node]));
    trip.transfer(inner, nodes, TRANSFER_SIZE);
    const error = piece.interpolate(nodes, degree);
    // This comes first, since V8 compiles a function again on meeting a line that it has not yet run.
    degree = Math.floor(1.5 * degree) | 1;
    if (error <= allowed) return true;
  }
  return false;
}

/** The round trip's transfer function from one frequency to another, all above the cutoff, to within the tolerance. */
export class Band {
  /** From low to high, end to end. */
  readonly pieces: BandPiece[] = [];
  /** The echo at the sounding's own frequency, if that is in the band. Every band has the key, so that V8 sees one shape. */
  centre: Packet | undefined = undefined;

  /** `watched` is the lowest frequency at which reflection matters enough for a warning. */
  constructor(
    private readonly sounding: Sounding,
    private readonly cutoff: number,
    readonly low: number,
    readonly high: number,
    watched: number,
    warnings: string[],
    readonly workspace: Workspace,
  ) {
    const { medium, path } = sounding;
    const trip = new RoundTrip(sounding, workspace).prepareOrShare(low);
    const k = (TWO_PI * watched) / LIGHT_SPEED;
    // A slant ray's vertical wavelength has no bound, so its reflection is always estimated.
    const isClear = !isSlant(path) && watched >= CLEAR_OF_CUTOFF * cutoff && k * medium.finestScale >= SMOOTH_RADIANS;
    if (!isClear && trip.mayReflect(watched))
      warnings.push(isSlant(path) ? WARNINGS.slantReflection : WARNINGS.bandReflection);
    if (trip.modesPart(watched)) warnings.push(WARNINGS.modesPart);
    this.cover(low, high, trip);
  }

  pieceAt(frequency: number): BandPiece {
    let first = 0;
    let last = this.pieces.length - 1;
    while (first < last) {
      const middle = (first + last) >> 1;
      if (this.pieces[middle].high < frequency) first = middle + 1;
      else last = middle;
    }
    return this.pieces[first];
  }

  /** Writes the phase, loss and one antenna's amplitude at evenly spaced frequencies, four numbers each. */
  sample(first: number, step: number, count: number, antenna: number, out: Float64Array): void {
    for (let bin = 0; bin < count; ) {
      const piece = this.pieceAt(first + bin * step);
      const isLast = piece === this.pieces[this.pieces.length - 1] || step === 0;
      const end = isLast ? count : Math.min(count, Math.max(bin, Math.floor((piece.high - first) / step)) + 1);
      piece.sample(first + bin * step, step, antenna, out.subarray(POINT_SIZE * bin, POINT_SIZE * end));
      bin = end;
    }
  }

  /** Expects slabs that were cut at `low`. */
  private cover(low: number, high: number, trip: RoundTrip): void {
    const { tolerance, omega } = this.sounding;
    const piece = new BandPiece(low, high, this.cutoff);
    if (fit(piece, trip, tolerance, this.workspace)) {
      this.pieces.push(piece);
    } else {
      trip.stepAt(high);
      const sectioned = trip.halfRetardance() > MANY_TURNS && SectionedTrip.over(piece, trip, tolerance);
      if (!sectioned) {
        const middle = this.middleOf(piece);
        this.cover(low, middle, trip);
        this.cover(middle, high, trip.prepare(middle));
        return;
      }
      this.coverHalves(piece, sectioned);
    }
    if (omega / TWO_PI >= low && omega / TWO_PI <= high) this.centre = trip.packet(omega / TWO_PI);
  }

  private coverHalves(whole: BandPiece, trip: SectionedTrip): void {
    const middle = this.middleOf(whole);
    for (const half of [
      new BandPiece(whole.low, middle, this.cutoff),
      new BandPiece(middle, whole.high, this.cutoff),
    ]) {
      const narrower = trip.within(half);
      if (fit(half, narrower, this.sounding.tolerance, this.workspace)) this.pieces.push(half);
      else this.coverHalves(half, narrower);
    }
  }

  private middleOf(piece: BandPiece): number {
    if (this.pieces.length > MOST_PIECES || piece.high - piece.low < ROUNDING * piece.high) {
      throw new InputError(
        "the echo changes too fast across the band to be followed. Raise solver.tolerance, or check the field's unit.",
      );
    }
    return piece.frequency(0);
  }
}
