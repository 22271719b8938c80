import { looksLikeClock, looksLikeDate } from './cell-kinds.js';
import { looksLikeUnit } from './heading.js';
import type { Line } from './lines.js';
import { looksNumeric } from './numbers.js';

/** Joins the values that hold a space of their own: `80 km`, or a date and its time of day. */
export function joinSpacedValues(words: readonly string[]): string[] {
  const cells: string[] = [];
  for (const word of words) {
    const last = cells.at(-1) ?? '';
    if ((looksNumeric(last) && looksLikeUnit(word)) || (looksLikeDate(last) && looksLikeClock(word)))
      cells[cells.length - 1] += ` ${word}`;
    else cells.push(word);
  }
  return cells;
}

const endsOfWords = (text: string): number[] => Array.from(text.matchAll(/\S(?!\S)/g), ({ index }) => index + 1);

/** Where each column ends, if the rows are right-aligned in fixed widths, as Fortran prints them. */
export function fixedColumnEnds(rows: readonly Line[], width: number): number[] | undefined {
  const ends = [...new Set(rows.flatMap(({ text }) => endsOfWords(text)))].sort((a, b) => a - b);
  return ends.length === width ? ends : undefined;
}

/** Where each row's first so many words end, if each of them starts or ends where the first row's does. */
export function alignedEnds(rows: readonly Line[], count: number): number[] | undefined {
  const words = rows.map(({ text }) =>
    Array.from(text.matchAll(/\S+/g), ({ 0: word, index }) => [index, index + word.length]).slice(0, count),
  );
  const isAligned = (own: number[][]): boolean =>
    own.length === count && own.every(([start, end], at) => start === words[0][at][0] || end === words[0][at][1]);
  return words.every(isAligned) ? words.map((own) => own[count - 1][1]) : undefined;
}

/** Stands for a cell that cannot be told from its neighbours. It is no number, so reading it is refused. */
const blurred = (word: string): string => `${word} (run together)`;

/** Cuts a row at the columns' ends. Digits on both sides of a cut could be one long number, so they are not trusted. */
export function cutAtEnds(text: string, ends: readonly number[]): string[] | undefined {
  const own = endsOfWords(text);
  if (own.at(-1) !== ends.at(-1) || !own.every((end) => ends.includes(end))) return undefined;
  const splitsNumber = (at: number): boolean => at > 0 && /^[^\s*][\d.]|^e[+-]/i.test(text.slice(at - 1, at + 1));
  return ends.map((end, column) => {
    const start = ends[column - 1] ?? 0;
    const cell = text.slice(start, end).trim();
    return splitsNumber(start) || splitsNumber(end) ? blurred(cell) : cell;
  });
}

/** With no widths to go by, the cells before the first word that plainly holds two values are still in their places. */
export function cutBeforeOverflow(words: readonly string[], width: number): string[] | undefined {
  const first = words.findIndex((word) => /\d\*\*|\*\*\d|^-?[\d.]+-\d+\./.test(word));
  if (first < 0) return undefined;
  return Array.from({ length: width }, (_, column) => (column < first ? words[column] : blurred(words[first])));
}
