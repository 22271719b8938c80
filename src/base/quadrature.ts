import { gauss } from './gauss-rule.js';
import { lastAtOrBelow } from './search.js';

type Curve = (x: number) => number;
const DEEPEST_HALVING = 24;

/** Told of each final panel, in order: where it starts, and its integral. */
type Keep = (from: number, part: number) => void;

function refine(
  curve: Curve,
  from: number,
  to: number,
  whole: number,
  allowed: number,
  depth: number,
  keep?: Keep,
): number {
  const middle = (from + to) / 2;
  const lower = gauss(curve, from, middle);
  const upper = gauss(curve, middle, to);
  if (Math.abs(lower + upper - whole) > allowed && depth < DEEPEST_HALVING)
    return (
      refine(curve, from, middle, lower, allowed, depth + 1, keep) +
      refine(curve, middle, to, upper, allowed, depth + 1, keep)
    );
  keep?.(from, lower);
  keep?.(middle, upper);
  return lower + upper;
}

/** The integral from the first breakpoint to the last, of a curve that is smooth between breakpoints. */
export function integrate(curve: Curve, breakpoints: readonly number[], relativeTolerance = 1e-8, keep?: Keep): number {
  const rough = breakpoints.slice(1).map((to, index) => gauss(curve, breakpoints[index], to));
  const allowed = relativeTolerance * rough.reduce((sum, part) => sum + Math.abs(part), 0);
  return rough.reduce(
    (sum, part, index) => sum + refine(curve, breakpoints[index], breakpoints[index + 1], part, allowed, 0, keep),
    0,
  );
}

/** The integral from any point between the breakpoints up to the last of them. */
export function integralToEnd(curve: Curve, breakpoints: readonly number[], relativeTolerance: number): Curve {
  const [starts, rest]: number[][] = [[], []];
  integrate(curve, breakpoints, relativeTolerance, (from, part) => {
    starts.push(from);
    rest.push(part);
  });
  starts.push(breakpoints[breakpoints.length - 1]);
  rest.push(0);
  for (let panel = rest.length - 2; panel >= 0; panel--) rest[panel] += rest[panel + 1];
  return (x) => {
    const panel = Math.max(0, lastAtOrBelow(starts, x));
    return x <= starts[panel] || panel === starts.length - 1
      ? rest[panel]
      : rest[panel] - gauss(curve, starts[panel], x);
  };
}
