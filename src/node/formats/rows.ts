import { extname } from 'node:path';
import Papa from 'papaparse';
import { InputError } from '../../base/errors.js';
import { memo } from '../../base/memo.js';
import type { Writable } from '../stdout.js';

export const ROW_FORMATS = ['csv', 'json', 'ndjson'] as const;
export type RowFormat = (typeof ROW_FORMATS)[number];
export type CsvValue = number | string | boolean | null | undefined;

/** The format that was asked for, or else the one that the file's name implies. */
export function rowFormatOf(path: string | undefined, asked: RowFormat | undefined, fallback: RowFormat): RowFormat {
  const ending = extname(path ?? '')
    .slice(1)
    .toLowerCase()
    .replace('jsonl', 'ndjson');
  const implied = ROW_FORMATS.find((format) => format === ending);
  if (asked && implied && asked !== implied)
    throw new InputError(`${path}: its name says ${implied}, but --format says ${asked}.`);
  return asked ?? implied ?? fallback;
}

/** Row after row carries the same warnings. */
const quotedCells = memo<string>();

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. */
function csvCell(value: CsvValue): string {
  // The same digits as String gives, but V8 keeps those in a cache, which then burdens every collection.
  if (Number.isFinite(value)) return JSON.stringify(value);
  if (typeof value !== 'string') return String(value ?? '');
  if (/^[a-z\d][\w.:() ^-]*$/i.test(value)) return value;
  return quotedCells(value, () =>
    Papa.unparse([[value]], { escapeFormulae: /^\s*[=+\-@\t\r]/, quotes: /[;\t]/.test(value) }),
  );
}

export const csvLine = (values: readonly CsvValue[]): string => values.map(csvCell).join(',');

/** A comment line of JSON. No delimiter is left inside its strings, so a spreadsheet finds no cell that starts there. */
export function csvComment(value: unknown): string {
  const hide = (mark: string): string => `\\u00${mark.charCodeAt(0).toString(16)}`;
  return `# ${JSON.stringify(value).replace(/"(?:[^"\\]|\\.)*"/g, (text) => text.replace(/[,;]/g, hide))}\n`;
}

/** V8 asks the system for new memory for each string of over 128 kB, which is slow. So many rows seldom make one. */
const ROWS_PER_JOIN = 50;

/** Writes rows as they come. A JSON array is closed only by `end`, so one that was cut short does not parse. */
export class RowWriter {
  private started = false;

  /** `opening` is what stands before the first row: the header of a CSV file, or the start of an array. */
  constructor(
    private readonly to: Writable,
    private readonly format: RowFormat,
    private readonly opening = format === 'json' ? '[' : '',
  ) {}

  static withHeader(to: Writable, format: RowFormat, header: readonly string[]): RowWriter {
    return new RowWriter(to, format, format === 'csv' ? `${csvLine(header)}\n` : undefined);
  }

  write(rows: readonly string[]): void {
    if (rows.length === 0) return;
    const lead = this.started ? '' : this.opening;
    const [before, between, after] = this.format === 'json' ? [`${lead || ','}\n`, ',\n', ''] : [lead, '\n', '\n'];
    const texts: string[] = [];
    for (let at = 0; at < rows.length; at += ROWS_PER_JOIN)
      texts.push(at === 0 ? before : between, rows.slice(at, at + ROWS_PER_JOIN).join(between));
    this.to.write(Buffer.concat([...texts, after].map((text) => Buffer.from(text))));
    this.started = true;
  }

  end(closing = ''): void {
    this.to.write(`${this.started ? '' : this.opening}${this.format === 'json' ? `\n]${closing}\n` : ''}`);
  }
}
