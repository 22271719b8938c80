import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { rounded } from '../../base/text.js';
import { densityOfPlasmaFrequency } from '../../plasma/constants.js';
import { checkRange, formatQuantity } from '../../units/quantity.js';
import { converterFor, unitChoice } from '../../units/units.js';
import type { TextFile } from '../file.js';
import { type Line, splitLines } from '../table/lines.js';
import { isMarked, warnOfFill } from '../table/missing.js';
import type { NumberReader } from '../table/numbers.js';
import { quantityColumn, unitOfColumn } from '../table/quantity-column.js';
import { Table } from '../table/table.js';
import { withArchiveHeader } from './archives.js';
import { findProfileColumns, type ProfileColumn, profileNameTest, type TableOptions } from './profile-columns.js';
import { MEANINGS, type MeaningName, NEEDS, type ProfileKind, type TableKind } from './profile-names.js';

/** Rising altitudes, and a list of values for each column of the kind, all in SI units. */
export interface ProfileTable {
  readonly altitudes: number[];
  /** Present where the altitudes are radii, from the planet's centre. */
  readonly fromCentre?: true;
  readonly values: number[][];
  readonly warnings: string[];
}

interface ProfileLine {
  readonly line: Line;
  readonly values: number[];
}

/** Reads one column's cells into SI units. */
function cellReader(
  table: Table,
  { index, meaning, key }: ProfileColumn,
  stated: string | undefined,
  numbers: NumberReader,
): (cell: string) => number {
  const quantity = MEANINGS[meaning];
  const { dimension } = quantity;
  try {
    const unit = unitOfColumn(table.headings[index], dimension, stated, key);
    const column = quantityColumn(unit, table.firstCell(index), dimension, numbers);
    if (!column)
      throw new InputError(
        `has no unit. Put it in the header, in brackets, or give "units: {${key}: UNIT}" beside the file's name. ${unitChoice(dimension)}`,
      );
    const convert = converterFor(column.unit, dimension);
    return (cell) => checkRange(convert(column.read(cell)), quantity);
  } catch (error) {
    throw table.atHeading(index, error);
  }
}

/** Curves side by side may differ in length, so the rows before a curve's first value and after its last are not its own. */
function rowsOfCurve(table: Table, [vertical, ...others]: readonly ProfileColumn[]): Line[] {
  const hasValue = (line: Line): boolean => {
    const cells = table.rowCells(line);
    return others.some(({ index }) => cells[index]);
  };
  const [first, last] = [table.rows.findIndex(hasValue), table.rows.findLastIndex(hasValue)];
  if (first < 0) throw table.atHeading(others[0].index, new InputError('is empty in every row.'));
  const outside = [...table.rows.slice(0, first), ...table.rows.slice(last + 1)];
  const lonely = outside.filter((line) => table.cells(line)[vertical.index]);
  if (lonely.length > 0)
    table.warn(
      lonely[0],
      `has an altitude but no value. The profile leaves out such rows at its ends (${lonely.length} in all).`,
    );
  return table.rows.slice(first, last + 1);
}

function leaveOutMissing(table: Table, columns: readonly number[], mark: TableOptions['missing']): void {
  if (mark === undefined) {
    warnOfFill(table, columns.slice(1), 'If so, give "missing: MARK" beside the file\'s name.');
    return;
  }
  table.rows = table.rows.filter((line) => !isMarked(table, line, columns, String(mark)));
  if (table.rows.length === 0) throw new InputError(`${table.file.name}: every row has the missing value ${mark}.`);
}

/** After a gap or a heading, the rows go again over altitudes that those before it have covered. */
function refuseSecondTable(table: Table, rows: readonly ProfileLine[]): void {
  const linesTo = (row: number): number => rows[row].line.number - rows[row - 1].line.number;
  const [first, second] = rows.map(({ values }) => values[0]);
  const turn = rows.findIndex(
    ({ values }, row) => row > 1 && (values[0] - rows[row - 1].values[0]) * (second - first) <= 0,
  );
  if (turn < 0 || turn === rows.length - 1 || linesTo(turn) <= linesTo(turn - 1)) return;
  const last = rows[turn - 1].values[0];
  if (rows.slice(turn).filter(({ values }) => (values[0] - first) * (values[0] - last) <= 0).length > 1)
    throw table.error(
      rows[turn].line,
      'the file holds several tables, and the second starts here. Save the one that you want in a file of its own.',
    );
}

/** No ionosphere peaks at under 20 cm⁻³, and no air's collisions at under 15 s⁻¹. Their logarithms do. */
const LEAST_PEAKS = [
  ['density', 2e7, 'm^-3'],
  ['rate', 15, 's^-1'],
] as const;

