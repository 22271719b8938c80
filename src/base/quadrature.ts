import { gauss } from './gauss-rule.js';

type Curve = (x: number) => number;
const DEEPEST_HALVING = 24;

function refine(curve: Curve, from: number, to: number, whole: number, allowed: number, depth: number): number {
  const middle = (from + to) / 2;
  const lower = gauss(curve, from, middle);
  const upper = gauss(curve, middle, to);
  if (!(Math.abs(lower + upper - whole) > allowed && depth < DEEPEST_HALVING)) return lower + upper;
  return refine(curve, from, middle, lower, allowed, depth + 1) + refine(curve, middle, to, upper, allowed, depth + 1);
}

/** The integral from the first breakpoint to the last, of a curve that is smooth between breakpoints. */
export function integrate(curve: Curve, breakpoints: readonly number[], relativeTolerance = 1e-8): number {
  const rough = breakpoints.slice(1).map((to, index) => gauss(curve, breakpoints[index], to));
  const allowed = relativeTolerance * rough.reduce((sum, part) => sum + Math.abs(part), 0);
  return rough.reduce(
    (sum, part, index) => sum + refine(curve, breakpoints[index], breakpoints[index + 1], part, allowed, 0),
    0,
  );
}
