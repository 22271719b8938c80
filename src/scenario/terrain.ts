import { locatedAt } from '../base/errors.js';
import { DEGREES_PER_RADIAN } from '../plasma/constants.js';
import type { FileSource } from '../readers/file.js';
import { TerrainGrid } from '../readers/terrain/grid.js';
import { Label, layoutByLabel, layoutBySize } from '../readers/terrain/layout.js';
import type { ScenarioFiles } from './files.js';
import type { Settings } from './schema.js';

export const TERRAIN = ['surface', 'terrain'];
const ENDING = /\.[^./\\]*$/;

/** `path` names the grid or its label. The archive's labels write names in capitals, and its server does not. */
function openGrid(source: FileSource, path: string): TerrainGrid {
  const beside = (endings: string[]): string[] => endings.map((ending) => path.replace(ENDING, '') + ending);
  const isLabel = /\.(?:lblx?|xml)$/i.test(path);
  const labelPath = isLabel ? path : beside(['.lbl', '.LBL']).find((one) => source.has(one));
  const label = labelPath === undefined ? undefined : new Label(source.readFile(labelPath));
  let gridPath = path;
  if (isLabel && label) {
    const [folder, name] = [path.replace(/[^/\\]*$/, ''), label.text('^IMAGE')];
    const candidates = [folder + name, folder + name.toLowerCase(), ...beside(['.img', '.IMG'])];
    gridPath = candidates.find((one) => source.has(one)) ?? candidates[0];
  }
  const file = source.openBinary(gridPath);
  return new TerrainGrid(file, label ? layoutByLabel(label, file) : layoutBySize(file));
}

/** What is wrong with a scenario's terrain, before the grid is read. */
export function terrainProblem({ surface, site }: Settings): string | undefined {
  if (!surface.terrain) return undefined;
  if (site.planet !== 'mars') return `is a grid of Mars, but site.planet is ${site.planet}. Use site.elevation.`;
  if (site.elevation !== undefined) return 'gives site.elevation, which is stated too. Keep one.';
  if (site.latitude === undefined || site.longitude === undefined)
    return 'needs site.latitude and site.longitude. Add them, with their units.';
  return undefined;
}

/** The settings with the elevation that their terrain gives, if they have any. `place` names its key in messages. */
export function onTerrain(settings: Settings, files: ScenarioFiles, place: () => string): Settings {
  const { surface, site } = settings;
  if (!surface.terrain) return settings;
  const { file } = surface.terrain;
  try {
    const grid = files.once(['terrain', file], (source) => {
      const opened = openGrid(source, file);
      files.excerpts.set(file, opened.excerpts);
      return opened;
    });
    const [latitude, longitude] = [site.latitude, site.longitude].map((one) => (one as number) * DEGREES_PER_RADIAN);
    return { ...settings, site: { ...site, elevation: grid.elevationAt(latitude, longitude) } };
  } catch (error) {
    throw locatedAt(place(), error);
  }
}

/** As they were before `onTerrain`, so that they can be written out and run again. */
export function withoutTerrainElevation(settings: Settings): Settings {
  const { elevation: _, ...site } = settings.site;
  return settings.surface.terrain ? { ...settings, site } : settings;
}
