/** A Gauss–Legendre rule on an interval of length 1 (Abramowitz and Stegun 1964, Handbook of Mathematical Functions, 25.4.29). */
export interface GaussRule {
  /** Of each node from the interval's middle, falling. */
  readonly offsets: readonly number[];
  readonly weights: readonly number[];
}

/** This rule is exact to degree five. */
export const THREE_NODES: GaussRule = {
  offsets: [Math.sqrt(0.15), 0, -Math.sqrt(0.15)],
  weights: [5 / 18, 8 / 18, 5 / 18],
};

const [INNER, OUTER] = [-1, 1].map((sign) => Math.sqrt(5 + sign * 2 * Math.sqrt(10 / 7)) / 6);
const [INNER_WEIGHT, OUTER_WEIGHT] = [1, -1].map((sign) => (322 + sign * 13 * Math.sqrt(70)) / 1800);

/** This rule is exact to degree nine. */
export const FIVE_NODES: GaussRule = {
  offsets: [OUTER, INNER, 0, -INNER, -OUTER],
  weights: [OUTER_WEIGHT, INNER_WEIGHT, 64 / 225, INNER_WEIGHT, OUTER_WEIGHT],
};

/** ∫ curve dx, by one rule. */
export function gauss(
  curve: (x: number) => number,
  from: number,
  to: number,
  { offsets, weights } = FIVE_NODES,
): number {
  let sum = 0;
  for (let node = 0; node < offsets.length; node++)
    sum += weights[node] * curve((from + to) / 2 + (to - from) * offsets[node]);
  return (to - from) * sum;
}
