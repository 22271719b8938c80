// Figures of one piece of a band, between two positions in it.
import { BRACKET_SIZE, INSIDE, isWiderThan, narrow, nextProbe, openBracket } from '../base/bracket.simd.js';
import { clearParts } from '../base/copy.simd.js';
import { exp, log } from '../base/elementary.simd.js';
import { GAUSS_MIDDLE_WEIGHT, GAUSS_OFFSET, GAUSS_SIDE_WEIGHT } from '../base/gauss-rule.js';
import {
  countFrom,
  gather,
  HALF,
  type Input,
  type Int,
  LANE_COUNT,
  type LaneArray,
  type Lanes,
  laneArray,
  least,
  MOST_LANES,
  numberArray,
  type Output,
  scatter,
  splat,
  sqrt,
  TWO,
  toInt,
  unsplat,
  ZERO,
} from '../base/lanes.js';
import { DB_PER_NEPER, NULL_DEPTH_DB, TWO_PI } from '../plasma/constants.js';
import {
  CO_POLAR,
  CROSS_POLAR,
  HIGHEST_DEGREE,
  POINT_SIZE,
  stretchAt,
  sumSeries,
  TRANSFER_LOSS,
  TRANSFER_PHASE,
  TRANSFER_SIZE,
} from './band-series.simd.js';

/** The fraction of a point's power that the antenna hears. */
function heardOf(point: LaneArray): Lanes {
  return point[2] * point[2] + point[3] * point[3];
}

/** Powers count from the least loss at either end, in nepers, so that hundreds of dB cannot underflow. */
export const LEAST_LOSS = 0;
/** Then in hertz, each in a part for the even panels and one for the odd: what the antenna hears, and all that comes back. */
export const HEARD_POWER = 1;
export const ALL_POWER = HEARD_POWER + MOST_LANES;
export const POWERS_SIZE = ALL_POWER + MOST_LANES;

/** Sums the power over frequency, in more panels where the loss is steep. */
export function sumPower(
  series: Input,
  powers: Output,
  length: Int,
  from: number,
  to: number,
  middle: number,
  halfWidth: number,
): void {
  const point = laneArray(2 * POINT_SIZE);
  sumSeries(series, length, splat(from), CO_POLAR, point, 0);
  sumSeries(series, length, splat(to), CO_POLAR, point, POINT_SIZE);
  const leastLoss = least(point[TRANSFER_LOSS], point[POINT_SIZE + TRANSFER_LOSS]);
  const fall = Math.abs(unsplat(point[TRANSFER_LOSS] - point[POINT_SIZE + TRANSFER_LOSS]));
  const degree = length / TRANSFER_SIZE - 1;
  const panels = MOST_LANES * toInt(Math.ceil((((to - from) * degree) / 2 + Math.min(1000, fall)) / MOST_LANES));
  const width = splat((to - from) / panels);
  powers[LEAST_LOSS] = unsplat(leastLoss);
  for (let part = 0; part < MOST_LANES; part += LANE_COUNT) {
    let heard = ZERO;
    let all = ZERO;
    for (let panel = part; panel < panels; panel += MOST_LANES) {
      for (let node = -1; node <= 1; node++) {
        const position = splat(from) + (countFrom(panel) + splat(0.5 + GAUSS_OFFSET * node)) * width;
        sumSeries(series, length, position, CO_POLAR, point, 0);
        const weight = splat(node === 0 ? GAUSS_MIDDLE_WEIGHT : GAUSS_SIDE_WEIGHT) * width;
        const power = weight * stretchAt(position, middle, halfWidth) * exp(TWO * (leastLoss - point[TRANSFER_LOSS]));
        heard += power * heardOf(point);
        all += power;
      }
    }
    scatter(powers, HEARD_POWER + part, 1, heard);
    scatter(powers, ALL_POWER + part, 1, all);
  }
}

/** Two-way group delays beyond vacuum, in seconds: the two modes' mean, that between them, and that of the power's centre. */
export const MEAN_DELAY = 0;
export const MODE_DELAY = 1;
export const ARRIVAL_DELAY = 2;
export const DELAYS_SIZE = 3;

/**
 * Writes the delays at evenly spaced positions. The polarization e obeys de/dω = ∓i·(Δτ/2)·e in the two modes. So
 * Δτ = 2·|de/dω| whatever mix of them is sent, and −Im(e*·de/dω) is how far the centre of that mix lies behind their mean.
 */
