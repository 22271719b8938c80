import {
  addTo,
  countFrom,
  gather,
  HALF,
  type Input,
  type Int,
  LANE_COUNT,
  type LaneArray,
  type Lanes,
  laneArray,
  type Output,
  scatter,
  splat,
  ZERO,
} from '../base/lanes.js';
import { GYRO_EAST, SAMPLE_SIZE } from '../plasma/sample.js';

/** Orders go in pairs, 1 with 2 and 3 with 4, and each number below stands twice in a row: once for each of the pair. */
export const PAIR = 2;
/** For each order: cos mφ, sin mφ, and Qₘᵐ. */
export const ORDER_SIZE = 3 * PAIR;
/** For each order and each degree from it up: g, h, √((n + 1)² − m²) and its inverse. */
export const TERM_SIZE = 4 * PAIR;
/** For each degree: Σ (g cos mφ + h sin mφ)·Qₙᵐ, the same with √(n² − m²)·Qₙ₋₁ᵐ, and Σ m·(g sin mφ − h cos mφ)·Qₙᵐ. */
export const SUM_SIZE = 3 * PAIR;

/**
 * Sums over the orders from 1 up. The second of a pair starts a degree higher, so its sums stand one degree early. The
 * recurrence runs on Q = Pₙᵐ / sin θ, which is finite at the poles:
 *
 *   √((n + 1)² − m²)·Qₙ₊₁ᵐ = (2n + 1)·cos θ·Qₙᵐ − √(n² − m²)·Qₙ₋₁ᵐ.
 */
export function sumOrders(terms: Input, orders: Input, sums: Output, degree: Int, cosColatitude: number): void {
  const twiceCos = splat(2 * cosColatitude);
  for (let first = 1, firstTerm = 0; first <= degree; firstTerm += (degree + 1 - first) * TERM_SIZE, first += PAIR) {
    for (let member = 0; member < PAIR; member += LANE_COUNT) {
      const at = ((first - 1) / PAIR) * ORDER_SIZE + member;
      const order = countFrom(first + member);
      const cos = gather(orders, at, 1);
      const sin = gather(orders, at + PAIR, 1);
      let current = gather(orders, at + 2 * PAIR, 1);
      let below = ZERO;
      let weight = (order + HALF) * twiceCos;
      for (let n = first, term = firstTerm + member; n <= degree; n++, term += TERM_SIZE) {
        const g = gather(terms, term, 1);
        const h = gather(terms, term + PAIR, 1);
        const inPhase = g * cos + h * sin;
        const to = n * SUM_SIZE + member;
        addTo(sums, to, 1, inPhase * current);
        addTo(sums, to + PAIR, 1, inPhase * below);
        addTo(sums, to + 2 * PAIR, 1, order * (g * sin - h * cos) * current);
        const next = (weight * current - below) * gather(terms, term + 3 * PAIR, 1);
        below = gather(terms, term + 2 * PAIR, 1) * current;
        current = next;
        weight += twiceCos;
      }
    }
  }
}

/** The series of `sumDegrees` is taken this many degrees at a time, so it must hold a multiple of them. */
export const DEGREES_PER_STEP = 8;

function cubic(series: Input, at: Int, x: Lanes, square: Lanes): Lanes {
  return splat(series[at]) + x * splat(series[at + 3]) + square * (splat(series[at + 6]) + x * splat(series[at + 9]));
}

/**
 * Writes east, north and up: each is Σ sₙ·ratioⁿ⁺², with the three sₙ of a degree side by side. Unlike the terms of
 * Horner's rule, those of one step do not wait on each other.
 */
export function sumDegrees(series: Input, length: Int, ratio: Lanes, out: LaneArray, to: Int): void {
  const square = ratio * ratio;
  const fourth = square * square;
  const eighth = fourth * fourth;
  for (let axis = 0; axis < 3; axis++) {
    let sum = ZERO;
    for (let at = length - 3 * DEGREES_PER_STEP + axis; at >= 0; at -= 3 * DEGREES_PER_STEP)
      sum = sum * eighth + (cubic(series, at, ratio, square) + fourth * cubic(series, at + 12, ratio, square));
    out[to + axis] = sum * square;
  }
}

/** Writes the field, in tesla, into a sample for each altitude above the datum's radius. */
export function writeFields(
  series: Input,
  altitudes: Input,
  samples: Output,
  length: Int,
  count: Int,
  referenceRadius: number,
  radius: number,
): void {
  const field = laneArray(3);
  for (let one = 0; one < count; one += LANE_COUNT) {
    sumDegrees(series, length, splat(referenceRadius) / (splat(radius) + gather(altitudes, one, 1)), field, 0);
    for (let axis = 0; axis < 3; axis++)
      scatter(samples, one * SAMPLE_SIZE + GYRO_EAST + axis, SAMPLE_SIZE, field[axis]);
  }
}
