import type { Line } from './lines.js';
import { looksNumeric } from './numbers.js';
import type { Table } from './table.js';

/** How archives mark a missing value: -999, 9999.9, 999.99, or the least 16-bit number. */
const USUAL_FILL = /^(?:[-−]9{3,}(?:[.,]9*0*)?|9{4,}(?:[.,]9*0*)?|999[.,]9+0*|-3276[78](?:[.,]0*)?)$/;

/** A run of nines may be a true value, so it is read, with a warning. */
export function warnOfFill(table: Table, columns: readonly number[], remedy: string): void {
  for (const line of table.rows) {
    const cells = /999|3276/.test(line.text) ? table.cells(line) : [];
    const column = columns.find((index) => USUAL_FILL.test(cells[index] ?? ''));
    if (column === undefined) continue;
    table.warn(
      line,
      `${table.columnName(column)}: ${cells[column]} is read as a value, but may mark a missing one. ${remedy}`,
    );
    return;
  }
}

const numberIn = (text: string): number =>
  looksNumeric(text) ? Number(text.replace(',', '.').replace('−', '-')) : Number.NaN;

/** Whether any of these columns holds the stated mark, as its text or as its number. */
export const isMarked = (table: Table, line: Line, columns: readonly number[], mark: string): boolean => {
  const cells = table.cells(line);
  return columns.some((index) => {
    const cell = cells[index] ?? '';
    return cell.toLowerCase() === mark.toLowerCase() || numberIn(cell) === numberIn(mark);
  });
};
