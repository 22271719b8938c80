const MOST_ROUNDS = 200;

export interface Peak {
  readonly at: number;
  readonly value: number;
}

/** (3 − √5) / 2 */
const GOLDEN = 0.3819660112501051;

/**
 * The maximum between two points, placed to within `width`, from a point between them that is no lower than both. It looks at the
 * top of a parabola through the three, and at a golden section at times so that it cannot stall (Brent 1973, Algorithms for
 * Minimization without Derivatives, chapter 5).
 */
export function refinePeak(curve: (x: number) => number, first: Peak, between: Peak, last: Peak, width: number): Peak {
  let [low, inside, high] = [first, between, last];
  for (let round = 0; round < MOST_ROUNDS && high.at - low.at > width; round++) {
    const [left, right] = [inside.at - low.at, high.at - inside.at];
    const [fallLeft, fallRight] = [inside.value - low.value, inside.value - high.value];
    const vertex = (right * right * fallLeft - left * left * fallRight) / (2 * (right * fallLeft + left * fallRight));
    const roomier = right > left ? right : -left;
    let move = round % 4 === 3 || !(Math.abs(vertex) < left + right) ? GOLDEN * roomier : vertex;
    // A highest point at an end is most often the maximum itself, which one probe beside it shows.
    if (Math.abs(move) < width / 3 || left === 0 || right === 0) move = (roomier > 0 ? width : -width) / 3;
    const probe = { at: inside.at + move, value: curve(inside.at + move) };
    const isHigher = probe.value > inside.value;
    if (move > 0 === isHigher) low = isHigher ? inside : probe;
    else high = isHigher ? inside : probe;
    if (isHigher) inside = probe;
  }
  return inside;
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
