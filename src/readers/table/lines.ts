import Papa from 'papaparse';
import { InputError } from '../../base/errors.js';
import type { TextFile } from '../file.js';

export interface Line {
  /** Counted from 1, as an editor does. */
  readonly number: number;
  /** Without its comment mark, if it has one. */
  readonly text: string;
  readonly comment: boolean;
}

export const WHITESPACE = ' ';
export const DELIMITERS = ['\t', ';', '|', ',', WHITESPACE];

// "#N/A" and its kin are a spreadsheet's failed cells, not comments.
const COMMENT = /^\s*"?(?:#(?!N\/A|[A-Z]+[!?]|DIV\/0|##+[,;\t]\s*[\d.+-])+|%+|!|\/\/)/;
const NOTHING = /^[\s,;|"'=_*+:-]*$|^"?sep=.\s*"?[,;\t]*$/i;
const LONGEST_QUOTED_CELL = 20;

const hasOpenQuote = (text: string): boolean => text.split('"').length % 2 === 0;

/** A spreadsheet that took each line for one cell saves every line in quotes. */
function unwrapped(lines: Line[]): Line[] {
  const isWrapped = lines.every(({ text, comment }) => comment || /^"[^",;\t]*[,;\t][^"]*"$/.test(text));
  return isWrapped ? lines.map((line) => ({ ...line, text: line.text.replace(/^"|"$/g, '') })) : lines;
}

/** The lines that hold something, whatever ends them. A quoted cell that runs over several lines is joined up. */
export function splitLines(file: TextFile, mostLines: number): Line[] {
  if (file.text.includes('\0')) throw new InputError(`${file.name}: is not a text file. Save the table as CSV.`);
  const plain = file.text
    .replaceAll('\x1a', '')
    .replace(/[\uFEFF\u200B]/g, '')
    .replace(/[！-～]+/g, (wide) => wide.normalize('NFKC'));
  const lineEnd = /(?<!\r)\r+\n|[\r\n\f\u0085\u2028]/g;
  const lines: Line[] = [];
  let number = 0;
  const next = (): string | undefined => {
    const from = lineEnd.lastIndex;
    if (from > plain.length) return undefined;
    const found = lineEnd.exec(plain);
    if (!found) lineEnd.lastIndex = plain.length + 1;
    number++;
    return plain.slice(from, found?.index);
  };
  for (let text = next(); text !== undefined; text = next()) {
    const first = number;
    const mark = COMMENT.exec(text);
    if (!mark && text.includes('"') && hasOpenQuote(text) && /(?:^|[,;\t])\s*"[^"]*$/.test(text)) {
      const resume = lineEnd.lastIndex;
      let joined = text;
      while (hasOpenQuote(joined) && number - first < LONGEST_QUOTED_CELL && lineEnd.lastIndex <= plain.length)
        joined += ` ${next()}`;
      if (hasOpenQuote(joined)) [lineEnd.lastIndex, number] = [resume, first];
      else text = joined;
    }
    if (NOTHING.test(text)) continue;
    if (
      lines.push({ number: first, text: mark ? text.slice(mark[0].length) : text, comment: mark !== null }) >
      mostLines + 1000
    ) {
      throw new InputError(`${file.name}: has more than ${mostLines} rows, which is the limit. Thin or split it.`);
    }
  }
  return unwrapped(lines);
}

/** A line's cells, trimmed, without a comment after them or empty cells at the end. */
export function splitCells(text: string, delimiter: string): string[] {
  let cells: string[];
  if (text.includes('"')) {
    const spaced =
      delimiter === WHITESPACE
        ? text.trim().replace(/\s+/g, ' ')
        : text.replace(/(^|[,;|\t]) +"/g, '$1"').replace(/" +(?=[,;|\t]|$)/g, '"');
    cells = Papa.parse<string[]>(spaced, { delimiter, newline: '\n' }).data[0] ?? [];
  } else {
    const bare = text.includes('#') ? text.replace(/\s#\s.*$|(?<=\d)\s+#[^/].*$/, '') : text;
    cells = delimiter === WHITESPACE ? (bare.trim().match(/[^ \t]+/g) ?? []) : bare.split(delimiter);
  }
  for (let cell = 0; cell < cells.length; cell++) cells[cell] = cells[cell].trim();
  while (cells.at(-1) === '') cells.pop();
  return cells;
}
