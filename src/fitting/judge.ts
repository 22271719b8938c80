import { rounded } from '../base/text.js';
import { formatQuantity } from '../units/quantity.js';
import type { Adjustment } from './adjust.js';
import type { Datum } from './forward-model.js';
import type { FreeValue } from './free-value.js';
import { DEVIATIONS, FAR, type Interval, intervalOf } from './intervals.js';
import { type Problem, zeroForNaN } from './least-squares.js';
import { dot, Linearization, lengthOf } from './linearization.js';

/** Past this, either value's error is over seven times what it would be with the other one known. */
const TIGHT_CORRELATION = 0.99;
/** An interval that reaches this many times as far as the standard error says belies it. */
const MISLEADING_REACH = 1.25;
/** In standard deviations of what chance gives. */
const BEYOND_CHANCE = 4;
/** Under this correlation of neighbours, the errors are at most 1.7 times too small. */
const SERIAL_CORRELATION = 0.5;

const list = (names: readonly string[]): string => new Intl.ListFormat('en-GB').format(names);

/** For each value that ended at a bound or lost its effect on the way, a sentence that says so. */
function strays({ parameters, jacobian }: Adjustment, free: readonly FreeValue[]): (string | undefined)[] {
  return free.map((value, index) => {
    const parameter = parameters[index];
    const shown = formatQuantity(value.valueAt(parameter), value.quantity, 4);
    if (parameter === value.lower || parameter === value.upper) return `${value.name} ran into its limit of ${shown}.`;
    const isLost = Math.abs(parameter) > FAR && lengthOf(jacobian[index]) < 1 / FAR;
    return isLost ? `${value.name} ran away to ${shown}, where it hardly matters.` : undefined;
  });
}

function whyUnconverged({ outcome, iterations, residuals }: Adjustment): string | undefined {
  if (outcome === 'out of iterations') return `it was still moving after ${iterations} iterations.`;
  if (outcome === 'stalled') return 'no step lowers the misfit, though this is no minimum. A cutoff may be near.';
  return residuals.some(Number.isNaN) ? 'the simulation has no value for some of the data.' : undefined;
}

function confusions(jacobian: number[][], free: readonly FreeValue[], kept: number[], linear: Linearization): string[] {
  const names = (indices: number[]): string => list(indices.map((index) => free[index].name));
  const idle = kept.filter((index) => lengthOf(jacobian[index]) === 0);
  const determined = kept.filter((index) => linear.isDetermined(index));
  const confused = kept.filter((index) => !idle.includes(index) && !determined.includes(index));
  const correlated = determined.flatMap((one, at) =>
    determined.slice(at + 1).flatMap((other) => {
      const correlation =
        linear.covariance(one, other) / Math.sqrt(linear.covariance(one, one) * linear.covariance(other, other));
      return Math.abs(correlation) > TIGHT_CORRELATION
        ? [`The data can hardly tell ${names([one, other])} apart: their correlation is ${correlation.toFixed(4)}.`]
        : [];
    }),
  );
  return [
    ...(idle.length > 0 ? [`The data does not depend on ${names(idle)}, so it cannot tell any value for that.`] : []),
    ...(confused.length > 0
      ? [
          `The data cannot tell ${names(confused)} apart, so other values fit as well. Free fewer, or add another kind of data.`,
        ]
      : []),
    ...correlated,
  ];
}

function poorFit({ residuals }: Adjustment, data: readonly Datum[], rank: number): string[] {
  const stated = residuals.filter(
    (residual, index) => data[index].uncertainty !== undefined && !Number.isNaN(residual),
  );
  const freedom = stated.length - rank;
  const reduced = dot(stated, stated) / freedom;
  return freedom > 0 && reduced > Math.max(2, 1 + BEYOND_CHANCE * Math.sqrt(2 / freedom))
    ? [
        `The residuals are ${rounded(Math.sqrt(reduced), 2)} times the stated uncertainties. Either those and the standard errors are too small, or the model or its start is wrong.`,
      ]
    : [];
}

