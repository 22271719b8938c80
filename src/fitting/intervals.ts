// How far each parameter can go while the others make up for it: the profile of χ² (Bates and Watts 1988, chapter 6).
import { leastSquares, type Problem, SOLVER_JUMP, type Solution } from './least-squares.js';
import { dot, type Linearization, lengthOf } from './linearization.js';

/** An interval ends where χ² has risen by the square of this, so it holds the truth 95% of the time. */
export const DEVIATIONS = 2;
/** In deviations: how closely an end is placed, and how far the residuals may leave a straight line before it is sought. */
const [CLOSE_ENOUGH, STRAIGHT_ENOUGH] = [0.05, 0.2];
/** A parameter that has moved this far is 150 times, or 50 km, from where it was. */
export const FAR = 5;
const [MOST_TRIALS, ITERATIONS_IN_TRIAL] = [14, 12];

/** An end is null where the data sets no limit. */
export type Interval = readonly [low: number | null, high: number | null];

const chiSquare = (residuals: readonly number[]): number => dot(residuals, residuals);

function* endOf(
  problem: Problem,
  fit: Solution,
  linear: Linearization,
  index: number,
  side: -1 | 1,
): Generator<void, number | null> {
  const best = fit.parameters[index];
  const room = Math.abs((side < 0 ? problem.lower : problem.upper)[index] - best);
  const variance = linear.covariance(index, index);
  const expected = Math.min(room, DEVIATIONS * Math.sqrt(variance));
  const within = (parameters: readonly number[]): number[] =>
    parameters.map((value, at) => Math.min(problem.upper[at], Math.max(problem.lower[at], value)));
  // How the others follow, while the model is linear.
  let trend = fit.parameters.map((_, other) => (side * linear.covariance(index, other)) / variance);
  const residuals = problem.residuals(within(fit.parameters.map((value, at) => value + expected * trend[at])));
  const offLine = residuals.map(
    (residual, row) =>
      residual -
      fit.residuals[row] -
      expected *
        dot(
          trend,
          fit.jacobian.map((column) => column[row]),
        ),
  );
  if (lengthOf(offLine) < Math.max(STRAIGHT_ENOUGH, SOLVER_JUMP * problem.leastEffect)) return best + side * expected;

  const farthest = Math.min(room, Math.max(FAR, 2 * expected));
  let inside = { distance: 0, deviations: 0, parameters: fit.parameters };
  let outside: { distance: number; deviations: number } | undefined;
  let distance = Math.min(expected, 1);
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const { parameters: from, distance: covered } = inside;
    const start = within(from.map((value, at) => value + (distance - covered) * trend[at]));
    const held = {
      ...problem,
      lower: problem.lower.with(index, start[index]),
      upper: problem.upper.with(index, start[index]),
    };
    const search = leastSquares(held, { parameters: start, iterations: 0 }, ITERATIONS_IN_TRIAL);
    let step = search.next();
    for (; !step.done; step = search.next()) yield;
    const { parameters, residuals: left } = step.value;
    const rise = left.some(Number.isNaN) ? Number.POSITIVE_INFINITY : chiSquare(left) - chiSquare(fit.residuals);
    const deviations = Math.sqrt(Math.max(0, rise));
    if (Math.abs(deviations - DEVIATIONS) < CLOSE_ENOUGH) break;
    if (deviations > DEVIATIONS) outside = { distance, deviations };
    else if (distance === farthest) return farthest === room ? best + side * room : null;
    else {
      trend = parameters.map((value, at) => (value - from[at]) / (distance - covered));
      inside = { distance, deviations, parameters };
    }
    if (outside) {
      const share = (DEVIATIONS - inside.deviations) / (outside.deviations - inside.deviations);
      distance = inside.distance + Math.min(0.8, Math.max(0.2, share)) * (outside.distance - inside.distance);
    } else distance = Math.min(farthest, distance * Math.min(2, DEVIATIONS / deviations));
  }
  return best + side * distance;
}

export function* intervalOf(
  problem: Problem,
  fit: Solution,
  linear: Linearization,
  index: number,
): Generator<void, Interval> {
  return [yield* endOf(problem, fit, linear, index, -1), yield* endOf(problem, fit, linear, index, 1)];
}
