import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { dot, Linearization, lengthOf } from './linearization.js';

/** Parameters are scaled so that a change of 1 is a large one, such as a factor of e in a density. */
export interface Problem {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** The model less the data, over the uncertainty. NaN where the model has no value. */
  residuals(parameters: readonly number[]): number[];
  /** A parameter whose change by 1 moves the residuals less than this has no effect but rounding. */
  readonly leastEffect: number;
}

export interface Iterate {
  readonly parameters: readonly number[];
  readonly residuals: readonly number[];
  /** The steps taken so far. */
  readonly iterations: number;
}

export interface Solution extends Iterate {
  readonly outcome: 'converged' | 'stalled' | 'out of iterations';
  /** For each parameter, its effect on the residuals. */
  readonly jacobian: number[][];
}

/** Where a search begins. Residuals and slopes that are known there are not found again. */
export type Start = Pick<Iterate, 'parameters' | 'iterations'> & Partial<Solution>;

/** Wide enough to step over the jumps, as large as the solver's tolerance, that its choice of slabs makes. */
const DIFFERENCE = 0.003;
const NARROWEST = 1e-6;
/** The most that the slopes on the two sides may differ, as a fraction of their mean. */
const MOST_BEND = 0.1;
/** So many times a problem's least effect is the most that such a jump can move the residuals. */
export const SOLVER_JUMP = 100;
const LONGEST_STEP = 1;
/** Marquardt's λ, over the largest diagonal element of JᵀJ. */
const DAMPING = { first: 1e-3, least: 1e-15, most: 1e4, up: 3, down: 5 };
/** The fit is done within this many standard errors of the minimum, or within this change of every parameter. */
const DONE = { errors: 0.01, step: 1e-8 };
/** The looser test of convergence, where no step will lower χ² any more. */
const NEAR_ENOUGH = { errors: 1, step: 1e-3 };

export const zeroForNaN = (values: readonly number[]): number[] => values.map((value) => value || 0);

/**
 * Central differences, or one-sided ones beside a bound. Near a cutoff the model bends within any fixed difference, so
 * that is narrowed until the two sides agree.
 */
function slopesOf(problem: Problem, from: Iterate, index: number, difference = DIFFERENCE): number[] {
  const { parameters, residuals } = from;
  const here = parameters[index];
  const [low, high] = [
    Math.max(problem.lower[index], here - difference),
    Math.min(problem.upper[index], here + difference),
  ];
  if (low === high) return residuals.map(() => 0);
  const [below, above] = [low, high].map((value) => problem.residuals(parameters.with(index, value)));
  const slopes = residuals.map((middle, row) => {
    const ways = [
      (above[row] - below[row]) / (high - low),
      (above[row] - middle) / (high - here),
      (middle - below[row]) / (here - low),
    ];
    return Number.isNaN(middle) ? 0 : (ways.find(Number.isFinite) ?? 0);
  });
  const bends = residuals.map((middle, row) => (Number.isNaN(middle) ? 0 : above[row] - 2 * middle + below[row]));
  const allowed = Math.max(MOST_BEND * difference * lengthOf(slopes), SOLVER_JUMP * problem.leastEffect);
  const isCentral = low === here - difference && high === here + difference;
  if (isCentral && difference > NARROWEST && !(lengthOf(bends) <= allowed))
    return slopesOf(problem, from, index, difference / 8);
  return lengthOf(slopes) < problem.leastEffect ? slopes.fill(0) : slopes;
}

/**
 * One Levenberg–Marquardt step, or nothing if χ² does not fall. The library would go on from an uphill step, and has no
 * test of convergence, so it is asked for one step at a time.
 */
function tryStep(problem: Problem, from: Iterate, columns: number[][], damping: number): Iterate | undefined {
  const rows = from.residuals.flatMap((residual, row) => (Number.isNaN(residual) ? [] : [row]));
  let residuals = from.residuals;
  const { parameterValues } = levenbergMarquardt(
    // The library needs two points, so one more is added that is always met.
    { x: [...rows, -1], y: new Array(rows.length + 1).fill(0) },
    (trial) => {
      if (trial.some((value, index) => value !== from.parameters[index])) residuals = problem.residuals(trial);
      return (row) => residuals[row] ?? 0;
    },
    {
      initialValues: [...from.parameters],
      minValues: from.parameters.map((value, index) => Math.max(problem.lower[index], value - LONGEST_STEP)),
      maxValues: from.parameters.map((value, index) => Math.min(problem.upper[index], value + LONGEST_STEP)),
      jacobianFunction: () => (row) => columns.map((column) => column[row] ?? 0),
      damping: damping * Math.max(...columns.map((column) => dot(column, column))),
      maxIterations: 1,
      errorTolerance: 0,
    },
  );
  const hasMoved = parameterValues.some((value, index) => value !== from.parameters[index]);
  return hasMoved ? { parameters: parameterValues, residuals, iterations: from.iterations + 1 } : undefined;
}

/**
 * Minimises χ² within the bounds, and yields after each piece of work. A datum that the model has no value for joins
 * once it has one, and no step may lose it again.
 */
export function* leastSquares(
  problem: Problem,
  { parameters: start, iterations, ...known }: Start,
  maxIterations: number,
): Generator<Iterate, Solution> {
  let now: Iterate = { parameters: start, residuals: known.residuals ?? problem.residuals(start), iterations };
  let damping = DAMPING.first;
  let isCrawling = false;
  for (let jacobian = known.jacobian ?? []; ; jacobian = []) {
    while (jacobian.length < start.length) {
      yield now;
      jacobian.push(slopesOf(problem, now, jacobian.length));
    }
    const residuals = zeroForNaN(now.residuals);
    const movable = jacobian.map((column, index) => {
      const bound = dot(column, residuals) > 0 ? problem.lower[index] : problem.upper[index];
      return now.parameters[index] === bound ? column.map(() => 0) : column;
    });
    const { step, fall } = new Linearization(movable).promise(residuals);
    // The variance of one datum, from what the step would leave.
    const variance = (dot(residuals, residuals) - fall) / Math.max(1, residuals.length - start.length);
    const isWithin = (limit: typeof DONE): boolean => step < limit.step || fall < limit.errors ** 2 * variance;
    if (isWithin(isCrawling ? NEAR_ENOUGH : DONE)) return { ...now, jacobian, outcome: 'converged' };
    if (now.iterations >= maxIterations) return { ...now, jacobian, outcome: 'out of iterations' };

    let next = tryStep(problem, now, movable, damping);
    while (!next && damping < DAMPING.most) {
      yield now;
      damping *= DAMPING.up;
      next = tryStep(problem, now, movable, damping);
    }
    if (!next) return { ...now, jacobian, outcome: isWithin(NEAR_ENOUGH) ? 'converged' : 'stalled' };
    const left = zeroForNaN(next.residuals);
    isCrawling = Math.abs(dot(residuals, residuals) - dot(left, left)) < DONE.errors ** 2 * variance;
    [now, damping] = [next, Math.max(DAMPING.least, damping / DAMPING.down)];
  }
}
