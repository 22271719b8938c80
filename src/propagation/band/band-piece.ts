import { chebyshevSeries, horner, toMonomials } from '../../base/chebyshev.js';
import { complex } from '../../base/complex.js';
import { runKernel } from '../../kernels/run.js';
import type { Antenna } from '../../plasma/polarization.js';
import type { TripTransfer } from './round-trip.js';

/** A series' last term may be small by chance, so it counts as no less than the one before it over this. */
export const TRUSTED_DECAY = 8;

/**
 * Part of a band, against v = (f − cutoff)^¼. The phase has a branch point at the cutoff, and this variable moves it so far off
 * that about ten nodes carry a whole MARSIS band. A position runs from −1 at the low end to 1 at the high end.
 */
export class BandSpan {
  readonly middle: number;
  readonly halfWidth: number;

  constructor(
    readonly low: number,
    readonly high: number,
    readonly cutoff: number,
  ) {
    const from = Math.sqrt(Math.sqrt(low - cutoff));
    const to = Math.sqrt(Math.sqrt(high - cutoff));
    this.middle = (from + to) / 2;
    this.halfWidth = (to - from) / 2;
  }

  position(frequency: number): number {
    return (Math.sqrt(Math.sqrt(frequency - this.cutoff)) - this.middle) / this.halfWidth;
  }

  frequency(position: number): number {
    const v = this.middle + this.halfWidth * position;
    return this.cutoff + v * v * v * v;
  }

  /** df / d(position) */
  hertzPerPosition(position: number): number {
    const v = this.middle + this.halfWidth * position;
    return 4 * this.halfWidth * v * v * v;
  }
}

/** What a band's polynomials give at one frequency, or its slope by position. */
export type BandPoint = Omit<TripTransfer, 'halfRetardance'>;

const PARTS: readonly ((point: BandPoint) => number)[] = [
  ({ phase }) => phase,
  ({ loss }) => loss,
  ({ coPolar }) => coPolar.re,
  ({ coPolar }) => coPolar.im,
  ({ crossPolar }) => crossPolar.re,
  ({ crossPolar }) => crossPolar.im,
];

function pointOf([phase, loss, coRe, coIm, crossRe, crossIm]: readonly (readonly number[])[], x: number): BandPoint {
  return {
    phase: horner(phase, x),
    loss: horner(loss, x),
    coPolar: complex(horner(coRe, x), horner(coIm, x)),
    crossPolar: complex(horner(crossRe, x), horner(crossIm, x)),
  };
}

/** The polynomials through the transfers at a span's Lobatto nodes. */
export class BandPiece {
  readonly degree: number;
  /** The size of their last Chebyshev terms. What they leave out is smaller still. */
  readonly error: number = 0;
  /** One for each of PARTS, by rising power. */
  private readonly polynomials: number[][] = [];
  private slopes: number[][] | undefined;

  constructor(
    readonly span: BandSpan,
    transfers: readonly BandPoint[],
  ) {
    this.degree = transfers.length - 1;
    for (const part of PARTS) {
      const series = chebyshevSeries(transfers.map(part));
      this.error = Math.max(
        this.error,
        Math.abs(series[this.degree]),
        Math.abs(series[this.degree - 1]) / TRUSTED_DECAY,
      );
      this.polynomials.push(toMonomials(series));
    }
  }

  at(position: number): BandPoint {
    return pointOf(this.polynomials, position);
  }

  slopeAt(position: number): BandPoint {
    this.slopes ??= this.polynomials.map((terms) => terms.slice(1).map((term, power) => term * (power + 1)));
    return pointOf(this.slopes, position);
  }

  /** The nepers that the wave loses, and the fraction of the rest that the sending antenna hears. */
  heardAt(position: number): { loss: number; share: number } {
    const { polynomials } = this;
    return {
      loss: horner(polynomials[1], position),
      share: horner(polynomials[2], position) ** 2 + horner(polynomials[3], position) ** 2,
    };
  }

  /** Fills `points` with the phase, the loss and one antenna's amplitude, at evenly spaced frequencies. */
  sample(first: number, step: number, antenna: Antenna, points: Float64Array): void {
    const { polynomials, span } = this;
    const [re, im] = polynomials.slice(2 + 2 * antenna);
    const series: number[] = [];
    for (let power = 0; power <= this.degree; power++)
      series.push(polynomials[0][power], polynomials[1][power], re[power], im[power]);
    runKernel('sampleSeries', points, series, first - span.cutoff, step, span.middle, span.halfWidth);
  }
}
