import * as z from 'zod/mini';
import { describeValue, InputError, messageOf } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { inKm } from '../base/text.js';
import { findBreaks } from '../medium/breaks.js';
import type { Field, Profile } from '../medium/medium.js';
import { LARGEST } from '../medium/medium.js';
import type { Vector } from '../medium/sphere.js';
import type { Surroundings } from './model.js';
import { model } from './model.js';

/** Physics from the caller's own code. Nothing that it gives is trusted. */
interface CallerFunction {
  readonly at: (altitudeM: number) => unknown;
  readonly breakpoints: readonly number[];
  /** How messages name it. */
  readonly place: string;
  /** The path's lower and upper end. */
  readonly span: readonly [number, number];
}

/** What each function must give, and a value too small to change any wave. */
const KINDS = {
  density: { wanted: `a density from 0 to ${LARGEST.density.toExponential()} m^-3`, negligible: 1 },
  rate: { wanted: 'a finite rate of 0 or more, in s^-1', negligible: 1e-3 },
  field: { wanted: `[east, north, up] in tesla, none over ${LARGEST.field} T (1 nT is 1e-9 T)`, negligible: 1e-15 },
};
type Kind = keyof typeof KINDS;

/** To the millimetre, since probes lie a hair inside each interval. */
const altitudeWords = (altitude: number): string => `an altitude of ${inKm(Math.round(altitude * 1e3) / 1e3)}`;

function call({ at, place }: CallerFunction, altitude: number): unknown {
  try {
    return at(altitude);
  } catch (cause) {
    throw new InputError(`${place}: the function threw at ${altitudeWords(altitude)}: ${messageOf(cause)}`, {
      cause,
    });
  }
}

function refuse({ place }: CallerFunction, kind: Kind, altitude: number, given: string): never {
  throw new InputError(
    `${place}: the function gave ${given} at ${altitudeWords(altitude)}. It must give ${KINDS[kind].wanted}.`,
  );
}

function breakpointsOf(
  { breakpoints, place, span }: CallerFunction,
  kind: Kind,
  curve: (altitude: number) => number,
): number[] {
  const found: number[] = [];
  for (const altitude of findBreaks(curve, breakpoints, span, KINDS[kind].negligible)) {
    if (found.push(altitude) > breakpoints.length + LIMITS.profileRows)
      throw new InputError(
        `${place}: the function changes abruptly at over ${LIMITS.profileRows} places up to ${altitudeWords(altitude)}. It must give the same value each time for one altitude, with no noise.`,
      );
  }
  return found;
}

class FunctionProfile implements Profile {
  readonly breakpoints: readonly number[];

  constructor(
    private readonly source: CallerFunction,
    private readonly kind: 'density' | 'rate',
  ) {
    this.breakpoints = breakpointsOf(source, kind, (altitude) => this.at(altitude));
  }

  at(altitude: number): number {
    const { source, kind } = this;
    const value = call(source, altitude);
    // An exponential rate may pass any bound near the ground, where it no longer matters. It is capped, as ours is.
    const most = kind === 'rate' ? Number.MAX_VALUE : LARGEST.density;
    if (typeof value === 'number' && value >= 0 && value <= most) return Math.min(value, LARGEST[kind]);
    return refuse(source, kind, altitude, describeValue(value));
  }
}

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

class FunctionField implements Field {
  readonly breakpoints: readonly number[];

  constructor(private readonly source: CallerFunction) {
    this.breakpoints = breakpointsOf(source, 'field', (altitude) => {
      const field = this.at(altitude);
      // With irrational weights, jumps of two components do not cancel.
      return field[0] + Math.SQRT2 * field[1] + Math.PI * field[2];
    });
  }

  at(altitude: number): Vector {
    const value = call(this.source, altitude);
    if (!isList(value)) refuse(this.source, 'field', altitude, describeValue(value));
    return [0, 1, 2].map((axis) => {
      const part = value[axis];
      if (value.length !== 3 || typeof part !== 'number' || !(Math.abs(part) <= LARGEST.field))
        refuse(this.source, 'field', altitude, `[${Array.from(value).slice(0, 5).map(describeValue).join(', ')}]`);
      return part;
    });
  }
}

const areBreakpoints = (marks: unknown): boolean =>
  Array.isArray(marks) && marks.length <= LIMITS.profileRows && marks.every(Number.isFinite);

/** No file can hold these keys. */
function functionKeys<Value>() {
  return z.strictObject({
    model: z.literal('function'),
    at: z.custom<(altitudeM: number) => Value>(
      (at) => typeof at === 'function',
      'must be a function of the altitude in metres, which only a program can give. In a file, use the table model.',
    ),
    marks: z.optional(
      z.custom<ArrayLike<number>>(
        areBreakpoints,
        `must list up to ${LIMITS.profileRows} altitudes in metres, as plain numbers.`,
      ),
    ),
  });
}

function sourceOf(
  { at, marks = [] }: Pick<CallerFunction, 'at'> & { marks?: ArrayLike<number> },
  around: Surroundings,
): CallerFunction {
  return { at, breakpoints: Array.from(marks), place: around.place('at'), span: around.span };
}

export const FUNCTION_LAYER = model({
  kind: 'density',
  keys: functionKeys<number>(),
  build: (given, around) => new FunctionProfile(sourceOf(given, around), 'density'),
});

export const FUNCTION_COLLISIONS = model({
  kind: 'collisions',
  keys: functionKeys<number>(),
  build: (given, around) => new FunctionProfile(sourceOf(given, around), 'rate'),
});

export const FUNCTION_FIELD = model({
  kind: 'field',
  keys: functionKeys<ArrayLike<number>>(),
  build: (given, around) => new FunctionField(sourceOf(given, around)),
});
