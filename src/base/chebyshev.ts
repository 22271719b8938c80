import { memo } from './memo.js';

const cosineTables = memo<Float64Array>(64);

/** cos(πj / degree) for j below twice the degree. The first degree + 1 are the Lobatto nodes, from 1 down to −1. */
export function lobattoCosines(degree: number): Float64Array {
  return cosineTables(degree, () =>
    Float64Array.from({ length: 2 * degree }, (_, j) => Math.cos((Math.PI * j) / degree)),
  );
}

/** For each of `width` series, the larger of its last two coefficients. What it leaves out is smaller still. */
export function lastChebyshevTerms(values: Float64Array, degree: number, width: number): number[] {
  const cosines = lobattoCosines(degree);
  return Array.from({ length: width }, (_, series) => {
    let [last, before] = [0, 0];
    for (let node = 0; node <= degree; node++) {
      const value = values[node * width + series] * endWeight(node, degree);
      last += value;
      before += 2 * value * cosines[node];
    }
    return Math.max(Math.abs(last), Math.abs(before)) / degree;
  });
}

const endWeight = (node: number, degree: number): number => (node % 2 ? -1 : 1) * (node % degree ? 1 : 0.5);

/** What each Lobatto node's value counts for at x, by the barycentric formula (Trefethen 2013, chapter 5). */
export function lobattoWeights(degree: number, x: number): Float64Array {
  const nodes = lobattoCosines(degree).subarray(0, degree + 1);
  if (nodes.includes(x)) return nodes.map((node) => Number(node === x));
  const weights = nodes.map((node, index) => endWeight(index, degree) / (x - node));
  const sum = weights.reduce((sofar, weight) => sofar + weight);
  return weights.map((weight) => weight / sum);
}
