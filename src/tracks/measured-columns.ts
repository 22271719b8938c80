import { InputError, quote } from '../base/errors.js';
import { ECHO_FIELDS, IONOGRAM_FIELDS, RESULT_FIELDS, unitOfField } from '../base/fields.js';
import { nearest, suggest } from '../base/text.js';
import { type Heading, nameKey } from '../readers/table/heading.js';
import { splitUnit } from '../readers/table/numbers.js';
import type { Table } from '../readers/table/table.js';
import type { Dimension } from '../units/units.js';
import { DIMENSIONS, findConverter } from '../units/units.js';

/** One result field as it was measured at each row. NaN marks a gap. */
export interface MeasuredColumn {
  readonly field: string;
  readonly values: readonly number[];
  /** Standard deviations, where the table gives them. */
  readonly uncertainties?: readonly number[];
}

/** What a table holds for a fit. Its warnings leave out the columns that are now read. */
export interface Measurements {
  readonly measured: readonly MeasuredColumn[];
  readonly warnings: readonly string[];
}

const FIELDS = [...RESULT_FIELDS, ...ECHO_FIELDS, ...IONOGRAM_FIELDS];
const FIELD_OF_KEY = new Map(FIELDS.map((field) => [nameKey(field), field]));
const WORD = '(?:1?(?:sigma|σ)|(?:std|standard)?err(?:or)?|unc(?:ertainty)?|std(?:dev)?|stdev|sd|standarddeviation)';
const UNCERTAINTY = new RegExp(`^${WORD}(?:of|in)?(.*)$|^(.*?)${WORD}$`);
const GAP = /^(?:|nan|n\/?a|null|none|-+)$/i;

/** The field that a name holds, or holds the uncertainty of. The field is '' for a bare word such as `sigma`. */
function meaningOf(name: string): { field: string; isUncertainty: boolean } | undefined {
  const key = nameKey(name.replace(/±|\+\/?-/, 'error'));
  const [found, after, before] = UNCERTAINTY.exec(key) ?? [];
  if (FIELD_OF_KEY.has(key)) return { field: FIELD_OF_KEY.get(key) as string, isUncertainty: false };
  const field = found && ((after ?? before) === '' ? '' : FIELD_OF_KEY.get(after ?? before));
  return field === undefined ? undefined : { field, isUncertainty: true };
}

/** Whether a name is a result field's, or that of its uncertainty. */
export const isMeasuredName = (name: string): boolean => Boolean(meaningOf(name)?.field);

export const isTraceName = (name: string): boolean => IONOGRAM_FIELDS.includes(meaningOf(name)?.field ?? '');

/** How people write the units that are no quantity's. */
const WRITTEN: Readonly<Record<string, RegExp>> = {
  'm⁻²': /^(?:el|electrons|#|1)? ?(?:\/ ?m\^?[2²]|m(?:\^|\*\*)?[-⁻][2²])$/i,
  dB: /^db$/i,
  dBW: /^dbw?$/i,
};

/** A field's name ends in its unit, so any other beside it is a contradiction. */
function checkUnit(field: string, unit: string | undefined): void {
  const own = unitOfField(field);
  const isSameIn = (dimension: Dimension): boolean =>
    (findConverter(own, dimension)?.(1) ?? Number.NaN) === findConverter(unit as string, dimension)?.(1);
  if (unit !== undefined && !(WRITTEN[own]?.test(unit) ?? (Object.keys(DIMENSIONS) as Dimension[]).some(isSameIn)))
    throw new InputError(`is in ${quote(unit)}, but ${field} is in ${own}. Convert the values.`);
}

export interface MeasuredPlace {
  readonly field: string;
  readonly value: number;
  uncertainty?: number;
}

function refuseNearMiss({ name }: Heading): void {
  if (
    /^(?:oneWay|twoWay|truth|(?:extra)?ordinary)\.(?!from$)/i.test(name) ||
    (/^tec/i.test(name) && nearest(name, ['tecPerM2']))
  )
    throw new InputError(`is not a result field. ${suggest(name, FIELDS)}`);
}

/** Which columns hold measurements and their uncertainties. `at` puts a column's place into an error. */
export function findMeasured(
  headings: readonly Heading[],
  at: (column: number, error: unknown) => unknown,
): MeasuredPlace[] {
  // In `sigma(tecPerM2)` the bracket holds no unit.
  const own = headings.map((heading) =>
    heading.name && heading.unit && isMeasuredName(heading.unit)
      ? { ...heading, name: heading.text, unit: undefined }
      : heading,
  );
  const meanings = own.map(({ name }) => meaningOf(name));
  const places = meanings.flatMap((meaning, value): MeasuredPlace[] =>
    meaning && !meaning.isUncertainty ? [{ field: meaning.field, value }] : [],
  );
  for (const [column, meaning] of meanings.entries()) {
    try {
      if (!meaning) refuseNearMiss(own[column]);
      if (!meaning || places.length === 0) continue;
      const place = meaning.field
        ? places.find(({ field }) => field === meaning.field)
        : places.find(({ value }) => value === column - 1);
      if (!place)
        throw new InputError(
          `is the uncertainty of no measured column. Put it just after one, or name it as in "${places[0].field} error".`,
        );
      checkUnit(place.field, own[column].unit);
      if (meaning.isUncertainty) place.uncertainty ??= column;
      if (![place.value, place.uncertainty].includes(column)) throw new InputError('is given twice. Keep one.');
    } catch (error) {
      throw at(column, error);
    }
  }
  return places;
}

export const columnsOf = (places: readonly MeasuredPlace[]): number[] =>
  places.flatMap(({ value, uncertainty }) => (uncertainty === undefined ? [value] : [value, uncertainty]));

/** `cellAt` gives a row's cell to `read`, and names the place if that fails. */
export function readMeasured(
  places: readonly MeasuredPlace[],
  rows: number,
  cellAt: (row: number, column: number, read: (cell: string) => number) => number,
  readNumber: (text: string) => number,
): MeasuredColumn[] {
  return places.map(({ field, value, uncertainty }) => {
    const read = (cell: string): number => {
      const { number, unit } = splitUnit(cell);
      checkUnit(field, unit);
      return GAP.test(cell) ? Number.NaN : readNumber(number);
    };
    const readUncertainty = (cell: string): number => {
      if (read(cell) > 0) return read(cell);
      throw new InputError(`an uncertainty must be a positive number, but is ${quote(cell)}.`);
    };
    const values = Array.from({ length: rows }, (_, row) => cellAt(row, value, read));
    if (uncertainty === undefined) return { field, values };
    const uncertainties = values.map((one, row) =>
      Number.isNaN(one) ? one : cellAt(row, uncertainty, readUncertainty),
    );
    return { field, values, uncertainties };
  });
}

export function readMeasuredTable(table: Table, places: readonly MeasuredPlace[]): MeasuredColumn[] {
  const reader = table.numberReader(columnsOf(places));
  const rows = table.rows.map((line) => table.cells(line));
  const cellAt = (row: number, column: number, read: (cell: string) => number): number => {
    try {
      return read(rows[row][column] ?? '');
    } catch (error) {
      throw table.atCell(table.rows[row], column, error);
    }
  };
  return readMeasured(places, table.rows.length, cellAt, (text) => reader.read(text));
}
