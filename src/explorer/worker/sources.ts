import { stringify } from 'yaml';
import { InputError, quote } from '../../base/errors.js';
import type { TextFile } from '../../readers/file.js';
import { parseProfile } from '../../readers/profile/profile.js';
import { MissingColumn } from '../../readers/profile/profile-columns.js';
import type { ProfileKind } from '../../readers/profile/profile-names.js';
import { checkWhole } from '../../scenario/build-medium.js';
import type { Edit } from '../../scenario/edit.js';
import { mapFiles, memorySource } from '../../scenario/files.js';
import { openScenario, type Scenario } from '../../scenario/scenario.js';
import { TERRAIN } from '../../scenario/terrain.js';
import type { Saved, Source } from '../messages.js';

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

const isScenarioFile = ({ name }: TextFile): boolean => /\.(?:ya?ml|json)(?:\.gz)?$/i.test(name);

const unchecked = ({ name, input, edits, files }: Source): Scenario =>
  openScenario(input, name, memorySource(files)).edit(edits);

export function openSource(source: Source): Scenario {
  const scenario = unchecked(source);
  checkWhole(scenario);
  return scenario;
}

function filesNamedBy({ document }: Scenario): string[] {
  const paths = new Set<string>();
  mapFiles('', document, (path) => {
    paths.add(path);
    return path;
  });
  return [...paths];
}

/** A browser gives a file's name without its folder, so each table is found by that. */
function withScenario({ name, text }: TextFile, tables: readonly TextFile[], earlier: Source): Source {
  const source = { name, input: text, edits: [], files: {} };
  const scenario = unchecked(source);
  if (scenario.states(TERRAIN))
    throw new InputError(`${name}: a page cannot read a terrain grid. Run "ionoslab explore" on the scenario.`);
  const { field } = scenario.resolve().settings;
  const paths = filesNamedBy(scenario);
  const texts = paths.map((path) => {
    const twin = paths.find((other) => other !== path && baseName(other) === baseName(path));
    if (twin) throw new InputError(`${name}: a page cannot tell ${quote(path)} from ${quote(twin)}. Rename one.`);
    const table = tables.find((one) => one.name === baseName(path));
    if (!table) throw new InputError(`${name}: needs the table ${quote(path)}. Drop the two files in together.`);
    return [path, table.text];
  });
  const model = field.model === 'crustal' ? field.name : undefined;
  if (model && !earlier.files[model])
    throw new InputError(
      `${name}: this page does not hold the model ${model}. Run "ionoslab explore" on the scenario.`,
    );
  return { ...source, files: Object.fromEntries(model ? [...texts, [model, earlier.files[model]]] : texts) };
}

/** A column of temperatures need not be the electrons', so only a scenario can name such a table. */
type DroppedKind = Exclude<ProfileKind, 'temperature'>;

const PLACES: Readonly<Record<DroppedKind, (table: object) => Edit>> = {
  density: (table) => [['ionosphere', 'layers'], [table]],
  field: (table) => [['field'], table],
  collisions: (table) => [['collisions'], table],
};

/** The first kind that a table can be read as. If there is none, the fault is that of the kind that it is most like. */
function kindOfTable(file: TextFile): DroppedKind {
  const faults: unknown[] = [];
  for (const kind of Object.keys(PLACES) as DroppedKind[]) {
    try {
      parseProfile(file, kind, {});
      return kind;
    } catch (error) {
      faults.push(error);
    }
  }
  const likeness = (fault: unknown): number => (fault instanceof MissingColumn ? fault.found : Number.MAX_VALUE);
  throw faults.reduce((best, fault) => (likeness(fault) > likeness(best) ? fault : best));
}

/** Each table takes the place of the layers, the field or the collisions. */
function withTables(tables: readonly TextFile[], source: Source): Source {
  const kinds = tables.map(kindOfTable);
  const second = kinds.findIndex((kind, at) => kinds.indexOf(kind) < at);
  if (second >= 0)
    throw new InputError(
      `${tables[kinds.indexOf(kinds[second])].name} and ${tables[second].name} both give the ${kinds[second]}. Drop one, or write a scenario that names both.`,
    );
  const files = { ...source.files, ...Object.fromEntries(tables.map(({ name, text }) => [name, text])) };
  const edits = tables.map(({ name }, at) => PLACES[kinds[at]]({ model: 'table', file: name }));
  return tables.length === 0 ? source : { ...source, files, edits: unchecked({ ...source, files }).edit(edits).edits };
}

/** The source after a drop of tables, with or without one scenario. */
export function withDropped(files: readonly TextFile[], earlier: Source): Source {
  const [scenario, another] = files.filter(isScenarioFile);
  if (another) throw new InputError(`${scenario.name} and ${another.name} are both scenarios. Drop one at a time.`);
  const source = scenario ? withScenario(scenario, files, earlier) : earlier;
  const named = scenario ? [scenario.name, ...Object.keys(source.files).map(baseName)] : [];
  return withTables(
    files.filter(({ name }) => !named.includes(name)),
    source,
  );
}

/** One word for a POSIX shell, whatever it holds. */
const shellWord = (text: string): string => (/^[\w./=:-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`);

/** The YAML names each table without its folder, since a browser saves them all in one. */
export function savedOf(scenario: Scenario): Saved {
  const paths = filesNamedBy(scenario);
  const savedName = (path: string): string =>
    paths.filter((other) => baseName(other) === baseName(path)).length > 1
      ? `${paths.indexOf(path) + 1}-${baseName(path)}`
      : baseName(path);
  const sets = scenario.edits.flatMap(([path, value]) => [
    '--set',
    `${path.join('.')}=${typeof value === 'object' ? JSON.stringify(value) : value}`,
  ]);
  return {
    yaml: stringify(mapFiles('', scenario.document, savedName)),
    tables: Object.fromEntries(paths.map((path) => [savedName(path), path])),
    command: ['ionoslab', 'run', scenario.origin.name.replace(/^-/, './-'), ...sets].map(shellWord).join(' '),
  };
}
