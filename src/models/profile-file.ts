// The keys that name a table against altitude, and the reading of it.
import * as z from 'zod/mini';
import { inKm } from '../base/text.js';
import type { ProfileTable } from '../readers/profile/profile.js';
import { parseProfile } from '../readers/profile/profile.js';
import type { TableOptions } from '../readers/profile/profile-columns.js';
import type { ProfileKind } from '../readers/profile/profile-names.js';
import { file } from './keys.js';
import type { Surroundings } from './model.js';

const column = z.optional(z.union([z.string(), z.int().check(z.minimum(1))]));
const unit = z.optional(z.string());

/** How to read a table whose header does not say enough. */
export function fileKeys<const Name extends string>(...names: Name[]) {
  const each = <T>(schema: T): Record<Name, T> =>
    Object.fromEntries(names.map((name) => [name, schema])) as Record<Name, T>;
  return {
    file,
    columns: z.optional(z.strictObject(each(column))),
    units: z.optional(z.strictObject(each(unit))),
    decimal: z.optional(z.enum(['point', 'comma'])),
    missing: z
      .optional(z.union([z.string(), z.number()]))
      .register(z.globalRegistry, { description: 'What marks a missing value. A row that has it is left out.' }),
  };
}

/** The same for a table against altitude. */
export const tableKeys = <const Name extends string>(...names: Name[]) =>
  fileKeys<Name | 'altitude' | 'radius'>('altitude', 'radius', ...names);

/** A profile that starts within this fraction of the planet's radius may count from its centre. */
const LIKE_RADIUS = 0.1;

export function loadProfile(
  kind: ProfileKind,
  options: TableOptions & { file: string; factor?: number },
  around: Surroundings,
): Pick<ProfileTable, 'altitudes' | 'values'> {
  const { file, columns, units, decimal, missing, factor } = options;
  const { site, span } = around;
  const table = around.load('file', [kind, file, columns, units, decimal, missing], (source) =>
    parseProfile(source.readFile(file), kind, options),
  );
  const altitudes = table.fromCentre ? table.altitudes.map((radius) => radius - site.radius) : table.altitudes;
  const [lowest, highest] = [altitudes[0], altitudes[altitudes.length - 1]];
  if (table.fromCentre && !around.states('site.radius'))
    around.warn(`${file} gives radii, and the datum is taken at ${inKm(site.radius)}. Set site.radius to be sure.`);
  if (!table.fromCentre && Math.abs(lowest / site.radius - 1) < LIKE_RADIUS)
    around.warn(`${file} starts at ${inKm(lowest)}. If those are radii, say "radius" for "altitude" in its columns.`);
  // One row is a constant, and a density table says for itself that it adds nothing.
  if (kind !== 'density' && lowest < highest && (lowest >= span[1] || highest <= span[0]))
    around.warn(
      `${file} lies outside the path, so only its nearest row is used: its rows run from ${inKm(lowest)} to ${inKm(highest)}.`,
    );
  return { altitudes, values: factor === undefined ? table.values : [table.values[0].map((value) => factor * value)] };
}
