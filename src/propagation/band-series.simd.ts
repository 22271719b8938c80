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

/**
 * The same rule at four positions, with neighbouring series in the lanes, which needs an eighth of the loads. `top` is the offset
 * of their highest power. Spare points fall off the end.
 */
function sumAtFour(series: Input, top: Int, positions: Input, bin: Int, points: Output, to: Int): void {
  const w = splat(positions[bin]);
  const x = splat(positions[bin + 1]);
  const y = splat(positions[bin + 2]);
  const z = splat(positions[bin + 3]);
  let atW = gather(series, top, 1);
  let atX = atW;
  let atY = atW;
  let atZ = atW;
  for (let at = top - TRANSFER_SIZE; at >= 0; at -= TRANSFER_SIZE) {
    const coefficient = gather(series, at, 1);
    atW = atW * w + coefficient;
    atX = atX * x + coefficient;
    atY = atY * y + coefficient;
    atZ = atZ * z + coefficient;
  }
  scatter(points, to, 1, atW);
  scatter(points, to + POINT_SIZE, 1, atX);
  scatter(points, to + 2 * POINT_SIZE, 1, atY);
  scatter(points, to + 3 * POINT_SIZE, 1, atZ);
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
  for (let bin = 0; bin < count; bin += LANE_COUNT)
    scatter(positions, bin, 1, positionOf(splat(first) + countFrom(bin) * splat(step), cutoff, middle, halfWidth));
  for (let part = 0; part < POINT_SIZE; part += LANE_COUNT) {
    const top = length - TRANSFER_SIZE + (part < CO_POLAR ? part : antenna + part - CO_POLAR);
    for (let bin = 0; bin < count; bin += POINTS_AT_ONCE)
      sumAtFour(series, top, positions, bin, points, bin * POINT_SIZE + part);
  }
}
