import * as z from 'zod/mini';
import { ExponentialCollisions } from '../medium/profiles.js';
import { altitude, rate, thickness } from './keys.js';
import { model } from './model.js';

export const EXPONENTIAL_COLLISIONS = model({
  kind: 'collisions',
  keys: z.strictObject({
    model: z.literal('exponential'),
    rate: rate('Collisions per second at the given altitude.'),
    altitude: altitude('Where the rate is given.'),
    scaleHeight: thickness('The rise over which the rate falls by a factor e.'),
  }),
  build: (given) => new ExponentialCollisions(given.rate, given.altitude, given.scaleHeight),
});
