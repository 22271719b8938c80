import { InputError, locatedAt, quote } from '../base/errors.js';
import { type Column, columnOf } from '../scenario/overrides.js';
import type { Settings } from '../scenario/schema.js';
import { type Path, parsePath, slotAt, valueAt } from '../scenario/schema-paths.js';
import type { Quantity } from '../units/quantity.js';
import { DIMENSIONS, type Dimension } from '../units/units.js';

/** These span decades, and cannot be negative. So does any value whose lower bound is above zero. */
const IN_LOGARITHM: readonly (Dimension | undefined)[] = ['density', 'rate', 'frequency'];

/** A large change of a value that is fitted as it is, in SI units. */
function largeChange(dimension: Dimension | undefined, start: number): number {
  switch (dimension) {
    case 'length':
      return 10e3;
    case 'angle':
      return 0.2;
    case 'gain':
      return 3;
    case 'field':
      return Math.max(Math.abs(start), 200e-9);
    case 'moment':
      return Math.max(Math.abs(start), 1e16);
    default:
      return Math.min(1, Math.max(Math.abs(start), 0.01));
  }
}

/** A number of the scenario that a fit may change, and its parameter, which is 0 at the start. */
export class FreeValue {
  readonly path: Path;
  readonly name: string;
  readonly unit: string;
  readonly column: Column;
  readonly quantity: Quantity;
  readonly lower: number;
  readonly upper: number;
  private readonly start: number;
  /** Absent for a value that is fitted in its logarithm. */
  private readonly scale: number | undefined;

  constructor(text: string, settings: Settings) {
    this.path = parsePath(text);
    this.name = this.path.join('.');
    try {
      const isFactor = this.path.at(-1) === 'factor';
      const { quantity } = slotAt(settings, this.path);
      const start = valueAt(settings, this.path) ?? (isFactor ? 1 : undefined);
      if (!quantity || quantity.whole || typeof start === 'object')
        throw new InputError('it is not a number that can change smoothly.');
      if (typeof start !== 'number') throw new InputError('the scenario gives it no value to start from. Add one.');
      const inLogarithm = isFactor || quantity.min > 0 || IN_LOGARITHM.includes(quantity.dimension);
      if (inLogarithm && start === 0)
        throw new InputError('it is fitted in its logarithm, so it cannot start from 0. Give it a first guess.');
      [this.quantity, this.start] = [quantity, start];
      this.scale = inLogarithm ? undefined : largeChange(quantity.dimension, start);
    } catch (error) {
      throw locatedAt(`cannot fit ${quote(text)}`, error);
    }
    const { dimension, min, max } = this.quantity;
    this.unit = dimension ? DIMENSIONS[dimension].base : '';
    this.column = columnOf(this.path, this.unit || undefined);
    [this.lower, this.upper] = [min, max].map((bound) =>
      this.scale ? (bound - this.start) / this.scale : Math.log(bound / this.start),
    );
  }

  valueAt(parameter: number): number {
    const value = this.scale ? this.start + parameter * this.scale : this.start * Math.exp(parameter);
    return Math.min(this.quantity.max, Math.max(this.quantity.min, value));
  }

  /** The change of the value for a small change of its parameter. */
  slopeAt(parameter: number): number {
    return this.scale ?? this.valueAt(parameter);
  }
}
