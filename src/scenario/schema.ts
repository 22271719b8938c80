import * as z from 'zod/mini';
import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { CHIRPS, INSTRUMENT_NAMES, SAMPLINGS, WINDOW_ORIGINS } from '../echo/instruments.js';
import { LARGEST } from '../medium/medium.js';
import { PLANET_NAMES, PLANETS } from '../medium/planets.js';
import { SOLAR_ACTIVITY } from '../readers/solar-flux.js';
import { parseQuantity, type Quantity } from '../units/quantity.js';
import { parseTime } from '../units/time.js';
import type { Dimension } from '../units/units.js';

/** The rule behind each number of the schema, for overrides and the JSON Schema. */
export const QUANTITIES = new WeakMap<object, Quantity>();

/** A step of the schema that reads a value, and reports what is wrong with it. */
function reading<Input>(read: (input: Input) => number): z.ZodMiniTransform<number, Input> {
  return z.transform((input: Input, context) => {
    try {
      return read(input);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.issues.push({ code: 'custom', message: error.message, input });
      return z.NEVER;
    }
  });
}

function numeric(rule: Quantity, description: string): z.ZodMiniType<number, string | number> {
  const schema = z.pipe(
    z.union([z.string(), z.number()]),
    reading((input: string | number) => parseQuantity(input, rule)),
  );
  QUANTITIES.set(schema, rule);
  return schema.register(z.globalRegistry, { description });
}

type Numeric = ReturnType<typeof numeric>;
const quantity = (dimension: Dimension, min: number, max: number, description: string): Numeric =>
  numeric({ dimension, min, max }, description);
const altitude = (description: string): Numeric => quantity('length', -1e7, 1e9, description);
/** In metres. No planet's ground is further from its datum. */
const DEEPEST_GROUND = 5e4;
const thickness = (description: string): Numeric => quantity('length', 1e-3, 1e9, description);
const density = (description: string): Numeric => quantity('density', 0, LARGEST.density, description);
const rate = (description: string): Numeric => quantity('rate', 0, LARGEST.rate, description);
const frequency = (description: string): Numeric => quantity('frequency', 1e3, 1e11, description);
const latitude = quantity('angle', -Math.PI / 2, Math.PI / 2, 'North of the equator.');
const longitude = quantity('angle', -2 * Math.PI, 2 * Math.PI, 'East longitude, as 0 to 360° or ±180°.');
const permittivity = numeric({ min: 1, max: 1e6 }, 'The real part of the relative permittivity.');
const lossTangent = z._default(numeric({ min: 0, max: 1e6 }, 'tan δ, the loss tangent.'), 0);
const file = z.string().check(z.minLength(1)).register(z.globalRegistry, { description: 'Relative to the scenario.' });

function components(dimension: Dimension, largest: number): Record<'east' | 'north' | 'up', z.ZodMiniDefault<Numeric>> {
  const component = z._default(quantity(dimension, -largest, largest, 'One component of the vector.'), 0);
  return { east: component, north: component, up: component };
}

const factor = z.optional(numeric({ min: 0, max: 1e6 }, 'Multiplies the whole profile. By default 1.'));
const column = z.optional(z.union([z.string(), z.int().check(z.minimum(1))]));
const unit = z.optional(z.string());

/** How to read a table whose header does not say enough. */
function tableKeys<const Name extends string>(...names: Name[]) {
  type Key = Name | 'altitude' | 'radius';
  const each = <T>(schema: T): Record<Key, T> =>
    Object.fromEntries(['altitude', 'radius', ...names].map((name) => [name, schema])) as Record<Key, T>;
  return {
    model: z.literal('table'),
    file,
    columns: z.optional(z.strictObject(each(column))),
    units: z.optional(z.strictObject(each(unit))),
    decimal: z.optional(z.enum(['point', 'comma'])),
    missing: z
      .optional(z.union([z.string(), z.number()]))
      .register(z.globalRegistry, { description: 'What marks a missing value. A row that has it is left out.' }),
  };
}

const isMarks = (marks: unknown): boolean =>
  Array.isArray(marks) && marks.length <= LIMITS.profileRows && marks.every(Number.isFinite);

/** Physics from the caller's own code. No file can hold it. */
function functionModel<Value>() {
  return z.strictObject({
    model: z.literal('function'),
    at: z.custom<(altitudeM: number) => Value>(
      (at) => typeof at === 'function',
      'must be a function of the altitude in metres, which only a program can give. In a file, use the table model.',
    ),
    marks: z.optional(
      z.custom<ArrayLike<number>>(
        isMarks,
        `must list up to ${LIMITS.profileRows} altitudes in metres, as plain numbers.`,
      ),
    ),
  });
}

const peak = {
  peakDensity: z.optional(density('The density at the peak. Give this or peakPlasmaFrequency.')),
  peakPlasmaFrequency: z.optional(quantity('frequency', 0, 1e11, 'The plasma frequency at the peak.')),
};

