import { produce } from 'immer';
import { InputError } from '../base/errors.js';
import type { SunSettings } from '../medium/sun.js';
import { solarActivityOf, sunDistanceOf, zenithAngleOf } from '../medium/sun.js';
import { isSameButForUnits, parseQuantity, type Quantity } from '../units/quantity.js';
import { parseTime } from '../units/time.js';
import type { Settings } from './schema.js';
import { child, type Path, planetIn, slotAt, type Tree, valueAt } from './schema-paths.js';

/** What the site's time and place give at each path that they can fill. */
function sunValues({ planet, time, latitude, longitude }: SunSettings, layers: unknown): [Path, number | undefined][] {
  const site = { planet, time, latitude, longitude };
  return [
    [['site', 'solarZenithAngle'], zenithAngleOf(site)],
    [['site', 'sunDistance'], sunDistanceOf(site)],
    ...(Array.isArray(layers) ? layers : []).flatMap((layer, index): [Path, number][] =>
      child(layer, 'model') === 'mars'
        ? [[['ionosphere', 'layers', String(index), 'solarActivity'], solarActivityOf(site)]]
        : [],
    ),
  ];
}

const parentOf = (tree: unknown, path: Path): Tree => valueAt(tree, path.slice(0, -1)) as Tree;

/** The settings with the Sun's values written out, for the record. */
export function withSun(settings: Settings): Settings {
  return produce(settings, (draft) => {
    for (const [path, value] of sunValues(settings.site, settings.ionosphere.layers))
      if (value !== undefined) parentOf(draft, path)[path[path.length - 1]] ??= value;
  });
}

/**
 * Undoes `withSun` in a document. A value that is exactly what the document's own time gives follows the time, so an
 * output's provenance can run along its track again.
 */
export function withoutWrittenSun(document: unknown): unknown {
  const time = valueAt(document, ['site', 'time']);
  if (typeof time !== 'string') return document;
  const stated = (path: Path): number | undefined => {
    const value = valueAt(document, path);
    return value === undefined || typeof value === 'object'
      ? undefined
      : parseQuantity(value, slotAt(document, path).quantity as Quantity);
  };
  try {
    const [latitude, longitude] = ['latitude', 'longitude'].map((key) => stated(['site', key]));
    const given = sunValues(
      { planet: planetIn(document), time: parseTime(time), latitude, longitude },
      valueAt(document, ['ionosphere', 'layers']),
    );
    return produce(document, (draft: unknown) => {
      for (const [path, value] of given)
        if (isSameButForUnits(stated(path) ?? Number.NaN, value ?? Number.NaN))
          delete parentOf(draft, path)[path[path.length - 1]];
    });
  } catch (error) {
    // The checks report it later, with its line.
    if (error instanceof InputError) return document;
    throw error;
  }
}
