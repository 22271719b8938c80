import * as z from 'zod/mini';
import { inKm } from '../base/text.js';
import { BoundedLayer, TableProfile } from '../medium/profiles.js';
import { altitude, edgesProblem, factor } from './keys.js';
import { model } from './model.js';
import { loadProfile, tableKeys } from './profile-file.js';

const table = z.literal('table');

export const TABLE_LAYER = model({
  kind: 'density',
  keys: z.strictObject({
    model: table,
    ...tableKeys('density'),
    factor,
    from: z.optional(altitude('Density is zero below this.')),
    to: z.optional(altitude('Density is zero above this.')),
  }),
  problem: edgesProblem,
  build(layer, around) {
    const { altitudes, values } = loadProfile('density', layer, around);
    const [lowest, highest] = [altitudes[0], altitudes[altitudes.length - 1]];
    const from = Math.max(lowest, layer.from ?? lowest);
    const to = Math.min(highest, layer.to ?? highest);
    if (from >= Math.min(to, around.span[1]) || to <= around.span[0])
      around.warn(
        `${layer.file} adds no electrons to the path: its rows run from ${inKm(lowest)} to ${inKm(highest)}.`,
      );
    return from < to ? new BoundedLayer(new TableProfile(altitudes, values[0]), from, to) : undefined;
  },
});

export const TABLE_COLLISIONS = model({
  kind: 'collisions',
  keys: z.strictObject({ model: table, ...tableKeys('rate'), factor }),
  build(given, around) {
    const { altitudes, values } = loadProfile('collisions', given, around);
    return new TableProfile(altitudes, values[0], 'exponential');
  },
});

export const TABLE_FIELD = model({
  kind: 'field',
  keys: z.strictObject({
    model: table,
    ...tableKeys('east', 'north', 'up', 'west', 'south', 'down', 'magnitude', 'dip', 'declination'),
  }),
  build(given, around) {
    const { altitudes, values } = loadProfile('field', given, around);
    const columns = values.map((column) => new TableProfile(altitudes, column));
    return { breakpoints: altitudes, at: (altitude) => columns.map((column) => column.at(altitude)) };
  },
});