/** Standard errors count every row as independent, which those of a track seldom are. */
function runs({ residuals }: Adjustment, data: readonly Datum[]): string[] {
  return [...new Set(data.map(({ field }) => field))].flatMap((field) => {
    const own = zeroForNaN(residuals.filter((_, index) => data[index].field === field));
    const correlation = dot(own.slice(1), own) / dot(own, own);
    // Residuals far under their uncertainties are the solver's error, and harm nothing.
    const matters = dot(own, own) > own.length / 4;
    if (!(matters && correlation > Math.max(SERIAL_CORRELATION, BEYOND_CHANCE / Math.sqrt(own.length)))) return [];
    const factor = rounded(Math.sqrt((1 + correlation) / (1 - correlation)), 2);
    return [
      `Neighbouring rows of ${field} miss the same way, so they are not independent. The standard errors may be ${factor} times too small.`,
    ];
  });
}

function lopsided(value: FreeValue, parameter: number, error: number, interval: Interval): string[] {
  const reach = MISLEADING_REACH * DEVIATIONS * error * value.slopeAt(parameter);
  if (interval.every((end) => end !== null && Math.abs(value.valueAt(end) - value.valueAt(parameter)) < reach))
    return [];
  const [low, high] = interval.map((end) => end !== null && formatQuantity(value.valueAt(end), value.quantity, 4));
  const allowed =
    low && high ? `${low} to ${high}` : low ? `anything over ${low}` : high ? `anything under ${high}` : 'any value';
  return [
    `χ² is far from quadratic in ${value.name}, so its standard error is too small. At 95% the data allows ${allowed}.`,
  ];
}

export interface Judgement {
  readonly converged: boolean;
  /** The standard error of each parameter, where it has one. */
  readonly errors: readonly (number | null)[];
  readonly intervals: readonly (Interval | null)[];
  readonly warnings: readonly string[];
}

/** How far a fit can be trusted. A value that has strayed is held where it is, and the others are judged without it. */
export function* judgeFit(
  problem: Problem,
  fit: Adjustment,
  data: readonly Datum[],
  free: readonly FreeValue[],
): Generator<void, Judgement> {
  if (free.length === 0) return { converged: true, errors: [], intervals: [], warnings: [] };
  const strayed = strays(fit, free);
  const linear = new Linearization(
    fit.jacobian.map((column, index) => column.map((slope) => (strayed[index] ? 0 : slope))),
  );
  const errors = free.map((_, index) =>
    linear.isDetermined(index) ? Math.sqrt(linear.covariance(index, index)) : null,
  );
  const hasFoundAny = errors.some((error) => error !== null && error < FAR);
  const fault = (hasFoundAny ? undefined : strayed.find(Boolean)) ?? whyUnconverged(fit);
  const none = free.map(() => null);
  if (fault)
    return { converged: false, errors: none, intervals: none, warnings: [`The fit did not converge: ${fault}`] };
  const kept = [...free.keys()].filter((index) => !strayed[index]);
  const warnings = [
    ...strayed.flatMap((sentence) => sentence ?? []),
    ...confusions(fit.jacobian, free, kept, linear),
    ...(fit.knowsScatter
      ? [...poorFit(fit, data, linear.rank), ...runs(fit, data)]
      : ['The data is too scant to show its scatter, so there are no standard errors. Add rows or uncertainties.']),
  ];
  if (!fit.knowsScatter) return { converged: true, errors: none, intervals: none, warnings };
  const held = (bounds: readonly number[]): number[] =>
    bounds.map((bound, index) => (strayed[index] ? fit.parameters[index] : bound));
  const rest = { ...problem, lower: held(problem.lower), upper: held(problem.upper) };
  const intervals: (Interval | null)[] = [];
  for (const [index, error] of errors.entries()) {
    const interval = error ? yield* intervalOf(rest, fit, linear, index) : null;
    if (error && interval) warnings.push(...lopsided(free[index], fit.parameters[index], error, interval));
    intervals.push(interval);
  }
  return { converged: true, errors, intervals, warnings };
}
