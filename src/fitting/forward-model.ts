import { addWarnings, InputError } from '../base/errors.js';
import { ECHO_FIELDS, IONOGRAM_FIELDS, resultValue } from '../base/fields.js';
import { withoutPauses } from '../base/pause.js';
import { makeEchoes } from '../echo/synthesize.js';
import { resultOf } from '../propagation/packet/stream.js';
import { ionogramRowOf } from '../propagation/turning/trace.js';
import { checkEcho, soundingOf } from '../scenario/build-sounding.js';
import { atRow, type OverrideTable, RowResolver } from '../scenario/overrides.js';
import type { ResolvedScenario, Scenario } from '../scenario/scenario.js';
import type { MeasuredColumn } from '../tracks/measured-columns.js';
import type { FreeValue } from './free-value.js';

/** One measured number. */
export interface Datum {
  /** Of the table, counted from 0. */
  readonly row: number;
  readonly field: string;
  readonly measured: number;
  readonly uncertainty?: number;
}

const isTec = (field: string): boolean => field.endsWith('tecPerM2');

/** What the simulation gives for each measured number, at any values of the free paths. */
export class ForwardModel {
  /** Row by row. */
  readonly data: readonly Datum[];
  private readonly dataOfRows: Datum[][];
  private readonly resolver: RowResolver;

  constructor(
    base: Scenario,
    private readonly table: OverrideTable,
    measured: readonly MeasuredColumn[],
    private readonly free: readonly FreeValue[],
  ) {
    this.dataOfRows = Array.from({ length: table.length }, (_, row) =>
      measured.flatMap(({ field, values, uncertainties }) =>
        Number.isNaN(values[row]) ? [] : [{ row, field, measured: values[row], uncertainty: uncertainties?.[row] }],
      ),
    ).filter(({ length }) => length > 0);
    this.data = this.dataOfRows.flat();
    this.resolver = new RowResolver(base, [...table.columns, ...free.map(({ column }) => column)]);
  }

  get rows(): number {
    return this.dataOfRows.length;
  }

  /** A value for each datum, or NaN where the simulation has none, as after a cutoff. */
  at(parameters: readonly number[], warnings: string[] = []): number[] {
    const values = this.free.map((value, index) => value.valueAt(parameters[index]));
    return this.dataOfRows.flatMap((data) => {
      const [{ row }] = data;
      return atRow(
        () => this.table.place(row),
        () => this.simulate(this.resolver.resolve([...this.table.row(row), ...values]), data, warnings),
      );
    });
  }

  /** The values for a guess, which may break a rule of scenarios, such as that a layer's "from" lies below its "to". */
  atGuess(parameters: readonly number[]): number[] {
    try {
      return this.at(parameters);
    } catch (error) {
      if (!(error instanceof InputError) || 'cause' in error) throw error;
      return this.data.map(() => Number.NaN);
    }
  }

  /** Only the work that the fields need is done: the TEC needs no wave, and one frequency no echo. */
  private simulate(scenario: ResolvedScenario, data: readonly Datum[], warnings: string[]): number[] {
    const sounding = soundingOf(scenario);
    const work = {
      result: () => resultOf(sounding),
      echo: () => makeEchoes([{ sounding, instrument: checkEcho(scenario), row: 0 }], {})[0],
      ionogram: () => [...withoutPauses(ionogramRowOf(sounding))][0],
    };
    const done: Partial<Record<keyof typeof work, { readonly warnings: readonly string[] }>> = {};
    addWarnings(warnings, sounding.warnings);
    return data.map(({ field }) => {
      if (isTec(field)) return sounding.medium.totalElectronContent();
      const kind = ECHO_FIELDS.includes(field) ? 'echo' : IONOGRAM_FIELDS.includes(field) ? 'ionogram' : 'result';
      done[kind] ??= work[kind]();
      addWarnings(warnings, done[kind].warnings);
      return resultValue(done[kind], field) ?? Number.NaN;
    });
  }
}
