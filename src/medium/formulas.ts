import { shortLived } from '../base/pool.js';
import {
  FIELD_END,
  FIELD_KIND,
  FIELD_PLACE,
  GAMMAS_END,
  HEAD_SIZE,
  LAYERS_END,
  MOST_LAYERS,
  RATES_END,
  RISE,
  TERM_SIZE,
} from './formulas.simd.js';

/** A sum of Chapman or Gamma layers, or a rate made of exponentials, gives its terms as formulas.simd.ts takes them. */
export interface Terms {
  chapmanTerms?(): readonly number[];
  gammaTerms?(): readonly number[];
  exponentialTerms?(): readonly number[];
}

export interface FieldFormula {
  readonly kind: number;
  readonly place: readonly number[];
  readonly values: ArrayLike<number>;
}

interface Parts {
  readonly layers: readonly Terms[];
  readonly collisions: Terms;
  readonly field: { formula?(bottom: number, top: number): FieldFormula };
  readonly bottom: number;
  readonly top: number;
}

/** It gives the offset past them. */
function put(formulas: Float64Array, numbers: ArrayLike<number>, from: number): number {
  for (let at = 0; at < numbers.length; at++) formulas[from + at] = numbers[at];
  return from + numbers.length;
}

/** A medium as formulas.simd.ts takes it, or null unless every part is such a formula. */
export function formulasOf({ layers, collisions, field, bottom, top }: Parts): Float64Array | null {
  const chapmans: number[] = [];
  const gammas: number[] = [];
  for (const layer of layers) {
    if (layer.chapmanTerms) chapmans.push(...layer.chapmanTerms());
    else if (layer.gammaTerms) gammas.push(...layer.gammaTerms());
    else return null;
  }
  if (chapmans.length > MOST_LAYERS * TERM_SIZE || !collisions.exponentialTerms || !field.formula) return null;
  const rates = collisions.exponentialTerms();
  const { kind, place, values } = field.formula(bottom, top);
  const formulas = shortLived(HEAD_SIZE + chapmans.length + rates.length + gammas.length + values.length);
  formulas[RISE] = 1;
  formulas[FIELD_KIND] = kind;
  put(formulas, place, FIELD_PLACE);
  formulas[LAYERS_END] = put(formulas, chapmans, HEAD_SIZE);
  formulas[RATES_END] = put(formulas, rates, formulas[LAYERS_END]);
  formulas[GAMMAS_END] = put(formulas, gammas, formulas[RATES_END]);
  formulas[FIELD_END] = put(formulas, values, formulas[GAMMAS_END]);
  return formulas;
}

/** An interval that joins one at most this many times as long is still over a third of the whole. */
const ALIKE_INTERVALS = 1.6;

/** Fewer breakpoints, as a smooth medium allows. Two intervals become one if they are about as long. */
export function pairedBreakpoints(formulas: Float64Array, breakpoints: readonly number[]): readonly number[] {
  // A Gamma layer has a kink at its base, which must stay a breakpoint.
  if (formulas[GAMMAS_END] > formulas[RATES_END]) return breakpoints;
  const paired = [breakpoints[0]];
  for (let breakpoint = 1; breakpoint < breakpoints.length; breakpoint++) {
    const ratio =
      breakpoint + 1 < breakpoints.length
        ? (breakpoints[breakpoint + 1] - breakpoints[breakpoint]) /
          (breakpoints[breakpoint] - breakpoints[breakpoint - 1])
        : 0;
    if (ratio <= ALIKE_INTERVALS && ratio >= 1 / ALIKE_INTERVALS) breakpoint++;
    paired.push(breakpoints[breakpoint]);
  }
  return paired;
}
