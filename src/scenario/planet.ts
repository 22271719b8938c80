import { INSTRUMENT_PLANETS } from '../echo/instruments.js';
import { isSamePlanet, PLANETS, planetOfRadius, SAME_PLANET } from '../medium/planets.js';
import type { Settings } from './schema.js';
import { isTree, type Path, type Problem, planetIn } from './schema-paths.js';

/** The schema's own defaults are those of Mars. */
export function withPlanetDefaults(document: unknown): unknown {
  const planet = planetIn(document);
  if (planet === 'mars' || !isTree(document)) return document;
  const { radius, collisions } = PLANETS[planet];
  return { collisions, ...document, site: { radius: `${radius} m`, ...(document.site as object) } };
}

/** The first model of Mars that the scenario uses. */
function martianPart({ ionosphere, collisions, field }: Settings): Path | undefined {
  const layer = ionosphere.layers.findIndex(({ model }) => model === 'mars');
  if (layer >= 0) return ['ionosphere', 'layers', String(layer)];
  if (collisions.model === 'mars') return ['collisions'];
  return field.model === 'crustal' && field.name ? ['field', 'name'] : undefined;
}

const REMEDIES: Readonly<Record<string, string>> = {
  ionosphere: 'Use a chapman layer or a table.',
  collisions: "Leave collisions out to get the planet's own.",
  field: 'Name a file of its own coefficients.',
};

export function planetProblem(settings: Settings): Problem | undefined {
  const { planet } = settings.site;
  const path = planet === 'mars' ? undefined : martianPart(settings);
  return path && { path, message: `is a model of Mars, but site.planet is ${planet}. ${REMEDIES[path[0]]}` };
}

/** Signs that the scenario is about another planet than the one that it gets. */
export function planetWarnings(settings: Settings, isStated: boolean): string[] {
  const { planet, radius } = settings.site;
  const { instrument } = settings.radar;
  const home = instrument && INSTRUMENT_PLANETS[instrument];
  if (home && !isStated)
    return [
      `site.planet is mars by default, but ${instrument} is a radar for ${PLANETS[home].name}. Add "planet: ${home}" to site, or "planet: mars" if that is meant.`,
    ];
  if (isSamePlanet(radius, PLANETS[planet].radius)) return [];
  const farOff = `site.radius is over ${100 * SAME_PLANET}% from that of ${PLANETS[planet].name}`;
  if (isStated) return [`${farOff}, which site.planet names.`];
  const other = planetOfRadius(radius);
  const used = martianPart(settings);
  const remedy = other ? `Add "planet: ${other}" to site.` : 'Set site.planet, or give models of your own.';
  return used ? [`${farOff}, but the scenario uses a model of Mars for its ${used[0]}. ${remedy}`] : [];
}
