import { produce } from 'immer';
import { InputError, quote } from '../base/errors.js';
import { nearest } from '../base/text.js';
import { MEANINGS } from '../readers/profile/profile-names.js';
import { looksLikeClock, looksLikeDate } from '../readers/table/cell-kinds.js';
import { type Heading, nameKey, parseHeading } from '../readers/table/heading.js';
import type { Table } from '../readers/table/table.js';
import { isTree, type Path, parsePath, slotAt, valueAt } from '../scenario/schema-paths.js';
import type { Quantity } from '../units/quantity.js';
import { isMeasuredName, isTraceName } from './measured-columns.js';

const NAMES_OF_PATHS: Record<string, string[]> = {
  'site.latitude': ['latitude', 'lat', 'northlatitude', 'planetocentriclatitude'],
  'site.longitude': ['longitude', 'lon', 'long', 'lng', 'eastlongitude', 'longitudeeast', 'elon'],
  'radar.altitude': [...MEANINGS.altitude.names, 'spacecraftaltitude', 'scaltitude', 'scalt'],
  'site.solarZenithAngle': ['solarzenithangle', 'sza', 'solarzenith', 'zenithangle'],
  'site.sunDistance': ['sundistance', 'solardistance', 'distancetosun', 'heliocentricdistance'],
};
const TIME_NAMES = ['time', 'utc', 'timeutc', 'utctime', 'date', 'datetime', 'timestamp', 'epoch', 'sitetime'];
const FULL_NAMES = Object.values(NAMES_OF_PATHS).map(([name]) => name);
/** Elapsed seconds and a bare time of day hold no date, so they say nothing of the Sun. */
const HAS_DATE = /\d[-/.]\w+[-/.]\d|^\d{4}-\d{3}|[a-z]{3}/i;
/** These are near a known name, but count the other way or from elsewhere. */
const OTHER_SENSE = /west|south|^colat|^wlon|^slat|lon(?:g|gitude)?w$|^[md]l(?:at|on)/;
/** For a path that the user gives to a column, the file's own names that say otherwise. */
const CONTRADICTIONS: Readonly<Record<string, RegExp>> = {
  'site.latitude': OTHER_SENSE,
  'site.longitude': OTHER_SENSE,
  'radar.altitude': /radius|radial/,
  'site.solarzenithangle': /elev/,
  time: /local|(?:utc|gmt)\+?0*[1-9]/,
};
const ALIASES = new Map(
  Object.entries(NAMES_OF_PATHS).flatMap(([path, names]) => names.map((name) => [name, parsePath(path)] as const)),
);
const SECTIONS = slotAt({}, []).keys.filter((key) => key !== 'version' && key !== 'title');

/** A path with its keys in the schema's letter case. Where a key is unknown, it stays as typed. */
function inSchemaCase(name: string, document: unknown): Path {
  const path: string[] = [];
  for (const typed of parsePath(name)) {
    const slot = slotAt(document, path);
    path.push(slot.keys.find((key) => key.toLowerCase() === typed.toLowerCase()) ?? typed);
  }
  return path;
}

const isPathLike = (name: string): boolean =>
  /^[a-z]+(?:\.[a-z\d]+|\[\d+\])+$/i.test(name) && nearest(parsePath(name)[0], SECTIONS) !== undefined;

export const pathOfName = (name: string): Path => ALIASES.get(nameKey(name)) ?? parsePath(name);

export const isTimeName = (name: string): boolean => TIME_NAMES.includes(nameKey(name));

export const isTrackName = (name: string): boolean =>
  ALIASES.has(nameKey(name)) || isTimeName(name) || isPathLike(name) || isMeasuredName(name);

/** A track that sets a model may set keys which the base's model lacks. With no known model, any model's keys count. */
function withOpenModels(base: unknown, headings: readonly Heading[]): unknown {
  const models = headings.filter(({ name }) => isPathLike(name) && /\.model$/i.test(name));
  return produce(isTree(base) ? base : {}, (document) => {
    for (const { name } of models) {
      const path = parsePath(name.toLowerCase());
      const parent = valueAt(document, path.slice(0, -2));
      if (isTree(parent)) parent[path[path.length - 2]] = { model: 'any' };
    }
  });
}

export interface TrackColumn {
  readonly index: number;
  readonly path: Path;
  readonly quantity?: Quantity;
  readonly heading: Heading;
}

/** Headings such as `altitude (km)`, each with its column's number from 1, or its name in the file. */
export type NamedColumns = Readonly<Record<string, number | string>>;

const targetOf = (name: string): string => (isTimeName(name) ? 'time' : pathOfName(name).join('.').toLowerCase());

