import { InputError, kindOf, locatedAt } from '../base/errors.js';
import { parseHeading } from '../readers/table/heading.js';
import { NumberReader } from '../readers/table/numbers.js';
import { atRow, type OverrideTable } from '../scenario/overrides.js';
import { columnsOf, findMeasured, type Measurements, readMeasured } from './measured-columns.js';
import type { TrackTable } from './read-track.js';
import { isTrack, rowReader, type TrackRow } from './track.js';
import { isTrackName } from './track-columns.js';

/** A row of a track, with measured result fields among its keys. One that was not measured is null, or left out. */
export type MeasuredRow = Readonly<Record<string, TrackRow[string] | null | undefined>>;

/** @internal */
export type MeasuredTable = OverrideTable & Measurements;

/** @internal A table with its measurements read, from a file's table or a program's rows. */
export function measuredTable(data: unknown): MeasuredTable {
  if (!isTrack(data))
    throw new InputError('the data must be an array of rows, or a table from parseTrack or "await loadTrack".');
  if (!Array.isArray(data))
    return { ...(data as OverrideTable), measured: [], ...(data as Partial<TrackTable>).measurements?.() };
  const rows: MeasuredRow[] = data;
  const keys = [...new Set(rows.flatMap((row) => Object.keys(row ?? {})))];
  const places = findMeasured(
    keys.map((key) => parseHeading(key, isTrackName)),
    (column, error) => locatedAt(keys[column], error),
  );
  const measuredKeys = columnsOf(places).map((column) => keys[column]);
  const overrides = rows.map((row) =>
    kindOf(row) === 'Object'
      ? Object.fromEntries(Object.entries(row).filter(([key]) => !measuredKeys.includes(key)))
      : row,
  ) as TrackRow[];
  const table = rowReader(overrides[0])(overrides);
  const reader = new NumberReader([], ',', 'point');
  const measured = readMeasured(
    places,
    rows.length,
    (row, column, read) =>
      atRow(
        () => `${table.place(row)}: ${keys[column]}`,
        () => read(String(rows[row][keys[column]] ?? '')),
      ),
    (text) => reader.read(text),
  );
  return { ...table, measured };
}
