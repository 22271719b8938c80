import { addWarnings, InputError, quote } from '../base/errors.js';
import type { Inputs } from '../base/inputs.js';
import { adjust, problemOf } from '../fitting/adjust.js';
import { type Datum, ForwardModel } from '../fitting/forward-model.js';
import { FreeValue } from '../fitting/free-value.js';
import { judgeFit } from '../fitting/judge.js';
import { rootMeanSquare } from '../fitting/weights.js';
import { inputsOf, type OverrideTable } from '../scenario/overrides.js';
import { type Scenario, type ScenarioLike, toScenario } from '../scenario/scenario.js';
import { withSun } from '../scenario/sun.js';
import { type MeasuredRow, type MeasuredTable, measuredTable } from '../tracks/measured-rows.js';
import { type Track, toTable } from '../tracks/track.js';
import { formatQuantity } from '../units/quantity.js';
import { checkRows } from './rows.js';

/** Root mean square residuals, by field and in the field's own unit. Null where the simulation has no values. */
type Misfit = Readonly<Record<string, number | null>>;

/** What `fit` may change. */
export interface FitOptions {
  /** The paths of the numbers to adjust. With none, the scenario is only compared with the data. */
  readonly free?: readonly string[];
  /** By default 100. */
  readonly maxIterations?: number;
  /** Told of the misfit at the start, and after each step. */
  readonly onProgress?: (progress: { readonly iterations: number; readonly rms: Misfit }) => void;
}

/** What `fit` found. Look at `converged` and `warnings` before you use the values. */
export interface FitResult {
  /**
   * By path, in SI units. The standard error and the 95% interval are null where the data does not determine the value.
   * One end is null where the data sets no limit on that side.
   */
  readonly values: Readonly<
    Record<
      string,
      {
        value: number;
        error: number | null;
        interval: { low: number | null; high: number | null } | null;
        unit: string;
      }
    >
  >;
  readonly rms: Misfit;
  /** How many rows hold a measurement. */
  readonly rows: number;
  readonly converged: boolean;
  readonly iterations: number;
  /** Each measured number, with its stated uncertainty and what the simulation gives for it. */
  readonly points: readonly {
    readonly inputs: Inputs;
    readonly field: string;
    readonly measured: number;
    readonly uncertainty: number | null;
    readonly model: number | null;
  }[];
  readonly warnings: readonly string[];
  /** The scenario with the fitted values in it. */
  readonly scenario: Scenario;
}

export const MAX_ITERATIONS = 100;

function misfitOf(data: readonly Datum[], misses: readonly number[]): Misfit {
  const rmsOf = (name: string): number | null => {
    const own = misses.filter((miss, index) => data[index].field === name && !Number.isNaN(miss));
    return own.length > 0 ? rootMeanSquare(own) : null;
  };
  return Object.fromEntries([...new Set(data.map(({ field }) => field))].map((field) => [field, rmsOf(field)]));
}

function freeValues(base: Scenario, table: OverrideTable, paths: FitOptions['free'] = []): FreeValue[] {
  if (!Array.isArray(paths) || paths.some((path) => typeof path !== 'string'))
    throw new InputError(`"free" must list paths, as in ['field.up'], but is ${quote(paths)}.`);
  const settings = withSun(checkRows(base, table).settings);
  const free = paths.map((path) => new FreeValue(path, settings));
  const taken = free.find(({ name }) => table.columns.some(({ path }) => path?.join('.') === name));
  if (taken) throw new InputError(`cannot fit ${quote(taken.name)}: the data sets it in every row.`);
  return free;
}

function gapsIn(values: readonly number[], data: readonly Datum[], table: OverrideTable): string[] {
  const gaps = data.filter((_, index) => Number.isNaN(values[index]));
  return gaps.length === 0
    ? []
    : [
        `The simulation has no value for ${gaps.length} of the ${data.length} measurements, as when the wave is cut off. The first is ${gaps[0].field} at ${table.place(gaps[0].row)}.`,
      ];
}

