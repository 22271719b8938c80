// Polynomials through the Lobatto nodes (Trefethen 2013, Approximation Theory and Approximation Practice, chapters 3 and 5).
import { memo } from './memo.js';

const cosineTables = memo<readonly number[]>(64);

/** cos(πj / degree) for j below twice the degree. The first degree + 1 are the Lobatto nodes, from 1 down to −1. */
export function lobattoCosines(degree: number): readonly number[] {
  return cosineTables(degree, () => Array.from({ length: 2 * degree }, (_, j) => Math.cos((Math.PI * j) / degree)));
}

function chebyshevTerm(values: readonly number[], order: number, cosines: readonly number[]): number {
  const degree = values.length - 1;
  let sum = (values[0] + (order % 2 ? -1 : 1) * values[degree]) / 2;
  for (let node = 1, angle = order; node < degree; node++, angle += order) {
    if (angle >= 2 * degree) angle -= 2 * degree;
    sum += values[node] * cosines[angle];
  }
  return ((order % degree ? 2 : 1) * sum) / degree;
}

/** The Chebyshev coefficients, by a cosine transform of the values at the nodes. */
export function chebyshevSeries(values: readonly number[]): number[] {
  const cosines = lobattoCosines(values.length - 1);
  const series: number[] = [];
  for (let order = 0; order < values.length; order++) series.push(chebyshevTerm(values, order, cosines));
  return series;
}

/** For each column of values at the nodes, the larger of its series' last two terms. What it leaves out is smaller still. */
export function lastChebyshevTerms(rows: readonly (readonly number[])[]): number[] {
  const degree = rows.length - 1;
  const cosines = lobattoCosines(degree);
  return rows[0].map((_, column) => {
    const values = rows.map((row) => row[column]);
    return Math.max(
      Math.abs(chebyshevTerm(values, degree, cosines)),
      Math.abs(chebyshevTerm(values, degree - 1, cosines)),
    );
  });
}

/**
 * The same series in powers of x, which are quicker to sum. Each pass takes one x out, by Tₖ = 2x·Tₖ₋₁ − Tₖ₋₂. It magnifies
 * the rounding of term k by up to (1 + √2)ᵏ, so it is only for a series that has converged by a low degree.
 */
export function toMonomials(series: readonly number[]): number[] {
  const terms = series.slice();
  for (let lowest = 2; lowest < terms.length; lowest++) {
    for (let order = terms.length - 1; order >= lowest; order--) {
      terms[order - 2] -= terms[order];
      terms[order] *= 2;
    }
  }
  return terms;
}

/** Σ termsₙ·xⁿ */
export function horner(terms: readonly number[], x: number): number {
  let sum = 0;
  for (let power = terms.length - 1; power >= 0; power--) sum = sum * x + terms[power];
  return sum;
}

/** What each node's value counts for at x, by the barycentric formula. */
export function lobattoWeights(degree: number, x: number): number[] {
  const nodes = lobattoCosines(degree).slice(0, degree + 1);
  if (nodes.includes(x)) return nodes.map((node) => Number(node === x));
  const weights = nodes.map((node, at) => ((at % 2 ? -1 : 1) * (at % degree ? 1 : 0.5)) / (x - node));
  const sum = weights.reduce((sofar, weight) => sofar + weight);
  return weights.map((weight) => weight / sum);
}

/** Σ seriesₙ·Tₙ(x), by Clenshaw's recurrence. */
export function clenshaw(series: readonly number[], x: number): number {
  let last = 0;
  let beforeLast = 0;
  for (let order = series.length - 1; order > 0; order--) {
    const next = series[order] + 2 * x * last - beforeLast;
    beforeLast = last;
    last = next;
  }
  return series[0] + x * last - beforeLast;
}

/** The series of factor·∫ from −1 to x, by 2∫Tₙ = Tₙ₊₁/(n + 1) − Tₙ₋₁/(n − 1). */
export function integrated(series: readonly number[], factor: number): number[] {
  const terms = [0];
  for (let order = 1; order <= series.length; order++) {
    const above = order + 1 < series.length ? series[order + 1] : 0;
    terms.push((factor * ((order === 1 ? 2 : 1) * series[order - 1] - above)) / (2 * order));
  }
  terms[0] = -clenshaw(terms, -1);
  return terms;
}
