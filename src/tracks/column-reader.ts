import type { Table } from '../readers/table/table.js';
import type { Cell } from '../scenario/overrides.js';

export type CellReader = readonly [index: number, read: (cell: string, row: readonly string[]) => Cell];

/** Reads several columns in one pass, so that no row is cut into cells twice. It goes only as far as it is asked to. */
export class ColumnReader {
  readonly columns: readonly Cell[][];
  readonly length: number;
  private done = 0;
  /** The source is let go after the last row, since it holds the file's text. */
  private source: { readonly table: Table; readonly readers: readonly CellReader[] } | undefined;

  constructor(table: Table, readers: readonly CellReader[]) {
    this.columns = readers.map((): Cell[] => []);
    this.length = table.rows.length;
    this.source = { table, readers };
  }

  /** Fills the columns up to but not including this row. A wrong cell is refused each time that it is reached. */
  readTo(end = this.length): void {
    if (!this.source) return;
    const { table, readers } = this.source;
    for (; this.done < end; this.done++) {
      const line = table.rows[this.done];
      const cells = table.rowCells(line);
      for (let reader = 0; reader < readers.length; reader++) {
        const [index, read] = readers[reader];
        try {
          this.columns[reader][this.done] = read(cells[index] ?? '', cells);
        } catch (error) {
          throw table.atCell(line, index, error);
        }
      }
    }
    if (this.done === this.length) this.source = undefined;
  }
}