/** The table's headings, with those that the user gave in place of the file's own. */
function headingsOf(table: Table, named: NamedColumns): Heading[] {
  const given = new Map<number, Heading>();
  for (const [text, place] of Object.entries(named)) {
    const heading = parseHeading(text.trim(), isTrackName);
    const refuse = (fault: string): InputError =>
      new InputError(`${table.file.name}: the column ${quote(text)} ${fault}`);
    if (!isTrackName(heading.name))
      throw refuse(
        'sets nothing. Use a path or a result field, or latitude, longitude, altitude, solar zenith angle or time.',
      );
    const index =
      typeof place === 'number'
        ? place - 1
        : table.headings.findIndex((own) => [own.text, own.name].map(nameKey).includes(nameKey(place)));
    if (!Number.isInteger(index) || index < 0 || index >= table.width)
      throw refuse(`cannot be ${quote(place)}. Give a name in the header, or a number from 1 to ${table.width}.`);
    if (given.has(index)) throw refuse(`and ${quote(given.get(index)?.text)} are both column ${index + 1}. Keep one.`);
    const { name = '', unit: own } = table.headings[index] ?? {};
    if (CONTRADICTIONS[targetOf(heading.name)]?.test(nameKey(name)))
      throw table.atHeading(
        index,
        new InputError(
          `is not the ${heading.name}, since it counts another way. Convert it in the file, and correct its heading.`,
        ),
      );
    if (own && heading.unit && nameKey(own) !== nameKey(heading.unit))
      throw refuse(`is in ${own} by the header. Leave the unit out, or correct the header.`);
    given.set(index, { ...heading, unit: heading.unit ?? own });
  }
  const taken = [...given.values()].map(({ name }) => targetOf(name));
  const own = Array.from({ length: table.width }, (_, index) => table.headings[index] ?? { text: '', name: '' });
  const isIonogram = [...own, ...given.values()].some(({ name }) => isTraceName(name));
  return own
    .map((heading) => (isIonogram ? asFrequency(heading) : heading))
    .map(
      (heading, index) =>
        given.get(index) ?? (taken.includes(targetOf(heading.name)) ? { ...heading, name: '' } : heading),
    );
}

const isFrequencyName = (name: string): boolean => ['frequency', 'freq', 'f'].includes(nameKey(name));

/** Beside an ionogram's traces, a plain "frequency" is the radar's. In any other track it could be the plasma's. */
function asFrequency(heading: Heading): Heading {
  const { name, unit = heading.unit } = parseHeading(heading.name, isFrequencyName);
  if (!isFrequencyName(name)) return heading;
  return { ...heading, name: 'radar.frequency', unit: unit === 'Mhz' ? 'MHz' : unit };
}

/** The column with the date, and then the one with the time of day if that stands apart. */
function findTime(table: Table, headings: readonly Heading[]): number[] {
  const named = headings.flatMap(({ name }, index) => (isTimeName(name) ? [index] : []));
  const dated = named.filter((index) => HAS_DATE.test(table.firstCell(index)));
  const date = dated.find((index) => !looksLikeDate(table.firstCell(index))) ?? dated[0];
  if (date === undefined) return [];
  const clock = [...named, ...(headings[date + 1]?.text ? [] : [date + 1])].find((index) =>
    looksLikeClock(table.firstCell(index)),
  );
  return looksLikeDate(table.firstCell(date)) && clock !== undefined ? [date, clock] : [date];
}

function refuseNearMiss(key: string, near: string): never {
  throw new InputError(
    OTHER_SENSE.test(key)
      ? `is not the ${near}, which counts north or east. Convert it in the file, or give it another name to leave it out.`
      : `is not known. Did you mean "${near}"? If not, give it another name.`,
  );
}

/** Says which path each column sets, and which columns hold the time. A near miss is refused, as it would be lost. */
export function findTrackColumns(
  table: Table,
  base: unknown,
  named: NamedColumns,
): { columns: TrackColumn[]; time: number[]; headings: Heading[]; unused: number[] } {
  const columns: TrackColumn[] = [];
  const unused: number[] = [];
  const headings = headingsOf(table, named);
  const time = findTime(table, headings);
  const document = withOpenModels(base, headings);
  const given = headings.map(({ name }) => targetOf(name));

  for (const [index, heading] of headings.entries()) {
    try {
      const key = nameKey(heading.name);
      const isPath = isPathLike(heading.name) && !isMeasuredName(heading.name);
      const path = ALIASES.get(key) ?? (isPath ? inSchemaCase(heading.name, document) : undefined);
      const near = key.length > 5 ? nearest(key, FULL_NAMES) : undefined;
      if (time.includes(index)) continue;
      if (path) columns.push({ index, path, heading, quantity: slotAt(document, path).quantity });
      else if (near && !given.includes(targetOf(near))) refuseNearMiss(key, near);
      else if (heading.text) unused.push(index);
    } catch (error) {
      throw table.atHeading(index, error);
    }
  }
  if (columns.length === 0 && time.length === 0 && !headings.some(({ name }) => isMeasuredName(name))) {
    throw new InputError(
      `${table.headerPlace}: no column sets anything. Name each in a header, or with --column "NAME (UNIT)=NUMBER" ("columns" in the library). A name is a path such as field.up, or latitude, longitude, altitude, solar zenith angle or time.`,
    );
  }
  return { columns, time, headings, unused };
}
