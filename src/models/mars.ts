import * as z from 'zod/mini';
import { ChapmanSum } from '../medium/chapman.js';
import { MARS, marsCollisions, marsLayers } from '../medium/mars.js';
import { collisionFactor, densityFactor } from '../medium/mars-scatter.js';
import { sunDistanceOf } from '../medium/sun.js';
import { SOLAR_ACTIVITY } from '../readers/solar-flux.js';
import { factor, file, numeric, QUANTITIES } from './keys.js';
import { model } from './model.js';
import { sunlightOf } from './sunlight.js';

const solarActivity = z.union([
  numeric(SOLAR_ACTIVITY, 'The F10.7 index at 1 AU, in solar flux units. By default site.time gives it, or it is 80.'),
  z
    .strictObject({ file })
    .register(z.globalRegistry, { description: "A table in the layout of CelesTrak's SW-All.csv." }),
]);
QUANTITIES.set(solarActivity, SOLAR_ACTIVITY);

export const MARS_LAYERS = model({
  kind: 'density',
  keys: z.strictObject({ model: z.literal('mars'), solarActivity: z.optional(solarActivity), factor }),
  problem(layer, site) {
    if (typeof layer.solarActivity === 'object' && site.time === undefined)
      return 'a file of solar activity needs site.time, or a track with times. Add one.';
    return site.solarZenithAngle === undefined && [site.time, site.latitude, site.longitude].includes(undefined)
      ? 'the mars model needs site.solarZenithAngle, with its unit, or else site.time, site.latitude and site.longitude.'
      : undefined;
  },
  build(layer, around) {
    const sunlight = sunlightOf(layer.solarActivity, around);
    const layers = marsLayers(
      sunlight,
      MARS,
      (layer.factor ?? 1) * densityFactor(around.deviations, sunlight.zenithAngle),
    );
    return layers.length > 1 ? new ChapmanSum(layers) : layers[0];
  },
});

export const MARS_COLLISIONS = model({
  kind: 'collisions',
  keys: z.strictObject({ model: z.literal('mars'), factor }),
  build: (given, { site, deviations }) =>
    marsCollisions(sunDistanceOf(site), MARS, (given.factor ?? 1) * collisionFactor(deviations)),
});
