import { BRACKET_SIZE, INSIDE, isWiderThan, narrow, nextProbe, openBracket } from './bracket.simd.js';

const MOST_ROUNDS = 200;

export interface Peak {
  readonly at: number;
  readonly value: number;
}

/** The maximum between `low` and `high`, placed to within `width`, from a point inside that is no lower than both ends. */
export function refinePeak(curve: (x: number) => number, low: Peak, inside: Peak, high: Peak, width: number): Peak {
  const bracket = new Float64Array(BRACKET_SIZE);
  openBracket(bracket, low.at, low.value, inside.at, inside.value, high.at, high.value);
  while (isWiderThan(bracket, width)) {
    const probe = nextProbe(bracket, width);
    narrow(bracket, probe, curve(probe));
  }
  return { at: bracket[INSIDE], value: bracket[INSIDE + 1] };
}

/** Where a condition that holds at `inside` stops holding on the way to `outside`. Returns a point where it holds. */
export function bisect(holds: (x: number) => boolean, inside: number, outside: number, rounds = 48): number {
  let yes = inside;
  let no = outside;
  for (let round = 0; round < rounds; round++) {
    const middle = (yes + no) / 2;
    if (holds(middle)) yes = middle;
    else no = middle;
  }
  return yes;
}

/**
 * The root of a curve that is positive at `low` and negative at `high`, to this fraction of itself. It is false position,
 * with the Illinois rule that keeps both ends moving (Dowell and Jarratt 1971, BIT 11, 168).
 */
export function findRoot(curve: (x: number) => number, low: number, high: number, fraction: number): number {
  let kept = { at: low, value: curve(low) };
  let latest = { at: high, value: curve(high) };
  for (let round = 0; round < MOST_ROUNDS && latest.value !== 0; round++) {
    if (Math.abs(latest.at - kept.at) <= fraction * latest.at) break;
    const at = latest.at - (latest.value * (latest.at - kept.at)) / (latest.value - kept.value);
    const next = { at, value: curve(at) };
    kept = next.value * latest.value < 0 ? latest : { at: kept.at, value: kept.value / 2 };
    latest = next;
  }
  return latest.at;
}

/** The index of the last of the rising values that is at or below `x`, or −1. */
export function lastAtOrBelow(values: readonly number[], x: number): number {
  let low = -1;
  for (let high = values.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (values[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

export function linspace(from: number, to: number, count: number): number[] {
  const values: number[] = [];
  for (let index = 0; index < count; index++)
    values.push(count === 1 ? from : from + ((to - from) * index) / (count - 1));
  return values;
}
