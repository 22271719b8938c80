import { InputError } from '../../base/errors.js';
import { converterFor, DIMENSIONS, type Dimension, findConverter, headerUnit, isUnit } from '../../units/units.js';
import { type Heading, parseHeading } from './heading.js';
import { type NumberReader, splitUnit } from './numbers.js';

const LOGARITHM = /(?<![a-z])(?:a?log|lg|ln|dex)(?:(?![a-z])|(?=n[eu]?(?![a-z])|dens))/i;
const POWER_OF_TEN = /10(?:\^|\*\*|[⁰¹²³⁴-⁹⁻])|(?<![a-z])1?\.?0*e[+-]?\d|[x×*/]\s*10+(?!\d)/i;
/** An angular frequency is the same number as a rate. */
const RADIANS_PER_SECOND = /^rad(?:\/s| s\^?-1)$/;

/** The unit in a heading, even one with an unknown name. After such a name, one letter could be anything. */
export function writtenUnit(heading: Heading | undefined): string | undefined {
  if (!heading || heading.unit) return heading?.unit;
  const { unit } = parseHeading(heading.text, (name) => name !== heading.text);
  return unit && unit.length > 1 ? unit : undefined;
}

/**
 * A column's unit, from its heading or as the scenario states it at `key`. What is stated may fill a gap in the
 * heading, but never overrule it.
 */
export function unitOfColumn(
  heading: Heading | undefined,
  dimension: Dimension,
  stated?: string,
  key?: string,
): string | undefined {
  const written = writtenUnit(heading);
  if (LOGARITHM.test(`${heading?.text} ${written}`))
    throw new InputError('holds a logarithm. Give the table a column of the values themselves.');
  const own =
    written && (dimension === 'rate' && RADIANS_PER_SECOND.test(written) ? 's^-1' : headerUnit(written, dimension));
  const convert = own ? findConverter(own, dimension) : undefined;
  if (own && !convert && (stated === undefined || isUnit(own))) converterFor(own, dimension);
  if (POWER_OF_TEN.test(convert ? (heading as Heading).name : `${heading?.text} ${written}`)) {
    if (stated !== undefined && POWER_OF_TEN.test(stated)) return stated;
    throw new InputError(
      `names a power of ten, which could multiply the values or divide them. Make the factor a part of the unit, in the form "10^N ${own && convert ? own : DIMENSIONS[dimension].base}".`,
    );
  }
  if (stated !== undefined && convert && convert(1) !== converterFor(stated, dimension)(1))
    throw new InputError(`is in ${written}, but units.${key} says ${stated}. Remove the one that is wrong.`);
  return stated ?? own;
}

export interface QuantityColumn {
  readonly unit: string;
  /** A cell's number, in that unit. */
  read(cell: string): number;
}

/** Reads cells such as `80` or `80 km`. With no unit for the column, every cell needs its own. */
export function quantityColumn(
  columnUnit: string | undefined,
  firstCell: string,
  dimension: Dimension,
  reader: NumberReader,
): QuantityColumn | undefined {
  const unit = columnUnit ?? splitUnit(firstCell).unit;
  if (!unit) return undefined;
  const convert = converterFor(unit, dimension);
  return {
    unit,
    read(cell) {
      const plain = columnUnit === undefined ? undefined : reader.readPlain(cell);
      if (plain !== undefined) return plain;
      const part = splitUnit(cell);
      const value = reader.read(part.number);
      if (!part.unit && columnUnit === undefined && value !== 0)
        throw new InputError('has no unit, and neither has the header.');
      if (!part.unit || part.unit === unit) return value;
      if (convert(0) !== 0) throw new InputError(`is not in the column's unit, ${unit}.`);
      return converterFor(part.unit, dimension)(value) / convert(1);
    },
  };
}
