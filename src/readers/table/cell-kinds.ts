import { looksNumeric } from './numbers.js';

const NAMED_MONTH = String.raw`\d{4}[-/ ][a-z]{3,9}[-/ ]\d\d?|\d\d?[-/ ][a-z]{3,9}[-/ ]\d{4}`;
const DAY = String.raw`\d{4}-\d{2,3}(?:-\d\d)?|${NAMED_MONTH}`;
const TIME_OF_DAY = String.raw`\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:Z|UTC|[+-]\d\d:?\d\d)?`;
const DATE = new RegExp(String.raw`^(?:\d{4}[-/](?:\d\d[-/]\d\d|\d{3})|${NAMED_MONTH})$`, 'i');
const CLOCK = new RegExp(`^${TIME_OF_DAY}$`, 'i');
const TIME = new RegExp(`^(?:${DAY}|(?:(?:${DAY})[T ])?${TIME_OF_DAY})$`, 'i');
const NUMBER_WITH_UNIT =
  /^[+−-]?[\d.]+(?:e[+-]?\d+)? ?[a-zµμ°/][\w^⁻¹³-]*$|^[+−-]?\d+,\d+(?:e[+-]?\d+)? [a-zµμ°/][\w^⁻¹³-]*$/i;

/** A day with no time of day. */
export const looksLikeDate = (cell: string): boolean => DATE.test(cell);
/** A time of day with no date. */
export const looksLikeClock = (cell: string): boolean => CLOCK.test(cell);
export const looksLikeTime = (cell: string): boolean => TIME.test(cell);
export const isValue = (cell: string): boolean =>
  looksNumeric(cell) || looksLikeTime(cell) || NUMBER_WITH_UNIT.test(cell);

/** The fraction of the filled cells that are values, and not words. */
export const valueFraction = (cells: readonly string[]): number =>
  cells.filter(isValue).length / Math.max(1, cells.filter(Boolean).length);
