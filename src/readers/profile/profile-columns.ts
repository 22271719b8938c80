import { InputError, quote } from '../../base/errors.js';
import { findConverter, headerUnit } from '../../units/units.js';
import { type NameTest, nameKey } from '../table/heading.js';
import { type DecimalMark, looksNumeric, splitUnit } from '../table/numbers.js';
import { writtenUnit } from '../table/quantity-column.js';
import type { Table } from '../table/table.js';
import { axisOf, MEANINGS, type MeaningName, NEEDS, POLAR_FIELD, type TableKind } from './profile-names.js';

export interface TableOptions {
  readonly columns?: Readonly<Record<string, string | number | undefined>>;
  readonly units?: Readonly<Record<string, string | undefined>>;
  readonly decimal?: DecimalMark;
  readonly missing?: string | number;
}

export interface ProfileColumn {
  readonly index: number;
  readonly meaning: MeaningName;
  /** Its key under `units`. */
  readonly key: string;
}

type Ways = readonly MeaningName[];

/** Whether a word could head a column of this kind of table. */
export function profileNameTest(kind: TableKind, { columns = {} }: TableOptions): NameTest {
  const meanings: Ways = [axisOf(kind), ...NEEDS[kind], ...(kind === 'field' ? POLAR_FIELD : [])].flat();
  const names = new Set([
    ...meanings.flatMap((name) => [...MEANINGS[name].names, ...MEANINGS[name].symbols]),
    ...Object.values(columns).flatMap((name) => [String(name), String(name).replace(/[([].*/, '')].map(nameKey)),
  ]);
  return (name) => names.has(nameKey(name)) && !looksNumeric(name);
}

function columnsWhere(table: Table, test: (text: string, name: string) => boolean): number[] {
  return table.headings.flatMap(({ text, name }, column) => (test(nameKey(text), nameKey(name)) ? [column] : []));
}

function hasUnitOf(unit: string | undefined, meaning: MeaningName): boolean {
  const { dimension } = MEANINGS[meaning];
  return unit !== undefined && findConverter(headerUnit(unit, dimension), dimension) !== undefined;
}

/** The columns whose headings say that they hold this. */
function columnsNamed(table: Table, meaning: MeaningName): number[] {
  const { names, symbols } = MEANINGS[meaning];
  const full = columnsWhere(table, (_, name) => names.includes(name));
  if (full.length > 0) return full;
  return columnsWhere(table, (_, name) => symbols.includes(name)).filter((column) => {
    const { unit } = table.headings[column];
    return unit === undefined || hasUnitOf(unit, meaning);
  });
}

function columnsStated(table: Table, key: string, stated: string | number): number[] {
  if (typeof stated === 'number') {
    if (stated > table.width)
      throw new InputError(`${table.file.name}: has ${table.width} columns, so columns.${key} cannot be ${stated}.`);
    return [stated - 1];
  }
  const exact = columnsWhere(table, (text) => text === nameKey(stated));
  const found = exact.length > 0 ? exact : columnsWhere(table, (_, name) => name === nameKey(stated));
  if (found.length === 0) throw missingColumn(table, key, quote(stated));
  return found;
}

function onlyOne(table: Table, columns: readonly number[], key: string): number {
  if (columns.length === 1) return columns[0];
  throw new InputError(
    `${table.headerPlace}: ${columns.map((column) => table.columnName(column)).join(' and ')} could each be the ${key}. Choose one with "columns: {${key}: NUMBER}".`,
  );
}

/** The table may be of another kind. So many of this kind's columns were found. */
export class MissingColumn extends InputError {
  constructor(
    message: string,
    readonly found: number,
  ) {
    super(message);
  }
}

function missingColumn(table: Table, key: string, what: string, found = 0): InputError {
  const seen =
    table.headings.length > 0
      ? `Its columns are ${table.headings.map(({ text }) => quote(text)).join(', ')}.`
      : 'It has no header that names its columns.';
  const isComponent = NEEDS.field.some((ways: Ways) => ways.includes(key as MeaningName));
  const advice = isComponent
    ? 'Names such as X, Y and Z point different ways in different frames. Look up where each column points, and say so beside the file\'s name with "columns: {DIRECTION: NAME or NUMBER, …}". The directions are east, west, north, south, up and down.'
    : `Say which it is with "columns: {${key}: NAME or NUMBER}" beside the file's name.`;
  return new MissingColumn(`${table.headerPlace}: has no column ${what}. ${seen} ${advice}`, found);
}

/** A radius may be stated as the altitude, and a plasma frequency as the density. */
const keyOf = (meaning: MeaningName): string =>
  meaning === 'radius' ? 'altitude' : meaning === 'plasmaFrequency' ? 'density' : meaning;

/** What a stated column holds. Its own heading or unit may show that it gives the value another way. */
function meaningOfStated(
  table: Table,
  index: number,
  key: MeaningName,
  ways: Ways,
  units: TableOptions['units'],
): MeaningName {
  if (key === 'density') {
    const unit = writtenUnit(table.headings[index]) ?? units?.density ?? splitUnit(table.firstCell(index)).unit;
    if (hasUnitOf(unit, 'plasmaFrequency')) return 'plasmaFrequency';
  }
  const name = nameKey(table.headings[index]?.name ?? '');
  const other = ways.find((way) => way !== key && [...MEANINGS[way].names, ...MEANINGS[way].symbols].includes(name));
  if (other && MEANINGS[other].dimension === 'field')
    table.warn(undefined, `${table.columnName(index)} points ${other}, so its sign is turned to give ${key}.`);
  if (key === 'up' && /^b?z$/.test(name))
    table.warn(
      undefined,
      `${table.columnName(index)} is taken as up. In geomagnetic tables Z points down, so check its frame.`,
    );
  return other ?? key;
}

/** The column that gives one value, in any of its ways. */
function findColumn(table: Table, ways: Ways, { columns = {}, units = {} }: TableOptions): ProfileColumn | undefined {
  const [key, rival] = ways.filter((way) => columns[way] !== undefined);
  if (rival) throw new InputError(`${table.file.name}: "columns" names both ${key} and ${rival}. Keep one.`);
  if (key) {
    const index = onlyOne(table, columnsStated(table, key, columns[key] as string | number), key);
    return { index, key, meaning: meaningOfStated(table, index, key, ways, units) };
  }
  const meaning = ways.find((way) => columnsNamed(table, way).length > 0);
  if (!meaning) return undefined;
  const index = onlyOne(table, columnsNamed(table, meaning), keyOf(meaning));
  return { index, meaning, key: ways.find((way) => units[way] !== undefined) ?? keyOf(meaning) };
}

/** A field is read as components, unless only its magnitude and angles are stated, or only they are all there. */
function isPolar(table: Table, { columns = {} }: TableOptions): boolean {
  const isStated = (needs: readonly Ways[]): boolean => needs.flat().some((key) => columns[key] !== undefined);
  const count = (needs: readonly Ways[]): number =>
    needs.filter((ways) => ways.some((way) => columnsNamed(table, way).length > 0)).length;
  if (isStated(NEEDS.field) && isStated(POLAR_FIELD))
    throw new InputError(`${table.file.name}: "columns" names both components and a magnitude or angle. Keep one set.`);
  return isStated(POLAR_FIELD) || (!isStated(NEEDS.field) && count(POLAR_FIELD) > Math.max(1, count(NEEDS.field)));
}

/** The axis's column, then the others. A part of a field, or a phase, may be absent only if no other column could be it. */
export function findProfileColumns(table: Table, kind: TableKind, options: TableOptions): ProfileColumn[] {
  const needs: Ways[] = [axisOf(kind), ...(kind === 'field' && isPolar(table, options) ? POLAR_FIELD : NEEDS[kind])];
  const columns = needs.map((ways) => findColumn(table, ways, options));
  const found = columns.filter((column) => column !== undefined);
  if (new Set(found.map(({ index }) => index)).size < found.length)
    throw new InputError(`${table.headerPlace}: one column is chosen for two quantities. Check "columns".`);
  const absent = needs.filter((_, need) => !columns[need]).map(([key]) => key);
  const allUsed = found.length > 1 && found.length === table.width;
  const needed = absent.find((key) => !allUsed || !['east', 'north', 'up', 'declination', 'phase'].includes(key));
  if (needed) throw missingColumn(table, needed, `for the ${needed}`, found.length);
  if (absent.length > 0) table.warn(undefined, `has no ${absent.join(' or ')} column, so that is taken as zero.`);
  return found;
}