const solarActivity = z.union([
  numeric(SOLAR_ACTIVITY, 'The F10.7 index at 1 AU, in solar flux units. By default site.time gives it, or it is 80.'),
  z
    .strictObject({ file })
    .register(z.globalRegistry, { description: "A table in the layout of CelesTrak's SW-All.csv." }),
]);
QUANTITIES.set(solarActivity, SOLAR_ACTIVITY);

const layer = z.discriminatedUnion('model', [
  z.strictObject({
    model: z.literal('gamma'),
    ...peak,
    base: altitude('Where the layer starts.'),
    shape: thickness('From the base to the peak.'),
  }),
  z.strictObject({
    model: z.literal('chapman'),
    ...peak,
    peakAltitude: altitude('Of the peak.'),
    scaleHeight: thickness('H of the Chapman layer.'),
  }),
  z.strictObject({
    model: z.literal('uniform'),
    density: density('Of electrons.'),
    from: altitude('The lower edge.'),
    to: altitude('The upper edge.'),
  }),
  z.strictObject({
    ...tableKeys('density'),
    factor,
    from: z.optional(altitude('Density is zero below this.')),
    to: z.optional(altitude('Density is zero above this.')),
  }),
  z.strictObject({ model: z.literal('mars'), solarActivity: z.optional(solarActivity), factor }),
  functionModel<number>(),
]);

const collisions = z.discriminatedUnion('model', [
  z.strictObject({ model: z.literal('none') }),
  z.strictObject({ model: z.literal('constant'), rate: rate('Collisions per second of one electron.') }),
  z.strictObject({
    model: z.literal('exponential'),
    rate: rate('Collisions per second at the given altitude.'),
    altitude: altitude('Where the rate is given.'),
    scaleHeight: thickness('The rise over which the rate falls by a factor e.'),
  }),
  z.strictObject({ ...tableKeys('rate'), factor }),
  z.strictObject({ model: z.literal('mars'), factor }),
  functionModel<number>(),
]);

const field = z.discriminatedUnion('model', [
  z.strictObject({ model: z.literal('uniform'), ...components('field', LARGEST.field) }),
  z.strictObject(tableKeys('east', 'north', 'up', 'west', 'south', 'down', 'magnitude', 'dip', 'declination')),
  z.strictObject({
    model: z.literal('dipole'),
    latitude,
    longitude,
    depth: quantity('length', 1, 1e9, 'Below the datum.'),
    moment: z.strictObject(components('moment', 1e30)),
  }),
  z.strictObject({
    model: z.literal('crustal'),
    file: z.optional(file),
    name: z.optional(z.enum(['langlais2019'])),
    referenceRadius: z.optional(
      quantity('length', 1e5, 1e9, "Of the coefficients. By default the file's header gives it."),
    ),
    epoch: z.optional(
      numeric(
        { min: -1e5, max: 1e5 },
        'The year, such as 2025.5, for a model that changes with time. By default site.time gives it.',
      ),
    ),
  }),
  functionModel<ArrayLike<number>>(),
]);

const seed = z._default(
  numeric({ min: 0, max: Number.MAX_SAFE_INTEGER, whole: true }, 'The same seed gives the same noise and speckle.'),
  0,
);
const noise = z.discriminatedUnion('model', [
  z.strictObject({ model: z.literal('none'), seed }),
  z.strictObject({ model: z.literal('galactic'), seed }),
  z.strictObject({
    model: z.literal('temperature'),
    temperature: quantity('temperature', 1e-3, 1e15, 'Of the noise.'),
    seed,
  }),
]);

const choice = <const Name extends string>(names: readonly Name[], description: string) =>
  z.enum(names).register(z.globalRegistry, { description });
const samples = (description: string): Numeric =>
  numeric({ min: 16, max: LIMITS.echoSamples, whole: true }, description);

export const BITS: Quantity = { min: 2, max: 8, whole: true };
export const FULL_SCALE: Quantity = { dimension: 'power', min: 1e-60, max: 1e12 };

