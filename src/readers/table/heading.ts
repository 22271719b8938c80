/** A column's heading, taken apart. */
export interface Heading {
  readonly text: string;
  readonly name: string;
  readonly unit?: string;
}

export type NameTest = (name: string) => boolean;

/**
 * Letters and digits alone, in lower case, so that `Electron_Density` and `electron density` are one name. The ion `H+`
 * and the virtual height `h'` keep their marks, since neither is the height `h`.
 */
export const nameKey = (name: string): string =>
  name
    .toLowerCase()
    .replace(/⁺|(?<=^h)['’′]/g, '+')
    .replace(/[^\p{L}\p{N}+]/gu, '');

/** A name and then one bracket, which may hold brackets of its own, as in `Ne (cm^(-3))`. */
const BRACKETED = /^(.*?)\s*[([{]((?:[^()[\]{}]|[([{][^()[\]{}]*[)\]}])*)[)\]}]$/s;

const NETCDF_DEGREES = /^deg(?:rees?)?[_ ]?(?:north|east|n|e)$/i;

const tidyUnit = (unit: string): string =>
  unit
    .trim()
    .replace(NETCDF_DEGREES, 'deg')
    .replace(/^per[_ ]?/i, '1/')
    .replace(/^([a-z]+)_(?=\d$)/i, '$1^-');

/** Longer text is prose, on which the patterns would be slow. */
const LONGEST_HEADING = 200;

/**
 * Finds the name and unit in `Ne [cm-3]`, `altitude_km`, `height / km` or `eastNt`. Without brackets, the unit is
 * what follows the longest start that `isName` knows, and it must look like a unit: `density_error` has none.
 */
export function parseHeading(text: string, isName: NameTest): Heading {
  if (text.length > LONGEST_HEADING) return { text, name: text };
  const bracketed = BRACKETED.exec(text);
  if (bracketed) return { text, name: bracketed[1].replace(/[\s_,]+$/, ''), unit: tidyUnit(bracketed[2]) || undefined };
  if (isName(text)) return { text, name: text };
  const breaks = [...text.matchAll(/[\s_](?:in|IN|In)[\s_]|\s*[,/]\s*|[\s_]+|(?<=[a-z])(?=[A-Z])/g)];
  for (const found of breaks.reverse()) {
    const [name, unit] = [text.slice(0, found.index), text.slice(found.index + found[0].length)];
    if (isName(name) && looksLikeUnit(unit)) return { text, name, unit: tidyUnit(unit) };
  }
  return { text, name: text };
}

const UNIT_WORD =
  /^(?:per[_ ]?|1?\/|#\/|el\/)?(?:[kcm]?m|(?:kilo)?met(?:er|re)s?|au|cc|[kmg]?hz|[nuµμm]?[st]|sec|g|gauss|nanotesla|tesla|deg|degrees?|°|rad|radians?|k?w|db[wmi]?|k)(?:(?:\^|\*\*|_)?[-−]?\d|[⁻¹²³]+)?$/i;

export const looksLikeUnit = (text: string): boolean =>
  UNIT_WORD.test(
    text
      .replace(/^[([]|[)\]]$/g, '')
      .trim()
      .replace(NETCDF_DEGREES, 'deg'),
  );

/** Parts a heading line at spaces into so many columns, though names and units hold spaces of their own. */
export function splitSpacedHeadings(line: string, count: number, isName: NameTest): string[] {
  const words: string[] = line.match(/"[^"]*"|(?:[^\s([]|[([][^)\]]{0,200}[)\]]|[([])+/g) ?? [];
  const withUnits: string[] = [];
  for (const word of words) {
    if (withUnits.length > 0 && /^[([]/.test(word)) withUnits[withUnits.length - 1] += ` ${word}`;
    else withUnits.push(word.replaceAll('"', ''));
  }
  const byKnownNames: string[] = [];
  for (let at = 0; at < withUnits.length; ) {
    const joined = (size: number): string => withUnits.slice(at, at + size).join(' ');
    const size =
      [4, 3, 2].find((words) => at + words <= withUnits.length && isName(parseHeading(joined(words), isName).name)) ??
      1;
    byKnownNames.push(joined(size));
    at += size;
  }
  const ways = [line.trim().split(/\s{2,}|\t/), byKnownNames, withUnits, line.trim().split(/(?<=[)\]])\s+/)];
  return ways.find((way) => way.length === count) ?? byKnownNames;
}
