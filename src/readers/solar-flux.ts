import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { lastAtOrBelow } from '../base/search.js';
import { TableProfile } from '../medium/profiles.js';
import type { Quantity } from '../units/quantity.js';
import { checkRange } from '../units/quantity.js';
import { parseTime } from '../units/time.js';
import type { TextFile } from './file.js';
import { nameKey } from './table/heading.js';
import { splitLines } from './table/lines.js';
import { Table } from './table/table.js';

/** The F10.7 index, in solar flux units. */
export const SOLAR_ACTIVITY: Quantity = { min: 50, max: 400 };

/** Flares spoil single days, so the mean of 81 days is read. ADJ is CelesTrak's word for "at 1 AU". */
const [DATE, MEAN, KIND] = ['DATE', 'F10.7_ADJ_CENTER81', 'F10.7_DATA_TYPE'];
const DAY_MS = 86_400_000;
/** The table's far predictions are a month apart. */
const WIDEST_GAP_MS = 32 * DAY_MS;

const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10);

/** F10.7 against time, from a table in the layout of CelesTrak's SW-All.csv. */
export class SolarFluxTable {
  readonly warnings: string[];
  /** The middle of each row's day. */
  readonly times: number[] = [];
  readonly values: number[] = [];
  /** Where the predictions start. */
  readonly observedUntil: number = Number.POSITIVE_INFINITY;
  private readonly line: TableProfile;

  constructor(private readonly file: TextFile) {
    const keys = [DATE, MEAN, KIND].map(nameKey);
    const table = new Table(file, splitLines(file, LIMITS.profileRows), (name) => keys.includes(nameKey(name)));
    const [date, mean, kind] = keys.map((key) => table.headings.findIndex(({ text }) => nameKey(text) === key));
    if (date < 0 || mean < 0)
      throw new InputError(
        `${table.headerPlace}: has no column ${date < 0 ? DATE : MEAN}. Use CelesTrak's SW-All.csv or SW-Last5Years.csv, with its header.`,
      );
    const reader = table.numberReader([mean]);
    const rows = table.rows.map((line) => {
      const cells = table.rowCells(line);
      const read = <T>(column: number, parse: (cell: string) => T): T => {
        try {
          return parse(cells[column] ?? '');
        } catch (error) {
          throw table.atCell(line, column, error);
        }
      };
      return {
        line,
        time: (Math.floor(read(date, parseTime) / DAY_MS) + 0.5) * DAY_MS,
        value: read(mean, (cell) => checkRange(reader.read(cell), SOLAR_ACTIVITY)),
        isPredicted: /^PR/i.test(cells[kind] ?? ''),
      };
    });
    for (const { line, time, value, isPredicted } of rows.sort((a, b) => a.time - b.time)) {
      if (time === this.times.at(-1)) throw table.error(line, `gives ${dayOf(time)} again. Keep one row for each day.`);
      this.times.push(time);
      this.values.push(value);
      if (isPredicted) this.observedUntil = Math.min(this.observedUntil, time - DAY_MS / 2);
    }
    this.line = new TableProfile(this.times, this.values);
    this.warnings = table.warnings;
  }

  at(time: number): number {
    const { times, file } = this;
    const below = lastAtOrBelow(times, time);
    const [before, after] = [times[below] ?? Number.NEGATIVE_INFINITY, times[below + 1] ?? Number.POSITIVE_INFINITY];
    if (after - before > WIDEST_GAP_MS && Math.min(time - before, after - time) > DAY_MS / 2)
      throw new InputError(
        `${file.name} has no row for ${dayOf(time)}. Its rows run from ${dayOf(times[0])} to ${dayOf(times[times.length - 1])}.`,
      );
    return this.line.at(time);
  }

  warningsAt(time: number): string[] {
    return time < this.observedUntil
      ? []
      : [`${this.file.name} holds predictions from ${dayOf(this.observedUntil)} on, and one of them is used.`];
  }
}
