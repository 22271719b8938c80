import { bisect, type Peak, refinePeak } from '../../base/search.js';
import { inset } from '../../medium/medium.js';

const POINTS_PER_INTERVAL = 4;
/** Maxima this far below the highest point cannot overtake it. */
const WORTH_REFINING = 0.8;
/** A maximum is placed to within this fraction of the two steps about it. */
const PEAK_WIDTH = 1e-4;
/** The curve is smooth at a breakpoint if its two sides differ by less than this fraction. */
const SMOOTH_STEP = 1e-7;

type Curve = (height: number) => number;

/** From the radar down: on both sides of each breakpoint, and between breakpoints. */
function scanHeights(breakpoints: readonly number[]): number[] {
  const heights: number[] = [];
  for (let interval = breakpoints.length - 1; interval > 0; interval--) {
    const margin = inset(breakpoints[interval] - breakpoints[interval - 1]);
    const top = breakpoints[interval] - margin;
    const spacing = (top - breakpoints[interval - 1] - margin) / (POINTS_PER_INTERVAL - 1);
    for (let point = 0; point < POINTS_PER_INTERVAL; point++) heights.push(top - point * spacing);
  }
  return heights;
}

/** A curve at those heights, and at each maximum that may reach `level`. */
function scan(curve: Curve, heights: readonly number[], level: number): Peak[] {
  const values = heights.map((height) => curve(height));
  const points: Peak[] = [];
  let highest = 0;
  for (let one = 0; one < heights.length; one++) {
    const value = values[one];
    // The two sides of a smooth breakpoint are one point, or a maximum beside it would have no bracket.
    if (one > 0 && one % POINTS_PER_INTERVAL === 0 && Math.abs(value - values[one - 1]) < SMOOTH_STEP * value) continue;
    points.push({ at: heights[one], value });
    highest = Math.max(highest, value);
  }
  const floor = WORTH_REFINING * Math.min(highest, level);
  const refined = points.slice();
  /** Three equal points in a row lie on a uniform layer, which hides no maximum. */
  const isLevel = (first: number): boolean =>
    first >= 0 &&
    first + 2 < points.length &&
    points[first].value === points[first + 1].value &&
    points[first].value === points[first + 2].value;
  for (let index = 0; index < points.length; index++) {
    const point = points[index];
    const above = points[Math.max(0, index - 1)];
    const below = points[Math.min(points.length - 1, index + 1)];
    if (point.value <= floor || point.value < above.value || point.value < below.value) continue;
    if (isLevel(index - 2) || isLevel(index - 1) || isLevel(index)) continue;
    refined[index] = refinePeak(curve, below, point, above, PEAK_WIDTH * (above.at - below.at));
  }
  return refined;
}

export interface LevelCrossing {
  /** The height nearest the radar at which the curve reaches the level, or null if it never does. */
  readonly height: number | null;
  /** The curve's highest value. It is exact if it lies below the level. */
  readonly highest: number;
}

export function firstCrossing(curve: Curve, breakpoints: readonly number[], level: number): LevelCrossing {
  const points = scan(curve, scanHeights(breakpoints), level);
  const first = points.findIndex(({ value }) => value >= level);
  const highest = points.reduce((most, { value }) => Math.max(most, value), 0);
  if (first <= 0) return { highest, height: first < 0 ? null : breakpoints[breakpoints.length - 1] };
  return { highest, height: bisect((height) => curve(height) >= level, points[first].at, points[first - 1].at) };
}
