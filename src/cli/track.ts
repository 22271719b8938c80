import { basename } from 'node:path';
import type { Command } from 'commander';
import { InputError, quote } from '../base/errors.js';
import { readText } from '../node/disk.js';
import { sha256 } from '../node/download.js';
import { fileOrExample } from '../node/examples.js';
import type { TrackProvenance } from '../node/jobs/job.js';
import type { OverrideTable } from '../scenario/overrides.js';
import type { Scenario } from '../scenario/scenario.js';
import { parsePath } from '../scenario/schema-paths.js';
import { beginTrack } from '../tracks/read-track.js';
import { toTable } from '../tracks/track.js';
import type { NamedColumns } from '../tracks/track-columns.js';
import { type CommonOptions, parseSets, repeatable, warnAll } from './common.js';

export interface TrackFlags extends CommonOptions {
  readonly track?: string;
  readonly column?: string[];
}

export type SourcedTable = OverrideTable & { readonly source?: TrackProvenance };

export function addTrackOptions(command: Command, description: string, flag = '--track'): Command {
  return command
    .option(`${flag} <file>`, description)
    .option('--column <NAME=NUMBER>', 'name a column of that table, as in "altitude (km)=3" (repeatable)', repeatable);
}

function parseColumns(texts: readonly string[]): NamedColumns {
  const columns = new Map<string, number | string>();
  for (const text of texts) {
    const [, name, place] = /^\s*([^=]+?)\s*=\s*(.+?)\s*$/s.exec(text) ?? [];
    if (!name) throw new InputError(`--column takes NAME=NUMBER, as in "altitude (km)=3", but got ${quote(text)}.`);
    if (columns.has(name)) throw new InputError(`--column names ${quote(name)} twice. Keep one.`);
    columns.set(name, /^\d+$/.test(place) ? Number(place) : place);
  }
  return Object.fromEntries(columns);
}

/** The track, if there is one. Its columns give way to `--set`, since that was typed for this very run. */
export function openTrack(
  base: Scenario,
  { track, column, set }: TrackFlags,
  prepare = (table: OverrideTable): OverrideTable => table,
): SourcedTable | undefined {
  if (track === undefined) {
    if (column) throw new InputError('--column names the columns of a track. Add --track FILE.');
    return undefined;
  }
  const [columns, file] = [parseColumns(column ?? []), readText(fileOrExample(track, 'table'))];
  const source = { name: basename(track), sha256: sha256(file.text), columns };
  const table = { ...toTable(prepare(beginTrack(file, base.document, columns)), base), source };
  const fixedPaths = Object.keys(parseSets(set)).map((text) => parsePath(text).join('.'));
  // The one column with no path is the distance that the time gives.
  const isKept = (_: unknown, index: number): boolean =>
    !fixedPaths.includes(table.columns[index].path?.join('.') ?? 'site.time');
  const dropped = table.columns.filter((one, index) => !isKept(one, index));
  warnAll([...table.warnings, ...dropped.map(({ name }) => `--set takes the place of the track's column ${name}.`)]);
  return dropped.length === 0
    ? table
    : { ...table, columns: table.columns.filter(isKept), row: (index) => table.row(index).filter(isKept) };
}
