import { InputError, quote } from '../base/errors.js';
import { resultValue } from '../base/fields.js';
import { suggest } from '../base/text.js';
import { resultOf } from '../propagation/packet/stream.js';
import type { Sounding } from '../propagation/sounding.js';
import { soundingOf } from '../scenario/build-sounding.js';
import { resolve, type ScenarioLike } from '../scenario/scenario.js';
import { type ClosedForm, REPORT_FORMS } from './equations.js';
import { customForm } from './formula.js';
import { LineOfSight } from './line-of-sight.js';
import { symbolsOf } from './symbols.js';
import { TEXTBOOK_FORMS } from './textbook.js';

/** What to compare. `formula` and `against` go together. */
export interface ValidateOptions {
  /** The ids of the built-in forms that are wanted, such as `eq10`. By default, all are. */
  readonly forms?: readonly string[];
  /** A formula of your own, such as `2.36e4 * B * TEC / f^2 rad`. */
  readonly formula?: string;
  /** The field of the result that it predicts, such as `oneWay.rotationDeg`. */
  readonly against?: string;
}

/** One closed form beside the simulation. */
export interface Comparison {
  readonly id: string;
  /** The field of the result. Both values are in its unit. */
  readonly quantity: string;
  /** Null where the formula has no value. */
  readonly formula: number | null;
  /** Null where the wave is cut off. */
  readonly simulated: number | null;
  /** formula / simulated − 1, so negative where the formula is too small. Null where the simulation gives zero alone. */
  readonly relativeError: number | null;
  /** What is in doubt about the simulation, or about the formula of your own. */
  readonly warnings: readonly string[];
}

/** Degrees or dB below this are rounding. */
export const NOTHING = 1e-9;

/** Zero against zero says nothing of a form, as for absorption with no collisions. */
export const isTest = ({ formula, simulated }: Comparison): boolean =>
  simulated !== null && Math.max(Math.abs(formula ?? 1), Math.abs(simulated)) > NOTHING;

const BUILT_IN = [...REPORT_FORMS, ...TEXTBOOK_FORMS];

function formsNamed(ids: readonly string[]): ClosedForm[] {
  const known = [...new Set(BUILT_IN.map(({ id }) => id))];
  if (!Array.isArray(ids)) throw new InputError(`forms must be a list of ids, such as ['${known[0]}'].`);
  return [...new Set(ids)].flatMap((id) => {
    if (!known.includes(id))
      throw new InputError(`there is no closed form ${quote(id)}. ${suggest(String(id), known)}`);
    return BUILT_IN.filter((form) => form.id === id);
  });
}

export function formsFor({ forms, formula, against }: ValidateOptions, warnings: string[]): readonly ClosedForm[] {
  const builtIn = forms === undefined ? BUILT_IN : formsNamed(forms);
  if (formula === undefined && against === undefined) return builtIn;
  if (formula === undefined || against === undefined)
    throw new InputError(
      'a formula needs the field that it predicts, as in --formula "2.36e4 * B * TEC / f^2 rad" --against oneWay.rotationDeg.',
    );
  return [...builtIn, customForm(formula, against, warnings)];
}

function relativeError(formula: number | null, simulated: number | null): number | null {
  if (formula === null || simulated === null) return null;
  if (Math.abs(simulated) > NOTHING) return formula / simulated - 1;
  return Math.abs(formula) > NOTHING ? null : 0;
}

export function compare(
  sounding: Sounding,
  forms: readonly ClosedForm[],
  notes: readonly string[] = [],
): { rows: Comparison[]; warnings: readonly string[] } {
  const result = resultOf(sounding);
  const warnings = [...notes, ...result.warnings];
  const sight = new LineOfSight(sounding);
  const symbols = symbolsOf(sight, sounding.omega);
  const rows = forms.map(({ id, quantity, evaluate }) => {
    const value = evaluate(symbols, sight);
    const [formula, simulated] = [Number.isFinite(value) ? value : null, resultValue(result, quantity)];
    return { id, quantity, formula, simulated, relativeError: relativeError(formula, simulated), warnings };
  });
  return { rows, warnings };
}

/**
 * The closed forms of the report and the textbooks beside the simulation, and last any formula of your own. Its symbols are in SI
 * units, and it ends in the unit that it gives. Both values come in the unit of the result's field.
 *
 * @example
 * const radar = { frequency: '5 MHz', altitude: '400 km' };
 * const layers = [{ model: 'uniform', density: '1e10 m^-3', from: '100 km', to: '200 km' }];
 * const scenario = { radar, ionosphere: { layers }, field: { model: 'uniform', up: '100 nT' } };
 * const own = validate(scenario, { formula: '2.36e4 * B * TEC / f^2 rad', against: 'oneWay.rotationDeg' }).at(-1);
 * console.log(own.formula.toFixed(1), own.simulated.toFixed(1)); // 5.4 5.5
 */
export function validate(scenario: ScenarioLike, options: ValidateOptions = {}): Comparison[] {
  const notes: string[] = [];
  return compare(soundingOf(resolve(scenario)), formsFor(options, notes), notes).rows;
}
