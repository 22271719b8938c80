import type { Output } from './lanes.js';

/** A bracket is three points in rising order, each a place and a value. The middle one is no lower than the ends. */
const LOW = 0;
export const INSIDE = 2;
const HIGH = 4;
/** Then the count of probes so far. */
const ROUND = 6;
export const BRACKET_SIZE = 7;

/** (3 − √5) / 2 */
const GOLDEN: number = 0.3819660112501051;
const MOST_ROUNDS: number = 200;

export function openBracket(
  bracket: Output,
  low: number,
  lowValue: number,
  inside: number,
  insideValue: number,
  high: number,
  highValue: number,
): void {
  bracket[LOW] = low;
  bracket[LOW + 1] = lowValue;
  bracket[INSIDE] = inside;
  bracket[INSIDE + 1] = insideValue;
  bracket[HIGH] = high;
  bracket[HIGH + 1] = highValue;
  bracket[ROUND] = 0;
}

export function isWiderThan(bracket: Output, width: number): boolean {
  return bracket[ROUND] < MOST_ROUNDS && bracket[HIGH] - bracket[LOW] > width;
}

/**
 * Where to look next for the maximum: at the top of a parabola through the three points, and at a golden section at times
 * so that it cannot stall (Brent 1973, Algorithms for Minimization without Derivatives, chapter 5). A highest point at
 * an end is most often the maximum itself, which one probe beside it shows.
 */
export function nextProbe(bracket: Output, width: number): number {
  const left = bracket[INSIDE] - bracket[LOW];
  const right = bracket[HIGH] - bracket[INSIDE];
  const fallLeft = bracket[INSIDE + 1] - bracket[LOW + 1];
  const fallRight = bracket[INSIDE + 1] - bracket[HIGH + 1];
  const vertex = (right * right * fallLeft - left * left * fallRight) / (2 * (right * fallLeft + left * fallRight));
  const roomier = right > left ? right : -left;
  let move = bracket[ROUND] % 4 === 3 || !(Math.abs(vertex) < left + right) ? GOLDEN * roomier : vertex;
  if (Math.abs(move) < width / 3 || left === 0 || right === 0) move = (roomier > 0 ? width : -width) / 3;
  return bracket[INSIDE] + move;
}

export function narrow(bracket: Output, probe: number, value: number): void {
  const isHigher = value > bracket[INSIDE + 1];
  const end = probe > bracket[INSIDE] === isHigher ? LOW : HIGH;
  bracket[end] = isHigher ? bracket[INSIDE] : probe;
  bracket[end + 1] = isHigher ? bracket[INSIDE + 1] : value;
  if (isHigher) {
    bracket[INSIDE] = probe;
    bracket[INSIDE + 1] = value;
  }
  bracket[ROUND] += 1;
}
