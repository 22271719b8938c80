import * as z from 'zod/mini';
import { LARGEST } from '../medium/medium.js';
import { BoundedLayer, ConstantProfile, uniformField } from '../medium/profiles.js';
import { altitude, components, density, edgesProblem, rate } from './keys.js';
import { model } from './model.js';

export const UNIFORM_LAYER = model({
  kind: 'density',
  keys: z.strictObject({
    model: z.literal('uniform'),
    density: density('Of electrons.'),
    from: altitude('The lower edge.'),
    to: altitude('The upper edge.'),
  }),
  problem: edgesProblem,
  build: (layer) => new BoundedLayer(new ConstantProfile(layer.density), layer.from, layer.to),
});

export const NO_COLLISIONS = model({
  kind: 'collisions',
  keys: z.strictObject({ model: z.literal('none') }),
  build: () => new ConstantProfile(0),
});

export const CONSTANT_COLLISIONS = model({
  kind: 'collisions',
  keys: z.strictObject({ model: z.literal('constant'), rate: rate('Collisions per second of one electron.') }),
  build: (given) => new ConstantProfile(given.rate),
});

export const UNIFORM_FIELD = model({
  kind: 'field',
  keys: z.strictObject({ model: z.literal('uniform'), ...components('field', LARGEST.field) }),
  build: ({ east, north, up }) => uniformField([east, north, up]),
});
