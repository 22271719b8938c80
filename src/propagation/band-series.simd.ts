import { cosineTransform, toMonomials } from '../base/chebyshev.simd.js';
import {
  countFrom,
  gather,
  type Input,
  type Int,
  LANE_COUNT,
  type LaneArray,
  type Lanes,
  type Output,
  scatter,
  splat,
  sqrt,
  ZERO,
} from '../base/lanes.js';

/**
 * The two-way transfer at one frequency is six numbers, at these offsets. An antenna hears exp(−loss − i·phase) times
 * its own complex amplitude. The co-polar and cross-polar amplitudes have unit power together.
 */
export const TRANSFER_PHASE = 0;
export const TRANSFER_LOSS = 1;
export const CO_POLAR = 2;
export const CROSS_POLAR = 4;
export const TRANSFER_SIZE = 6;
/** A point of a band is the phase, the loss and one antenna's complex amplitude. */
export const POINT_SIZE = 4;

/** A piece's degree is no higher than this. */
export const HIGHEST_DEGREE = 33;

/** From −1 at a piece's low end to 1 at its high end, in v = (f − cutoff)^¼. */
export function positionOf(frequency: Lanes, cutoff: number, middle: number, halfWidth: number): Lanes {
  return (sqrt(sqrt(frequency - splat(cutoff))) - splat(middle)) * splat(1 / halfWidth);
}

/** df / d(position) */
export function stretchAt(position: Lanes, middle: number, halfWidth: number): Lanes {
  const v = splat(middle) + splat(halfWidth) * position;
  return splat(4 * halfWidth) * v * v * v;
}

/** A series' last term may be small by chance, so it counts as no less than the one before it over this. */
export const TRUSTED_DECAY: number = 8;

/**
 * Writes the polynomials through the transfers at the Lobatto nodes, by power and TRANSFER_SIZE to a row. It gives the size of
 * their last Chebyshev terms. What they leave out is smaller still.
 */
export function fitSeries(cosines: Input, transfers: Input, series: Output, degree: Int): number {
  cosineTransform(cosines, transfers, series, degree, TRANSFER_SIZE);
  let tail: number = 0;
  for (let at = degree * TRANSFER_SIZE; at < (degree + 1) * TRANSFER_SIZE; at++)
    tail = Math.max(tail, Math.max(Math.abs(series[at]), Math.abs(series[at - TRANSFER_SIZE]) / TRUSTED_DECAY));
  toMonomials(series, degree, TRANSFER_SIZE);
  return tail;
}

/** Writes the point at a position, by Horner's rule. */
export function sumSeries(series: Input, length: Int, x: Lanes, antenna: Int, out: LaneArray, to: Int): void {
  let phase = ZERO;
  let loss = ZERO;
  let re = ZERO;
  let im = ZERO;
  for (let at = length - TRANSFER_SIZE; at >= 0; at -= TRANSFER_SIZE) {
    phase = phase * x + splat(series[at + TRANSFER_PHASE]);
    loss = loss * x + splat(series[at + TRANSFER_LOSS]);
    re = re * x + splat(series[at + antenna]);
    im = im * x + splat(series[at + antenna + 1]);
  }
  out[to] = phase;
  out[to + 1] = loss;
  out[to + 2] = re;
  out[to + 3] = im;
}

const POINTS_AT_ONCE = 4;
/** Roots are slow, so each position is found this many points early, and the processor sums others while it waits. */
const POINTS_AHEAD = 2 * POINTS_AT_ONCE;

/**
 * The same rule at four positions, with neighbouring series in the lanes, which needs an eighth of the loads. The phase and loss, which
 * both antennas share, go beside this antenna's own amplitude, so that eight sums are under way at once. Spare points fall off the end.
 */
function sumAtFour(series: Input, length: Int, antenna: Int, positions: Input, bin: Int, points: Output): void {
  const w = splat(positions[bin]);
  const x = splat(positions[bin + 1]);
  const y = splat(positions[bin + 2]);
  const z = splat(positions[bin + 3]);
  for (let part = 0; part < CO_POLAR; part += LANE_COUNT) {
    const top = length - TRANSFER_SIZE + part;
    let sharedW = gather(series, top, 1);
    let sharedX = sharedW;
    let sharedY = sharedW;
    let sharedZ = sharedW;
    let ownW = gather(series, top + antenna, 1);
    let ownX = ownW;
    let ownY = ownW;
    let ownZ = ownW;
    for (let at = top - TRANSFER_SIZE; at >= 0; at -= TRANSFER_SIZE) {
      const shared = gather(series, at, 1);
      sharedW = sharedW * w + shared;
      sharedX = sharedX * x + shared;
      sharedY = sharedY * y + shared;
      sharedZ = sharedZ * z + shared;
      const own = gather(series, at + antenna, 1);
      ownW = ownW * w + own;
      ownX = ownX * x + own;
      ownY = ownY * y + own;
      ownZ = ownZ * z + own;
    }
    const to = bin * POINT_SIZE + part;
    scatter(points, to, 1, sharedW);
    scatter(points, to + CO_POLAR, 1, ownW);
    scatter(points, to + POINT_SIZE, 1, sharedX);
    scatter(points, to + POINT_SIZE + CO_POLAR, 1, ownX);
    scatter(points, to + 2 * POINT_SIZE, 1, sharedY);
    scatter(points, to + 2 * POINT_SIZE + CO_POLAR, 1, ownY);
    scatter(points, to + 3 * POINT_SIZE, 1, sharedZ);
    scatter(points, to + 3 * POINT_SIZE + CO_POLAR, 1, ownZ);
  }
}

/** Writes a point for each of some evenly spaced frequencies. `positions` is for its own use. */
export function sampleSeries(
  series: Input,
  positions: Output,
  points: Output,
  length: Int,
  count: Int,
  antenna: Int,
  first: number,
  step: number,
  cutoff: number,
  middle: number,
  halfWidth: number,
): void {
  for (let bin = -POINTS_AHEAD; bin < count; bin += POINTS_AT_ONCE) {
    for (let next = bin + POINTS_AHEAD; next < bin + POINTS_AHEAD + POINTS_AT_ONCE; next += LANE_COUNT)
      scatter(positions, next, 1, positionOf(splat(first) + countFrom(next) * splat(step), cutoff, middle, halfWidth));
    if (bin >= 0) sumAtFour(series, length, antenna, positions, bin, points);
  }
}