function warnOfLogarithms(table: Table, columns: Columns): void {
  for (const [name, least, unit] of LEAST_PEAKS) {
    const peak = columns[name]?.reduce((most, value) => Math.max(most, value), 0);
    if (peak && peak < least)
      table.warn(
        undefined,
        `its ${name} peaks at only ${rounded(peak, 3)} ${unit}. Check the unit, and that the column holds no logarithms.`,
      );
  }
}

function sortByAxis(table: Table, rows: ProfileLine[], { meaning }: ProfileColumn): void {
  const name = meaning === 'frequency' ? meaning : 'altitude';
  const rises = rows.slice(1).filter((row, index) => row.values[0] > rows[index].values[0]).length;
  rows.sort((a, b) => a.values[0] - b.values[0]);
  for (let index = 1; index < rows.length; index++) {
    const [last, { line, values }] = [rows[index - 1], rows[index]];
    if (values[0] === last.values[0])
      throw table.error(
        line,
        `the ${name} ${formatQuantity(values[0], MEANINGS[meaning], 10)} is on line ${last.line.number} too. Keep one row for each ${name}.`,
      );
  }
  if (rises > 0 && rises < rows.length - 1)
    table.warn(
      undefined,
      `its ${name.replace(/y$/, 'ie')}s were out of order and have been sorted. Check that it holds one profile alone.`,
    );
}

function clampDensities(table: Table, densities: number[]): number[] {
  const negative = densities.filter((density) => density < 0).length;
  if (negative > 0)
    table.warn(undefined, `${negative} of ${densities.length} densities are negative, and count as zero.`);
  return densities.map((density) => Math.max(0, density));
}

type Columns = Partial<Record<MeaningName, number[]>>;

/** East, north and up. The dip is positive downward, and the declination is east of north. */
function fieldComponents(columns: Columns, rows: number): number[][] {
  const { magnitude, dip = [], declination } = columns;
  if (magnitude) {
    const horizontal = magnitude.map((strength, row) => strength * Math.cos(dip[row]));
    return [
      horizontal.map((strength, row) => strength * Math.sin(declination?.[row] ?? 0)),
      horizontal.map((strength, row) => strength * Math.cos(declination?.[row] ?? 0)),
      magnitude.map((strength, row) => -strength * Math.sin(dip[row])),
    ];
  }
  const along = (forward?: number[], backward?: number[]): number[] =>
    forward ?? backward?.map((value) => 0 - value) ?? Array(rows).fill(0);
  return [along(columns.east, columns.west), along(columns.north, columns.south), along(columns.up, columns.down)];
}

function valuesOf(table: Table, kind: ProfileKind, columns: Columns, rows: number): number[][] {
  if (kind === 'field') return fieldComponents(columns, rows);
  if (kind !== 'density') return [columns[NEEDS[kind][0][0]] as number[]];
  if (rows < 2) throw new InputError(`${table.file.name}: has one row, and a density profile needs two or more.`);
  return [columns.plasmaFrequency?.map(densityOfPlasmaFrequency) ?? clampDensities(table, columns.density as number[])];
}

/** Reads a table's columns into SI units, in the rising order of the first, however it was saved. It never guesses a unit. */
export function readColumns(file: TextFile, kind: TableKind, options: TableOptions): { table: Table; read: Columns } {
  const lines = splitLines(file, LIMITS.profileRows);
  const isArchived = kind === 'density' || kind === 'temperature';
  const table = new Table(file, isArchived ? withArchiveHeader(lines) : lines, profileNameTest(kind, options));
  const columns = findProfileColumns(table, kind, options);
  const indices = columns.map(({ index }) => index);
  if (columns.every(({ key }) => typeof options.columns?.[key] === 'number'))
    table.keepColumns(Math.max(...indices) + 1);
  leaveOutMissing(table, indices, options.missing);
  const numbers = table.numberReader(indices, options.decimal);
  const readers = columns.map((column) => cellReader(table, column, options.units?.[column.key], numbers));
  const rows = rowsOfCurve(table, columns).map((line) => {
    const cells = table.rowCells(line);
    const values = columns.map(({ index }, column) => {
      try {
        return readers[column](cells[index] ?? '');
      } catch (error) {
        throw table.atCell(line, index, error);
      }
    });
    return { line, values };
  });
  refuseSecondTable(table, rows);
  sortByAxis(table, rows, columns[0]);
  const read: Columns = Object.fromEntries(
    columns.map(({ meaning }, column) => [meaning, rows.map(({ values }) => values[column])]),
  );
  return { table, read };
}

export function parseProfile(file: TextFile, kind: ProfileKind, options: TableOptions): ProfileTable {
  const { table, read } = readColumns(file, kind, options);
  const altitudes = (read.altitude ?? read.radius) as number[];
  warnOfLogarithms(table, read);
  return {
    altitudes,
    ...(read.radius && { fromCentre: true }),
    values: valuesOf(table, kind, read, altitudes.length),
    warnings: table.warnings,
  };
}