const radar = z.strictObject({
  altitude: quantity('length', -DEEPEST_GROUND, 1e9, 'Above the datum.'),
  frequency: z.optional(frequency('The centre frequency. Give this or instrument.')),
  instrument: z.optional(z.enum(INSTRUMENT_NAMES)),
  polarization: z.prefault(
    z.strictObject({
      angle: z._default(quantity('angle', -4 * Math.PI, 4 * Math.PI, 'From east, anticlockwise seen from above.'), 0),
      ellipticity: z._default(quantity('angle', -Math.PI / 4, Math.PI / 4, 'Positive for RHCP.'), 0),
    }),
    {},
  ),
  bandwidth: z.optional(frequency('Of the chirp.')),
  pulseLength: z.optional(quantity('time', 1e-9, 1, 'Of the chirp.')),
  chirp: z.optional(choice(CHIRPS, 'Whether its frequency rises or falls.')),
  sampleRate: z.optional(frequency('Samples per second.')),
  samples: z.optional(samples('The shortest receive window. With real sampling, it does not grow.')),
  sampling: z.optional(choice(SAMPLINGS, 'I and Q at baseband, or real samples of the carrier.')),
  window: z.optional(
    z.strictObject({
      start: quantity('time', -1e3, 1e3, 'When the receive window opens, wherever the echo is.'),
      from: z._default(choice(WINDOW_ORIGINS, 'What the start counts from.'), 'transmission'),
      samples: z.optional(samples('Its length. By default that of radar.samples.')),
    }),
  ),
  quantizer: z.optional(
    z.strictObject({
      bits: z._default(numeric(BITS, 'For each number.'), 8),
      fullScale: numeric(FULL_SCALE, 'The square of the highest level.'),
    }),
  ),
  power: z.optional(quantity('power', 1e-9, 1e12, 'Radiated during the pulse.')),
  gain: z.optional(quantity('gain', -100, 100, 'Of the antenna, each way.')),
});

/** In milliseconds since 1970 once it is read. A program's Date is text by the time that it gets here. */
const time: z.ZodMiniType<number, string | Date> = z
  .pipe(z.string(), reading(parseTime))
  .register(z.globalRegistry, { description: 'ISO 8601. It gives what is not stated of the Sun.' });

const site = z.strictObject({
  planet: z
    ._default(z.enum(PLANET_NAMES), 'mars')
    .register(z.globalRegistry, { description: 'It gives the default radius and collisions, and the Sun.' }),
  latitude: z.optional(latitude),
  longitude: z.optional(longitude),
  solarZenithAngle: z.optional(quantity('angle', 0, Math.PI, '0° with the Sun overhead.')),
  sunDistance: z.optional(
    quantity('length', 1e10, 1e14, 'From the planet to the Sun. By default the time gives it, or it is the mean.'),
  ),
  time: z.optional(time),
  radius: z._default(quantity('length', 1e5, 1e9, "From the planet's centre to the datum."), PLANETS.mars.radius),
  elevation: z.optional(
    quantity('length', -DEEPEST_GROUND, DEEPEST_GROUND, 'Of the ground above the datum. By default 0.'),
  ),
});

const path = z.strictObject({
  to: z.optional(
    quantity(
      'length',
      -DEEPEST_GROUND,
      1e9,
      "The far end's altitude. By default the ground. Above the radar, it looks up.",
    ),
  ),
  angle: z._default(quantity('angle', 0, Math.PI / 2, 'Of the ray from the vertical, at the radar.'), 0),
  azimuth: z._default(quantity('angle', -2 * Math.PI, 2 * Math.PI, "The ray's heading, clockwise from north."), 0),
});

const layersOf = <T extends z.ZodMiniType>(item: T): z.ZodMiniPrefault<z.ZodMiniArray<T>> =>
  z.prefault(z.array(item).check(z.maxLength(LIMITS.layers)), []);

export const scenarioSchema = z.strictObject({
  $schema: z.optional(z.string()),
  version: z._default(z.literal(1), 1),
  title: z.optional(z.string()),
  radar,
  site: z.prefault(site, {}),
  path: z.prefault(path, {}),
  ionosphere: z.prefault(z.strictObject({ layers: layersOf(layer) }), {}),
  collisions: z.prefault(collisions, { model: 'mars' }),
  field: z.prefault(field, { model: 'uniform' }),
  surface: z.prefault(
    z.strictObject({
      permittivity: z._default(permittivity, 4),
      lossTangent,
      layers: layersOf(z.strictObject({ thickness: thickness('Of this layer.'), permittivity, lossTangent })),
      roughness: z.optional(
        z.strictObject({
          rmsHeight: quantity('length', 0, 1e4, 'Of the ground about its mean.'),
          rmsSlope: numeric({ min: 0, max: 1 }, 'Rise over run, along one axis.'),
        }),
      ),
      terrain: z.optional(
        z
          .strictObject({ file })
          .register(z.globalRegistry, { description: 'A MOLA MEGDR grid, which gives site.elevation.' }),
      ),
    }),
    {},
  ),
  noise: z.prefault(noise, { model: 'none' }),
  solver: z.prefault(
    z.strictObject({
      method: z._default(z.enum(['stepped', 'full-wave']), 'stepped'),
      tolerance: z._default(
        numeric({ min: 1e-14, max: 1 }, 'The error sought, in radians, nepers and microseconds.'),
        1e-4,
      ),
      maxSlabThickness: z.optional(thickness('Gives more events, for smoother plots.')),
    }),
    {},
  ),
});

/** A scenario as people write it, with units in its strings. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
/** The same keys in SI units, with defaults filled in. */
export type Settings = z.output<typeof scenarioSchema>;
