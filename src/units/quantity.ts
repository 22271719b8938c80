import { InputError, quote } from '../base/errors.js';
import { rounded } from '../base/text.js';
import { converterFor, DIMENSIONS, type Dimension, splitQuantity, unitChoice } from './units.js';

/** What a number in a scenario may be. Bounds are in the code's units. */
export interface Quantity {
  /** Absent for a plain number. */
  readonly dimension?: Dimension;
  readonly min: number;
  readonly max: number;
  readonly whole?: boolean;
}

/** A value in its dimension's commonest unit, to so many digits. An error takes the unit of the value that it is `like`. */
export function formatQuantity(
  value: number,
  { dimension }: Pick<Quantity, 'dimension'>,
  digits = 6,
  like = value,
): string {
  if (!dimension) return rounded(value, digits);
  const unit = dimension === 'length' && like > 1e10 ? 'AU' : DIMENSIONS[dimension].usual[0];
  return `${rounded(value / converterFor(unit, dimension)(1), digits)} ${unit}`;
}

export function checkRange(value: number, quantity: Quantity): number {
  const { min, max, whole } = quantity;
  if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
  const show = (bound: number): string => formatQuantity(bound, quantity, 10);
  if (value <= 0 && min > 0) throw new InputError(`must be positive, but is ${show(value)}.`);
  if (value < 0 && min === 0) throw new InputError(`cannot be negative, but is ${show(value)}.`);
  throw new InputError(
    `must be ${whole ? 'a whole number ' : ''}from ${show(min)} to ${show(max)}, but is ${show(value)}.`,
  );
}

/** Reads `1.8 MHz` into the code's units. Zero alone needs no unit, where it means the same in all of them. */
export function parseQuantity(input: unknown, quantity: Quantity): number {
  const { dimension } = quantity;
  const parts =
    typeof input === 'number'
      ? { value: input, unit: '' }
      : typeof input === 'string'
        ? splitQuantity(input)
        : undefined;
  if (!dimension) {
    if (parts?.unit !== '') throw new InputError(`must be a plain number with no unit, but is ${quote(input)}.`);
    return checkRange(parts.value, quantity);
  }
  const { name, usual } = DIMENSIONS[dimension];
  if (!parts) throw new InputError(`must be ${name} with its unit, such as "1 ${usual[0]}", but is ${quote(input)}.`);
  if (parts.unit !== '') return checkRange(converterFor(parts.unit, dimension)(parts.value), quantity);
  if (parts.value === 0 && dimension !== 'gain') return checkRange(0, quantity);
  throw new InputError(`${parts.value} has no unit. Add it after the number. ${unitChoice(dimension)}`);
}

/** Whether two numbers differ only as one does that has been through another unit. */
export const isSameButForUnits = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-14 * Math.abs(b);
