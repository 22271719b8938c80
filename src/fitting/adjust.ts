import type { ForwardModel } from './forward-model.js';
import type { FreeValue } from './free-value.js';
import { type Iterate, leastSquares, type Problem, type Solution, type Start } from './least-squares.js';
import { Linearization, lengthOf } from './linearization.js';
import { estimatedUncertainties, firstUncertainties } from './weights.js';

/** Under this part of the model, an effect could be the solver's error. */
const LEAST_EFFECT = 1e-6;
const MOST_REWEIGHTINGS = 6;
/** The weights have settled once none moves by more than this factor against the others. */
const SETTLED = 1.1;

export interface Adjustment extends Solution {
  /** What the residuals and the Jacobian are divided by. */
  readonly uncertainties: readonly number[];
  /** False if the data states no uncertainties, and has too few numbers to show any scatter. */
  readonly knowsScatter: boolean;
}

export interface Step extends Iterate {
  readonly uncertainties: readonly number[];
}

export function problemOf(model: ForwardModel, free: readonly FreeValue[], uncertainties: readonly number[]): Problem {
  const { data } = model;
  return {
    lower: free.map(({ lower }) => lower),
    upper: free.map(({ upper }) => upper),
    leastEffect: LEAST_EFFECT * lengthOf(data.map(({ measured }, index) => measured / uncertainties[index])),
    residuals: (parameters) =>
      model.atGuess(parameters).map((value, index) => (value - data[index].measured) / uncertainties[index]),
  };
}

/** Fits, takes the missing uncertainties from the scatter, and fits again until the weights settle. */
export function* adjust(
  model: ForwardModel,
  free: readonly FreeValue[],
  maxIterations: number,
): Generator<Step, Adjustment> {
  let uncertainties = firstUncertainties(model.data);
  let from: Start = { parameters: free.map(() => 0), iterations: 0 };
  for (let round = 1; ; round++) {
    const search = leastSquares(problemOf(model, free, uncertainties), from, maxIterations);
    let step = search.next();
    for (; !step.done; step = search.next()) yield { ...step.value, uncertainties };
    const { residuals, jacobian, outcome } = step.value;
    const estimated = estimatedUncertainties(model.data, uncertainties, residuals, new Linearization(jacobian));
    if (!estimated) return { ...step.value, uncertainties, knowsScatter: false };
    const gains = uncertainties.map((old, index) => old / estimated[index]);
    const isSettled = gains.every((gain) => Math.abs(Math.log(gain / gains[0])) < Math.log(SETTLED));
    const reweighted = (values: readonly number[]): number[] => values.map((value, index) => value * gains[index]);
    const solution = { ...step.value, residuals: reweighted(residuals), jacobian: jacobian.map(reweighted) };
    [uncertainties, from] = [estimated, solution];
    if (isSettled || outcome === 'out of iterations' || round === MOST_REWEIGHTINGS)
      return { ...solution, uncertainties, knowsScatter: true };
  }
}
