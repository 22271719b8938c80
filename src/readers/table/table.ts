import { InputError, locatedAt, quote } from '../../base/errors.js';
import type { TextFile } from '../file.js';
import { isValue, valueFraction } from './cell-kinds.js';
import { findDelimiter, HeaderFinder } from './header.js';
import type { Heading, NameTest } from './heading.js';
import { type Line, splitCells, WHITESPACE } from './lines.js';
import { type DecimalMark, looksNumeric, NumberReader, splitUnit } from './numbers.js';
import { alignedEnds, cutAtEnds, cutBeforeOverflow, fixedColumnEnds, joinSpacedValues } from './spaced-rows.js';

/** So many rows, spread over the file, decide its widths and decimal mark. Any other row that disagrees is refused. */
const ROWS_AS_EVIDENCE = 2000;

/** A text table cut into cells, with its header found among titles, comments and blank rows. */
export class Table {
  readonly warnings: string[] = [];
  readonly headings: readonly Heading[];
  /** The lines of data. Their cells are cut when asked for, since a long track would fill memory with them. */
  rows: Line[];
  width: number;
  /** The file, with the header's line if it has one. */
  readonly headerPlace: string;
  private readonly delimiter: string;
  private columnEnds: readonly number[] | undefined;

  constructor(
    readonly file: TextFile,
    lines: readonly Line[],
    isName: NameTest,
    { mayHaveOneColumn = false } = {},
  ) {
    this.delimiter = findDelimiter(lines, isName, mayHaveOneColumn);
    const { headings, line: header, start } = new HeaderFinder(file.name, lines, this.delimiter, isName).find();
    this.headings = headings;
    this.headerPlace = header ? `${file.name}:${header.number}` : file.name;
    this.rows = start < 0 ? [] : lines.slice(start).filter(({ text, comment }) => !comment && text !== header?.text);
    this.dropClosingNotes();
    if (this.rows.length === 0) throw new InputError(`${file.name}: has no rows of data.`);
    if (!header) this.dropSummary();
    this.width = headings.length || this.widthOfRows();
    this.columnEnds = this.delimiter === WHITESPACE ? fixedColumnEnds(this.evidence(), this.width) : undefined;
  }

  /** A row's cells, which may be too many or too few. */
  cells(line: Line): string[] {
    const words = this.words(line);
    if (this.delimiter !== WHITESPACE || words.length === this.width) return words;
    if (words.length > this.width) return joinSpacedValues(words);
    return (this.columnEnds && cutAtEnds(line.text, this.columnEnds)) ?? cutBeforeOverflow(words, this.width) ?? words;
  }

  /** A row's cells, after a check that no value has slipped into another column. */
  rowCells(line: Line): string[] {
    const cells = this.cells(line);
    if (cells.length > this.width || (this.delimiter === WHITESPACE && cells.length < this.width)) {
      const hint = this.delimiter === ',' ? ' Numbers with decimal commas need semicolons or tabs between them.' : '';
      throw this.error(line, `has ${cells.length} cells, but the table has ${this.width} columns.${hint}`);
    }
    return cells;
  }

  /** Leaves out the later columns, which may be ragged, if the first so many stand in the same places in every row. */
  keepColumns(count: number): void {
    if (this.delimiter !== WHITESPACE || this.rows.every((line) => this.cells(line).length === this.width)) return;
    const ends = alignedEnds(this.rows, count);
    if (!ends) return;
    this.rows = this.rows.map((line, row) => ({ ...line, text: line.text.slice(0, ends[row]) }));
    [this.width, this.columnEnds] = [count, undefined];
  }

  firstCell(column: number): string {
    for (const line of this.rows) {
      const cell = this.cells(line)[column];
      if (cell) return cell;
    }
    return '';
  }

  numberReader(columns: readonly number[], stated?: DecimalMark): NumberReader {
    const rows = this.evidence().map((line) => this.cells(line));
    const reader = new NumberReader(
      columns.map((column) => rows.map((cells) => splitUnit(cells[column] ?? '').number)),
      this.delimiter,
      stated,
    );
    if (reader.isUnsure)
      this.warn(
        undefined,
        'the point in numbers such as 12.345 is read as a decimal point, though it could mark thousands.',
      );
    return reader;
  }

  error(line: Line, message: string): InputError {
    return new InputError(`${this.file.name}:${line.number}: ${message}`);
  }

  warn(line: Line | undefined, message: string): void {
    this.warnings.push(`${this.file.name}${line ? `:${line.number}` : ''}: ${message}`);
  }

  columnName(column: number): string {
    return `column ${this.headings[column]?.text ? quote(this.headings[column].text) : column + 1}`;
  }

  /** Adds the line and column to an error from reading a cell. */
  atCell(line: Line, column: number, error: unknown): unknown {
    return locatedAt(`${this.file.name}:${line.number}: ${this.columnName(column)}`, error);
  }

  /** Adds the header's line and the column to an error from reading a heading. */
  atHeading(column: number, error: unknown): unknown {
    return locatedAt(`${this.headerPlace}: ${this.columnName(column)}`, error);
  }

  private words(line: Line): string[] {
    return splitCells(line.text, this.delimiter);
  }

  private evidence(): Line[] {
    const stride = Math.ceil(this.rows.length / ROWS_AS_EVIDENCE);
    return this.rows.filter((_, row) => row % stride === 0);
  }

  /** With no header it is the first row's, unless cells ran together there. */
  private widthOfRows(): number {
    const first = this.words(this.rows[0]).length;
    if (this.delimiter !== WHITESPACE) return first;
    const rows = this.evidence();
    const widest = Math.max(...rows.map((line) => this.words(line).length));
    return fixedColumnEnds(rows, widest) ? widest : first;
  }

  /** Archives often open with a record of another width, which sums up the file. */
  private dropSummary(): void {
    const [first, ...others] = this.rows.slice(0, 10).map((line) => this.words(line));
    const width = others[0]?.length;
    if (others.length < 2 || first.length === width || others.some(({ length }) => length !== width)) return;
    const isOtherKind = others[0].some(
      (cell, column) => first[column] && looksNumeric(cell) !== looksNumeric(first[column]),
    );
    const isFarOff = this.delimiter === WHITESPACE && (first.length >= 2 * width || 2 * first.length <= width);
    const isRunTogether = first.length < width && fixedColumnEnds(this.rows.slice(0, 10), width) !== undefined;
    if (isRunTogether || !(isOtherKind || isFarOff)) return;
    this.warn(
      this.rows.shift(),
      `has ${first.length} cells where the rows below have ${width}, so it is taken for a summary and left out.`,
    );
  }

  /** Words under the last row, such as a source. A table with no numbers at all has none. */
  private dropClosingNotes(): void {
    const isData = (line: Line): boolean => {
      const cells = this.words(line);
      return this.delimiter === WHITESPACE
        ? cells.some(looksNumeric) && valueFraction(cells) >= 0.5
        : cells.some(isValue);
    };
    const last = this.rows.findLastIndex(isData);
    if (last < 0 || last === this.rows.length - 1) return;
    const [note] = this.rows.splice(last + 1);
    this.warn(note, `${quote(note.text.trim())} and what follows is not data, and was left out.`);
  }
}
