import { accelerated } from '../base/accelerated.js';
import { chebyshevSlopes } from '../base/chebyshev.js';
import { TWO_PI } from '../plasma/constants.js';
import {
  CO_POLAR,
  CROSS_POLAR,
  clenshaw,
  POINT_SIZE,
  positionOf,
  sampleSeries,
  sumSeries,
  TRANSFER_LOSS,
  TRANSFER_PHASE,
  TRANSFER_SIZE,
} from './band-series.simd.js';
import type { Workspace } from './workspace.js';

const sampleAll = accelerated({ sampleSeries }, 'read', 'scratch', 'result');
const sumAll = accelerated({ sumSeries }, 'read', 'read', 'result');

const ANTENNAS = [CO_POLAR, CROSS_POLAR];

/** The fraction of the power at the point from `at` on that the antenna hears. */
export const heardAt = (points: Float64Array, at: number): number =>
  points[at + 2] * points[at + 2] + points[at + 3] * points[at + 3];

/** Two-way group delays beyond vacuum, in seconds. */
export interface Delays {
  /** Of the two modes. */
  readonly mean: number;
  readonly betweenModes: number;
  /** Of the centre of the power that comes back. */
  readonly arrival: number;
}

/**
 * Part of a band, as Chebyshev series in v = (f − cutoff)^¼. The phase has a branch point at the cutoff, and this
 * variable moves it so far off that about ten nodes carry a whole MARSIS band.
 */
export class BandPiece {
  readonly middle: number;
  readonly halfWidth: number;
  /** By order, TRANSFER_SIZE to a row. */
  coefficients: number[] = [];
  private slopes: number[] | undefined;
  private readonly scratch = new Float64Array(8);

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

  /** df / d(position) */
  stretch(position: number): number {
    const v = this.middle + this.halfWidth * position;
    return 4 * v * v * v * this.halfWidth;
  }

  /** Fills `points` with those of one antenna, at evenly spaced frequencies. */
  sample(first: number, step: number, antenna: number, points: Float64Array, workspace: Workspace): void {
    const { coefficients, cutoff, middle, halfWidth } = this;
    const count = points.length / POINT_SIZE;
    sampleAll(
      coefficients,
      workspace.array('positions', count),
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

  /** What the sending antenna hears at each position. The points last until the next call. */
  coPolarPoints(positions: readonly number[], workspace: Workspace): Float64Array {
    const points = workspace.array('band points', POINT_SIZE * positions.length);
    sumAll(this.coefficients, positions, points, this.coefficients.length, positions.length, CO_POLAR);
    return points;
  }

  /** The loss in nepers at one position, and the fraction of the power there that the sending antenna hears. */
  coPolarAt(position: number): { loss: number; heard: number } {
    const { scratch } = this;
    clenshaw(this.coefficients, this.coefficients.length, position, CO_POLAR, scratch, 0);
    return { loss: scratch[TRANSFER_LOSS], heard: heardAt(scratch, 0) };
  }

  /**
   * The polarization e obeys de/dω = ∓i·(Δτ/2)·e in the two modes. So Δτ = 2·|de/dω| whatever mix of them is sent, and
   * −Im(e*·de/dω) is how far the centre of that mix lies behind their mean.
   */
  delays(position: number): Delays {
    this.slopes ??= chebyshevSlopes(this.coefficients, TRANSFER_SIZE);
    const { scratch } = this;
    let speed = 0;
    let lag = 0;
    for (const antenna of ANTENNAS) {
      clenshaw(this.slopes, this.slopes.length, position, antenna, scratch, 0);
      clenshaw(this.coefficients, this.coefficients.length, position, antenna, scratch, 4);
      speed += scratch[2] * scratch[2] + scratch[3] * scratch[3];
      lag += scratch[7] * scratch[2] - scratch[6] * scratch[3];
    }
    const perOmega = 1 / (TWO_PI * this.stretch(position));
    const mean = scratch[TRANSFER_PHASE] * perOmega;
    return { mean, betweenModes: 2 * Math.sqrt(speed) * perOmega, arrival: mean + lag * perOmega };
  }
}
