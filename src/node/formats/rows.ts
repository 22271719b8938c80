import type { Writable } from '../stdout.js';
import type { ChunkWriter, RowLayout } from './format.js';

/** The marks of a format that has a row on each line. */
export const LINES: RowLayout['marks'] = { first: '', later: '', after: '\n', closing: '' };

/** Writes rows as they come. The closing is written only by `end`, so a JSON array that was cut short does not parse. */
export class RowWriter {
  private started = false;

  constructor(
    private readonly to: Writable,
    private readonly layout: RowLayout,
    private readonly opening = layout.opening([]),
  ) {}

  static withHeader(to: Writable, layout: RowLayout, headings: readonly string[]): RowWriter {
    return new RowWriter(to, layout, layout.opening(headings));
  }

  write(rows: readonly string[]): void {
    if (rows.length === 0) return;
    const { first, later, after } = this.layout.marks;
    this.to.write((this.started ? later : this.opening + first) + rows.join(after + later) + after);
    this.started = true;
  }

  /** `outer` closes what the opening began around the rows. */
  end(outer = ''): void {
    const closing = this.layout.marks.closing + outer;
    this.to.write((this.started ? '' : this.opening) + (closing && `${closing}\n`));
  }

  /** A writer of the rows that each chunk holds under one name. */
  taking(name: string, outer?: string): ChunkWriter {
    return { write: ({ texts }) => this.write(texts[name]), end: () => this.end(outer) };
  }
}
