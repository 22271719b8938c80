import { InputError } from '../base/errors.js';
import { findConverter } from '../units/units.js';
import { nameKey, parseHeading, splitSpacedHeadings } from './table/heading.js';
import { type Line, splitCells, WHITESPACE } from './table/lines.js';

/** The radius of IGRF and WMM, whose files do not state it. */
const GEOMAGNETIC_RADIUS = 6371.2e3;
/** A bare number is taken for a radius only if it could be that of Mars or of Earth. */
const isPlanetRadius = (metres: number): boolean =>
  Math.abs(metres - 3400e3) < 50e3 || Math.abs(metres - 6371e3) < 20e3;
const NAMED_RADIUS =
  /(?:radius|ref\w*\.?\s+(?:surface|sphere)|\b(?:a|r0?|r_?ref)\s*=)\D{0,20}?(\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)\s*(km|m)\b/i;

/** The reference radius (m) that a header states or implies. */
export function radiusIn(header: readonly Line[]): number | undefined {
  for (const { text } of header) {
    const named = NAMED_RADIUS.exec(text);
    if (named) return Number(named[1].replace(',', '.')) * (named[2].toLowerCase() === 'km' ? 1e3 : 1);
  }
  const bare = header.map(({ text }) =>
    Number.parseFloat(text.replace(/^[\s"]+|^\D*radius\D*/i, '').replace(/^(\d{4}),(\d+)(?=[;\s]|$)/, '$1.$2')),
  );
  const found = bare.flatMap((value) => [value * 1e3, value]).find(isPlanetRadius);
  return found ?? (header.some(({ text }) => /\b(?:WMM|[DI]GRF)/.test(text)) ? GEOMAGNETIC_RADIUS : undefined);
}

const letterOf = (name: string): string | undefined => /^([gh])(?:[nl]m|mn)?$/.exec(nameKey(name))?.[1];
const isLetter = (name: string): boolean => letterOf(name) !== undefined;

/** The columns of g and h, if the line above the rows names each of their columns. */
export function placesOfPairs(
  name: string,
  header: readonly Line[],
  delimiter: string,
  width: number,
): number[] | undefined {
  const line = header.at(-1);
  if (!line) return undefined;
  const texts =
    delimiter === WHITESPACE ? splitSpacedHeadings(line.text, width, isLetter) : splitCells(line.text, delimiter);
  const headings = texts.map((text) => parseHeading(text, isLetter));
  const places = ['g', 'h'].map((letter) => headings.findIndex((heading) => letterOf(heading.name) === letter));
  if (headings.length !== width || places.some((column) => column < 2)) return undefined;
  const { unit = 'nT' } = headings[places[0]];
  if ((findConverter(unit, 'field')?.(1) ?? 1e-9) !== 1e-9)
    throw new InputError(`${name}:${line.number}: its coefficients are in ${unit}. Convert them to nT.`);
  return places;
}

/** What the values after a row's degree and order stand for. */
export interface Epochs {
  /** One for each value of a coefficient. Empty for a model that has no date. */
  readonly years: readonly number[];
  /** Whether a yearly change follows, which carries the last year's value forward. */
  readonly hasRate: boolean;
}

const wordsOf = ({ text }: Line): string[] =>
  splitCells(text.replace(/[;"]|,(?=\d{4}|\D|$)/g, ' ').replaceAll(',', '.'), WHITESPACE);
const isYear = (word: string): boolean => /^[12]\d{3}(?:\.\d*)?$/.test(word);

/** A `.COF` file opens with its year and its name, and its rows end in the yearly changes of g and h. */
export function epochOfPairs(header: readonly Line[], values: number): Epochs {
  const [year = '', name = ''] = header.length > 0 ? wordsOf(header[header.length - 1]) : [];
  const isDated = values === 4 && isYear(year) && /^[a-z]/i.test(name) && /\.\d/.test(year);
  return { years: isDated ? [Number(year)] : [], hasRate: isDated };
}

/** The line above the rows lists a year for each value. IGRF's table ends it with a span such as 2025-30. */
export function epochsOfSingles(header: readonly Line[], values: number): Epochs {
  const words = header.length > 0 ? wordsOf(header[header.length - 1]).slice(-values) : [];
  const hasRate = /^\d{4}-\d+$/.test(words.at(-1) ?? '');
  const years = hasRate ? words.slice(0, -1) : words;
  const isListed =
    words.length === values &&
    values > 1 &&
    years.every((year, at) => isYear(year) && (at === 0 || Number(year) > Number(years[at - 1])));
  return isListed ? { years: years.map(Number), hasRate } : { years: [], hasRate: false };
}
