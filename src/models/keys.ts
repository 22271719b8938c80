// The keys that a scenario is made of. Each reads a value with its unit, and gives it in SI units.

import * as z from 'zod/mini';
import { InputError } from '../base/errors.js';
import { LARGEST } from '../medium/medium.js';
import { densityOfPlasmaFrequency } from '../plasma/constants.js';
import type { Quantity } from '../units/quantity.js';
import { parseQuantity } from '../units/quantity.js';
import type { Dimension } from '../units/units.js';
import type { SiteSettings } from './model.js';

/** The rule behind each number of the schema, for overrides and the JSON Schema. */
export const QUANTITIES = new WeakMap<object, Quantity>();

/** A step of the schema that reads a value, and reports what is wrong with it. */
export function reading<Input>(read: (input: Input) => number): z.ZodMiniTransform<number, Input> {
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

export function numeric(rule: Quantity, description: string): z.ZodMiniType<number, string | number> {
  const schema = z.pipe(
    z.union([z.string(), z.number()]),
    reading((input: string | number) => parseQuantity(input, rule)),
  );
  QUANTITIES.set(schema, rule);
  return schema.register(z.globalRegistry, { description });
}

export type Numeric = ReturnType<typeof numeric>;
export const quantity = (dimension: Dimension, min: number, max: number, description: string): Numeric =>
  numeric({ dimension, min, max }, description);
export const altitude = (description: string): Numeric => quantity('length', -1e7, 1e9, description);
export const thickness = (description: string): Numeric => quantity('length', 1e-3, 1e9, description);
export const density = (description: string): Numeric => quantity('density', 0, LARGEST.density, description);
export const rate = (description: string): Numeric => quantity('rate', 0, LARGEST.rate, description);
export const latitude = quantity('angle', -Math.PI / 2, Math.PI / 2, 'North of the equator.');
export const longitude = quantity('angle', -2 * Math.PI, 2 * Math.PI, 'East longitude, as 0 to 360° or ±180°.');
export const file = z
  .string()
  .check(z.minLength(1))
  .register(z.globalRegistry, { description: 'Relative to the scenario.' });

export function components(
  dimension: Dimension,
  largest: number,
): Record<'east' | 'north' | 'up', z.ZodMiniDefault<Numeric>> {
  const component = z._default(quantity(dimension, -largest, largest, 'One component of the vector.'), 0);
  return { east: component, north: component, up: component };
}

export const factor = z.optional(numeric({ min: 0, max: 1e6 }, 'Multiplies the whole profile. By default 1.'));

export const peak = {
  peakDensity: z.optional(density('The density at the peak. Give this or peakPlasmaFrequency.')),
  peakPlasmaFrequency: z.optional(quantity('frequency', 0, 1e11, 'The plasma frequency at the peak.')),
};

export function exactlyOne(first: unknown, second: unknown, names: string): string | undefined {
  if ((first === undefined) !== (second === undefined)) return undefined;
  return first === undefined ? `needs ${names}.` : `takes ${names}, not both.`;
}

type Peak = { readonly peakDensity?: number; readonly peakPlasmaFrequency?: number };

export const peakProblem = ({ peakDensity, peakPlasmaFrequency }: Peak): string | undefined =>
  exactlyOne(peakDensity, peakPlasmaFrequency, 'peakDensity or peakPlasmaFrequency');

export const peakDensityOf = ({ peakDensity, peakPlasmaFrequency }: Peak): number =>
  peakDensity ?? densityOfPlasmaFrequency(peakPlasmaFrequency as number);

export const edgesProblem = ({ from, to }: { from?: number; to?: number }): string | undefined =>
  from !== undefined && to !== undefined && from >= to ? '"from" must lie below "to".' : undefined;

export const placeProblem = (
  { model }: { model: string },
  { latitude, longitude }: SiteSettings,
): string | undefined =>
  latitude === undefined || longitude === undefined
    ? `the ${model} model needs site.latitude and site.longitude. Add them, with their units.`
    : undefined;