/** @internal Yields between pieces of work. */
export function* fitInSteps(
  base: Scenario,
  table: MeasuredTable,
  { free: paths, maxIterations = MAX_ITERATIONS, onProgress }: FitOptions,
): Generator<void, FitResult> {
  if (!(Number.isInteger(maxIterations) && maxIterations >= 0))
    throw new InputError(`the most iterations must be a whole number, but is ${quote(maxIterations)}.`);
  if (!table.measured.some(({ values }) => values.some(Number.isFinite)))
    throw new InputError(
      'the data holds no measurements. Name a column after a result field, such as twoWay.rotationDeg, surface.signalLossDb or tecPerM2.',
    );
  const free = freeValues(base, table, paths);
  const model = new ForwardModel(base, table, table.measured, free);
  const { data } = model;
  const atStart = model.at(free.map(() => 0));
  if (free.length > 0 && atStart.every(Number.isNaN))
    throw new InputError(`${gapsIn(atStart, data, table)} Start from values at which it has some.`);

  const search = adjust(model, free, maxIterations);
  let step = search.next();
  for (let told = -1; !step.done; step = search.next()) {
    const { iterations, residuals, uncertainties } = step.value;
    const misses = residuals.map((residual, index) => residual * uncertainties[index]);
    if (iterations > told) onProgress?.({ iterations, rms: misfitOf(data, misses) });
    told = iterations;
    yield;
  }
  const found = step.value;
  const judged = yield* judgeFit(problemOf(model, free, found.uncertainties), found, data, free);
  const warnings = [...table.warnings];
  const simulated = model.at(found.parameters, warnings);
  addWarnings(warnings, [...gapsIn(simulated, data, table), ...judged.warnings]);
  const fitted = free.map((one, index) => {
    const [parameter, error] = [found.parameters[index], judged.errors[index]];
    const ends = judged.intervals[index]?.map((end) => (end === null ? null : one.valueAt(end)));
    const interval = ends ? { low: ends[0], high: ends[1] } : null;
    return { value: one.valueAt(parameter), error: error && error * one.slopeAt(parameter), interval, unit: one.unit };
  });
  const written = ({ quantity }: FreeValue, index: number): string | number =>
    (quantity.dimension ? String : Number)(formatQuantity(fitted[index].value, quantity, 10));
  return {
    values: Object.fromEntries(free.map(({ name }, index) => [name, fitted[index]])),
    rms: misfitOf(
      data,
      simulated.map((value, index) => value - data[index].measured),
    ),
    rows: model.rows,
    converged: judged.converged,
    iterations: found.iterations,
    points: data.map(({ row, field, measured, uncertainty = null }, index) => ({
      inputs: inputsOf(table.columns, table.row(row)),
      field,
      measured,
      uncertainty,
      model: Number.isNaN(simulated[index]) ? null : simulated[index],
    })),
    warnings,
    scenario: base.edit(free.map((one, index) => [one.path, written(one, index)])),
  };
}

/**
 * Sets measurements beside the simulation, and adjusts the `free` numbers of the scenario to meet them by least
 * squares. Each row holds overrides, as a track's does, and measured result fields in the units that end their names.
 * The fitted values are in SI units.
 *
 * @example
 * const radar = { frequency: '5 MHz', altitude: '400 km' };
 * const layers = [{ model: 'uniform', density: '3e10 m^-3', from: '100 km', to: '200 km' }];
 * const data = [{ tecPerM2: 0.9e15 }, { tecPerM2: 1.1e15 }];
 * const { values } = fit({ radar, ionosphere: { layers } }, data, { free: ['ionosphere.layers.0.density'] });
 * const { value, error, unit } = values['ionosphere.layers.0.density'];
 * console.log(value.toExponential(1), error.toExponential(1), unit); // 1.0e+10 1.0e+9 m^-3
 */
export function fit(scenario: ScenarioLike, data: Track | readonly MeasuredRow[], options: FitOptions = {}): FitResult {
  const base = toScenario(scenario);
  const steps = fitInSteps(base, toTable(measuredTable(data), base) as MeasuredTable, options);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}