export function writeDelays(
  series: Input,
  delays: Output,
  length: Int,
  count: Int,
  first: number,
  step: number,
  middle: number,
  halfWidth: number,
): void {
  const slopes = numberArray((HIGHEST_DEGREE + 1) * TRANSFER_SIZE);
  const slope = laneArray(POINT_SIZE);
  const point = laneArray(POINT_SIZE);
  for (let at = TRANSFER_SIZE, power = 1; at < length; power++)
    for (let part = 0; part < TRANSFER_SIZE; part++, at++) slopes[at - TRANSFER_SIZE] = series[at] * power;
  clearParts(slopes, 0, length - TRANSFER_SIZE, length);
  for (let one = 0; one < count; one += LANE_COUNT) {
    const position = splat(first) + countFrom(one) * splat(step);
    let speed = ZERO;
    let lag = ZERO;
    for (let antenna = CO_POLAR; antenna <= CROSS_POLAR; antenna += CROSS_POLAR - CO_POLAR) {
      sumSeries(slopes, length, position, antenna, slope, 0);
      sumSeries(series, length, position, antenna, point, 0);
      speed += heardOf(slope);
      lag += point[3] * slope[2] - point[2] * slope[3];
    }
    const omegaStretch = splat(TWO_PI) * stretchAt(position, middle, halfWidth);
    scatter(delays, one * DELAYS_SIZE + MEAN_DELAY, DELAYS_SIZE, slope[TRANSFER_PHASE] / omegaStretch);
    scatter(delays, one * DELAYS_SIZE + MODE_DELAY, DELAYS_SIZE, (TWO * sqrt(speed)) / omegaStretch);
    scatter(delays, one * DELAYS_SIZE + ARRIVAL_DELAY, DELAYS_SIZE, (slope[TRANSFER_PHASE] + lag) / omegaStretch);
  }
}

/** The grid is finer than the series can wiggle, so a null between any two of its points is found. */
export const POINTS_PER_DEGREE = 6;
/** A maximum that stands less than this above its neighbours is rounding. */
const FLAT_DB: number = 1e-9;
/** How closely a null is placed, in a piece's positions from −1 to 1. */
const NULL_WIDTH: number = 1e-7;
/** It keeps the logarithm of a complete null finite. */
const LEAST_HEARD: number = 1e-300;
/** A point of the grid is its position, and then two losses in dB: of all that the antenna hears, and of its polarization alone. */
const HEARD_LOSS = 1;
const FADING_LOSS = 2;
const GRID_SIZE = 3;

function writeLosses(series: Input, length: Int, position: Lanes, point: LaneArray): void {
  sumSeries(series, length, position, CO_POLAR, point, 0);
  const fade = ZERO - splat(DB_PER_NEPER) * HALF * log(heardOf(point) + splat(LEAST_HEARD));
  point[FADING_LOSS] = least(splat(NULL_DEPTH_DB), fade);
  point[HEARD_LOSS] = splat(DB_PER_NEPER) * point[TRANSFER_LOSS] + point[FADING_LOSS];
}

/** For each of the two losses in turn, writes where it is deepest and how deep. Each maximum is followed to its top. */
export function findDeepest(
  series: Input,
  cosines: Input,
  deepest: Output,
  length: Int,
  from: number,
  to: number,
): void {
  const grid = numberArray((POINTS_PER_DEGREE * HIGHEST_DEGREE + MOST_LANES) * GRID_SIZE);
  const point = laneArray(POINT_SIZE);
  const bracket = numberArray(BRACKET_SIZE);
  const steps = POINTS_PER_DEGREE * (length / TRANSFER_SIZE - 1);
  for (let one = 0; one <= steps; one += LANE_COUNT) {
    const position = splat((from + to) / 2) - splat((to - from) / 2) * gather(cosines, one, 1);
    writeLosses(series, length, position, point);
    point[0] = position;
    for (let part = 0; part < GRID_SIZE; part++) scatter(grid, one * GRID_SIZE + part, GRID_SIZE, point[part]);
  }
  for (let loss = HEARD_LOSS, found = 0; loss <= FADING_LOSS; loss++, found += 2) {
    deepest[found] = from;
    deepest[found + 1] = Number.NEGATIVE_INFINITY;
    for (let at = 0; at <= steps * GRID_SIZE; at += GRID_SIZE) {
      const before = at > 0 ? at - GRID_SIZE : at;
      const after = at < steps * GRID_SIZE ? at + GRID_SIZE : at;
      const value = grid[at + loss];
      if (value < grid[before + loss] || value < grid[after + loss]) continue;
      openBracket(bracket, grid[before], grid[before + loss], grid[at], value, grid[after], grid[after + loss]);
      const isFlat = value - Math.min(grid[before + loss], grid[after + loss]) < FLAT_DB;
      while (!isFlat && isWiderThan(bracket, NULL_WIDTH)) {
        const probe = nextProbe(bracket, NULL_WIDTH);
        writeLosses(series, length, splat(probe), point);
        narrow(bracket, probe, unsplat(point[loss]));
      }
      if (bracket[INSIDE + 1] > deepest[found + 1]) {
        deepest[found] = bracket[INSIDE];
        deepest[found + 1] = bracket[INSIDE + 1];
      }
    }
  }
}
