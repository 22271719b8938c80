import { addWarnings, locatedAt } from '../base/errors.js';
import { inKm } from '../base/text.js';
import { DipoleField, TableField, UniformField } from '../medium/fields.js';
import { type CallerFunction, FunctionField, FunctionProfile } from '../medium/functions.js';
import { BoundedLayer, ChapmanLayer, ChapmanSum, GammaLayer } from '../medium/layers.js';
import { MARS, marsCollisions, marsLayers, type Sunlight } from '../medium/mars.js';
import { collisionFactor, densityFactor } from '../medium/mars-scatter.js';
import { type Field, Medium, type Profile } from '../medium/medium.js';
import { spanOf } from '../medium/path.js';
import { ConstantProfile, ExponentialCollisions, TableProfile } from '../medium/profiles.js';
import { solarCycleWarnings } from '../medium/solar-cycle.js';
import type { Site } from '../medium/sphere.js';
import { densityOfPlasmaFrequency } from '../plasma/constants.js';
import { parseCoefficients } from '../readers/coefficients.js';
import { type ProfileTable, parseProfile } from '../readers/profile/profile.js';
import type { TableOptions } from '../readers/profile/profile-columns.js';
import type { ProfileKind } from '../readers/profile/profile-names.js';
import { SolarFluxTable } from '../readers/solar-flux.js';
import { buildCrustalField } from './build-crustal.js';
import { pathOf } from './build-path.js';
import type { FileSource } from './files.js';
import { planetWarnings } from './planet.js';
import type { ResolvedScenario, Scenario } from './scenario.js';
import type { Settings } from './schema.js';
import type { Path } from './schema-paths.js';
import { solarActivityOf, sunDistanceOf, zenithAngleOf } from './sun.js';

type Layer = Settings['ionosphere']['layers'][number];
type MarsLayer = Extract<Layer, { model: 'mars' }>;

/** Reads a file once, says which key named it if that fails, and passes on its warnings. */
function load<T extends { warnings: string[] }>(
  { base }: ResolvedScenario,
  path: Path,
  key: unknown[],
  parse: (source: FileSource) => T,
  warnings: string[],
): T {
  try {
    const loaded = base.origin.files.once(key, parse);
    addWarnings(warnings, loaded.warnings);
    return loaded;
  } catch (error) {
    throw locatedAt(base.place(path), error);
  }
}

/** A profile that starts within this fraction of the planet's radius may count from its centre. */
const LIKE_RADIUS = 0.1;

function loadProfile(
  scenario: ResolvedScenario,
  path: Path,
  kind: ProfileKind,
  options: TableOptions & { file: string },
  warnings: string[],
): ProfileTable {
  const { file, columns, units, decimal, missing } = options;
  const parse = (source: FileSource): ProfileTable => parseProfile(source.readFile(file), kind, options);
  let table = load(scenario, [...path, 'file'], [kind, file, columns, units, decimal, missing], parse, warnings);
  const { site } = scenario.settings;
  const [bottom, top] = spanOf(pathOf(scenario.settings));
  if (table.fromCentre) {
    table = { ...table, altitudes: table.altitudes.map((radius) => radius - site.radius) };
    if (!scenario.base.states(['site', 'radius']))
      addWarnings(warnings, [
        `${file} gives radii, and the datum is taken at ${inKm(site.radius)}. Set site.radius to be sure.`,
      ]);
  }
  const lowest = table.altitudes[0];
  const highest = table.altitudes[table.altitudes.length - 1];
  if (!table.fromCentre && Math.abs(lowest / site.radius - 1) < LIKE_RADIUS)
    warnings.push(`${file} starts at ${inKm(lowest)}. If those are radii, say "radius" for "altitude" in its columns.`);
  // One row is a constant, and a density table says for itself that it adds nothing.
  if (kind !== 'density' && lowest < highest && (lowest >= top || highest <= bottom))
    warnings.push(
      `${file} lies outside the path, so only its nearest row is used: its rows run from ${inKm(lowest)} to ${inKm(highest)}.`,
    );
  return table;
}

const times = (factor: number | undefined, values: readonly number[]): readonly number[] =>
  factor === undefined ? values : values.map((value) => factor * value);

function callerFunction(
  { base, settings }: ResolvedScenario,
  path: Path,
  { at, marks = [] }: Pick<CallerFunction, 'at'> & { marks?: ArrayLike<number> },
): CallerFunction {
  return { at, breakpoints: Array.from(marks), place: base.place([...path, 'at']), span: spanOf(pathOf(settings)) };
}

function activityOf(scenario: ResolvedScenario, { solarActivity }: MarsLayer, path: Path, warnings: string[]): number {
  if (typeof solarActivity === 'number') return solarActivity;
  const { site } = scenario.settings;
  if (solarActivity === undefined) {
    if (site.time !== undefined) addWarnings(warnings, solarCycleWarnings(site.time));
    return solarActivityOf(site);
  }
  const { file } = solarActivity;
  const read = (source: FileSource): SolarFluxTable => new SolarFluxTable(source.readFile(file));
  const table = load(scenario, [...path, 'solarActivity', 'file'], ['solar flux', file], read, warnings);
  addWarnings(warnings, table.warningsAt(site.time as number));
  return table.at(site.time as number);
}

