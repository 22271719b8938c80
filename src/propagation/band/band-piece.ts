import { accelerated, scratch } from '../../base/accelerated.js';
import { lobattoCosines } from '../../base/chebyshev.js';
import { shortLived } from '../../base/pool.js';
import { fitSeries, POINT_SIZE, positionOf, sampleSeries, TRANSFER_SIZE } from '../band-series.simd.js';

const fitAll = accelerated({ fitSeries }, 'constant', 'read', 'result');
const sampleAll = accelerated({ sampleSeries }, 'read', 'scratch', 'result');

/**
 * Part of a band, as polynomials in v = (f − cutoff)^¼. The phase has a branch point at the cutoff, and this
 * variable moves it so far off that about ten nodes carry a whole MARSIS band.
 */
export class BandPiece {
  readonly middle: number;
  readonly halfWidth: number;
  /** By power, TRANSFER_SIZE to a row. It is empty until the piece is fitted. */
  coefficients: Float64Array = shortLived(0);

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

  get degree(): number {
    return this.coefficients.length / TRANSFER_SIZE - 1;
  }

  /** From −1 at the low end to 1 at the high end. */
  position(frequency: number): number {
    return positionOf(frequency, this.cutoff, this.middle, this.halfWidth);
  }

  frequency(position: number): number {
    const v = this.middle + this.halfWidth * position;
    return this.cutoff + v * v * v * v;
  }

  /** Takes the polynomials through the transfers at the Lobatto nodes, and gives a bound on their error. */
  interpolate(transfers: Float64Array, degree: number): number {
    this.coefficients = shortLived((degree + 1) * TRANSFER_SIZE);
    return fitAll(lobattoCosines(degree), transfers, this.coefficients, degree);
  }

  /** Fills `points` with those of one antenna, at evenly spaced frequencies. */
  sample(first: number, step: number, antenna: number, points: Float64Array): void {
    const { coefficients, cutoff, middle, halfWidth } = this;
    const count = points.length / POINT_SIZE;
    sampleAll(
      coefficients,
      scratch(count),
      points,
      coefficients.length,
      count,
      antenna,
      first,
      step,
      cutoff,
      middle,
      halfWidth,
    );
  }
}
