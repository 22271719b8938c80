const GOLDEN = (3 - Math.sqrt(5)) / 2;
const MOST_ROUNDS = 200;

export interface Peak {
  readonly at: number;
  readonly value: number;
}

/**
 * The maximum between `low` and `high`, from a point inside that is no lower than both ends.
 * It takes the top of a parabola through the three points, and a golden section at times so that it cannot stall
 * (Brent 1973, Algorithms for Minimization without Derivatives, chapter 5).
 */
export function refinePeak(curve: (x: number) => number, low: Peak, inside: Peak, high: Peak, width: number): Peak {
  let a = low;
  let b = inside;
  let c = high;
  for (let round = 0; round < MOST_ROUNDS && c.at - a.at > width; round++) {
    const left = b.at - a.at;
    const right = c.at - b.at;
    const fallLeft = b.value - a.value;
    const fallRight = b.value - c.value;
    const vertex = (right * right * fallLeft - left * left * fallRight) / (2 * (right * fallLeft + left * fallRight));
    const roomier = right > left ? right : -left;
    let move = round % 4 === 3 || !Number.isFinite(vertex) ? GOLDEN * roomier : vertex;
    if (Math.abs(move) < width / 3) move = (Math.sign(roomier) * width) / 3;
    const probe = { at: b.at + move, value: curve(b.at + move) };
    if (probe.value > b.value) {
      if (move > 0) a = b;
      else c = b;
      b = probe;
    } else if (move > 0) c = probe;
    else a = probe;
  }
  return b;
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
  return Array.from({ length: count }, (_, index) => (count === 1 ? from : from + ((to - from) * index) / (count - 1)));
}