/** The Sun as one mars layer sees it: by default the first, if there is any. */
export function sunlightOf(scenario: ResolvedScenario, warnings: string[], index?: number): Sunlight | undefined {
  const { site, ionosphere } = scenario.settings;
  const at = index ?? ionosphere.layers.findIndex(({ model }) => model === 'mars');
  const layer = ionosphere.layers[at];
  if (layer?.model !== 'mars') return undefined;
  return {
    zenithAngle: zenithAngleOf(site) as number,
    distance: sunDistanceOf(site),
    activity: activityOf(scenario, layer, ['ionosphere', 'layers', String(at)], warnings),
  };
}

function buildLayer(scenario: ResolvedScenario, layer: Layer, index: number, warnings: string[]): Profile | undefined {
  const path = ['ionosphere', 'layers', String(index)];
  switch (layer.model) {
    case 'function':
      return new FunctionProfile(callerFunction(scenario, path, layer), 'density');
    case 'gamma':
    case 'chapman': {
      const peak = layer.peakDensity ?? densityOfPlasmaFrequency(layer.peakPlasmaFrequency as number);
      return layer.model === 'gamma'
        ? new GammaLayer(peak, layer.base, layer.shape)
        : new ChapmanLayer(peak, layer.peakAltitude, layer.scaleHeight);
    }
    case 'uniform':
      return new BoundedLayer(new ConstantProfile(layer.density), layer.from, layer.to);
    case 'mars': {
      const sunlight = sunlightOf(scenario, warnings, index) as Sunlight;
      const doubt = densityFactor(scenario.deviations ?? 0, sunlight.zenithAngle);
      const layers = marsLayers(sunlight, MARS, (layer.factor ?? 1) * doubt);
      return layers.length > 1 ? new ChapmanSum(layers) : layers[0];
    }
    case 'table': {
      const { altitudes, values } = loadProfile(scenario, path, 'density', layer, warnings);
      const lowest = altitudes[0];
      const highest = altitudes[altitudes.length - 1];
      const from = Math.max(lowest, layer.from ?? lowest);
      const to = Math.min(highest, layer.to ?? highest);
      const [bottom, top] = spanOf(pathOf(scenario.settings));
      if (from >= Math.min(to, top) || to <= bottom) {
        warnings.push(
          `${layer.file} adds no electrons to the path: its rows run from ${inKm(lowest)} to ${inKm(highest)}.`,
        );
      }
      return from < to
        ? new BoundedLayer(new TableProfile(altitudes, times(layer.factor, values[0])), from, to)
        : undefined;
    }
  }
}

const NO_COLLISIONS = new ConstantProfile(0);

function buildCollisions(scenario: ResolvedScenario, warnings: string[]): Profile {
  const { collisions } = scenario.settings;
  switch (collisions.model) {
    case 'function':
      return new FunctionProfile(callerFunction(scenario, ['collisions'], collisions), 'rate');
    case 'none':
      return NO_COLLISIONS;
    case 'constant':
      return new ConstantProfile(collisions.rate);
    case 'exponential':
      return new ExponentialCollisions(collisions.rate, collisions.altitude, collisions.scaleHeight);
    case 'mars':
      return marsCollisions(
        sunDistanceOf(scenario.settings.site),
        MARS,
        (collisions.factor ?? 1) * collisionFactor(scenario.deviations ?? 0),
      );
    case 'table': {
      const { altitudes, values } = loadProfile(scenario, ['collisions'], 'collisions', collisions, warnings);
      return new TableProfile(altitudes, times(collisions.factor, values[0]), 'exponential');
    }
  }
}

function buildField(scenario: ResolvedScenario, warnings: string[]): Field {
  const { field, site } = scenario.settings;
  switch (field.model) {
    case 'function':
      return new FunctionField(callerFunction(scenario, ['field'], field));
    case 'uniform':
      return new UniformField(field);
    case 'dipole':
      return new DipoleField(field, site as Site);
    case 'table': {
      const { altitudes, values } = loadProfile(scenario, ['field'], 'field', field, warnings);
      const [east, north, up] = values.map((column) => new TableProfile(altitudes, column));
      return new TableField({ east, north, up });
    }
    case 'crustal': {
      const { file, name } = field;
      const read = (source: FileSource): ReturnType<typeof parseCoefficients> =>
        parseCoefficients(name ? source.readModel(name) : source.readFile(file as string));
      const model = load(scenario, ['field', name ? 'name' : 'file'], ['crustal', file, name], read, warnings);
      return buildCrustalField(scenario, field, model, warnings);
    }
  }
}

/** The plasma that a scenario describes. What its files warn of is added to `warnings`. */
export function buildMedium(scenario: ResolvedScenario, warnings: string[]): Medium {
  const { settings, base } = scenario;
  const [bottom, top] = spanOf(pathOf(settings));
  addWarnings(warnings, planetWarnings(settings, base.states(['site', 'planet'])));
  const layers: Profile[] = [];
  for (let index = 0; index < settings.ionosphere.layers.length; index++) {
    const layer = buildLayer(scenario, settings.ionosphere.layers[index], index, warnings);
    if (layer) layers.push(layer);
  }
  return new Medium(layers, buildCollisions(scenario, warnings), buildField(scenario, warnings), top, bottom);
}

/** Checks every key, and reads every file. */
export function checkWhole(scenario: Scenario): ResolvedScenario {
  buildMedium(scenario.resolve(), []);
  return scenario.resolve();
}
