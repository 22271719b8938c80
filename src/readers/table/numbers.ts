import { InputError, quote } from '../../base/errors.js';
import { plainSuperscripts } from '../../units/units.js';

export type DecimalMark = 'point' | 'comma';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const LOOSE = /^[+-]?[.,]?\d[\d.,]*(?:e[+-]?\d+)?$/i;
/** A mantissa has no thousands, so its mark is a decimal one. */
const SCIENTIFIC = /^[+-]?\d*[.,]\d*e[+-]?\d+$/i;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/,
};

/** Takes away what is only style: a true minus sign, spaces between thousands, Fortran's D, and ×10ⁿ. */
function tidy(cell: string): string {
  if (PLAIN.test(cell)) return cell;
  return plainSuperscripts(cell)
    .replace(/^'(.*?)'?$/, '$1')
    .replace(/[−–]/g, '-')
    .replace(/(?<=^[+-]?\d{1,3}(?:[\s'’]\d{3})*)[\s'’](?=\d{3}(?!\d))/g, '')
    .replace(/(?<=[\d.,])(?:[dD]|\s*[x×·*]\s*10\^)(?=[+-]?\d+$)/, 'e');
}

const LONGEST_NUMBER = 100;

export const looksNumeric = (cell: string): boolean =>
  PLAIN.test(cell) || (cell.length < LONGEST_NUMBER && LOOSE.test(tidy(cell)));

/** Parts a cell such as `80 km`. Any other cell is all `number`, even if it is none. */
export function splitUnit(cell: string): { number: string; unit?: string } {
  const [, number, unit] = looksNumeric(cell)
    ? []
    : (/^([+−–-]?[\d.,]*\d\.?(?:[eEdD][+-]?\d+)?)\s*([\p{L}°º/#×].*)$/u.exec(cell) ?? []);
  return unit ? { number, unit } : { number: cell };
}

/** Which decimal mark a cell proves, or `either` for one like 1,234 that could be read both ways. */
function proof(cell: string): DecimalMark | 'either' | undefined {
  const [points, commas] = [cell.split('.').length - 1, cell.split(',').length - 1];
  if (points > 0 && commas > 0) return cell.lastIndexOf('.') > cell.lastIndexOf(',') ? 'point' : 'comma';
  if (points + commas > 1) return points > 1 ? 'comma' : 'point';
  if (points + commas === 0) return undefined;
  if (GROUPED.point.test(cell) && commas > 0) return 'either';
  if (GROUPED.comma.test(cell) && points > 0) return 'either';
  return points > 0 ? 'point' : 'comma';
}

/** Whether a column reads like 950, 2.000, 18.500: no format drops the decimals of one number and pads another's. */
function seemsGroupedByPoints(column: readonly string[]): boolean {
  return (
    column.some((cell) => /^[+-]?[1-9]\d{0,2}$/.test(cell) || cell === '0') &&
    column.some((cell) => /\.\d\d0$/.test(cell))
  );
}

/** The decimal mark that the cells prove or their delimiter implies. Undefined where either would be a guess. */
function inferMark(columns: readonly (readonly string[])[], delimiter: string): DecimalMark | undefined {
  // The first cell that proves a mark decides, and in most files that comes at once.
  for (const column of columns) {
    for (const cell of column) {
      const found = looksNumeric(cell) && !SCIENTIFIC.test(tidy(cell)) && proof(tidy(cell));
      if (found === 'point' || found === 'comma') return found;
    }
  }
  const cells = columns.flat().filter(looksNumeric).map(tidy);
  const plain = cells.filter((cell) => !SCIENTIFIC.test(cell));
  if (!plain.some((cell) => proof(cell) === 'either')) return 'point';
  const hasComma = plain.some((cell) => cell.includes(','));
  // A spreadsheet may leave 1.2E+11 as text among its decimal commas, so a mantissa vouches only for its own mark.
  if (cells.some((cell) => SCIENTIFIC.test(cell) && cell.includes(hasComma ? ',' : '.')))
    return hasComma ? 'comma' : 'point';
  // Spreadsheets part cells with semicolons exactly where the comma marks decimals.
  if (delimiter === ';') return hasComma ? 'comma' : undefined;
  const isInDoubt =
    cells.some((cell) => cell.includes(',')) || (delimiter !== ',' && columns.some(seemsGroupedByPoints));
  return isInDoubt ? undefined : 'point';
}

/** Reads the numbers of one file, which has one decimal mark. */
export class NumberReader {
  private readonly mark: DecimalMark | undefined;
  /** Whether points are read as decimal on the word of a mantissa alone, where semicolons suggest otherwise. */
  readonly isUnsure: boolean;

  /** `columns` are the evidence: the cells that will be read, or the first of them. */
  constructor(columns: readonly (readonly string[])[], delimiter: string, stated?: DecimalMark) {
    this.mark = stated ?? inferMark(columns, delimiter);
    const withoutMantissas = (): string[][] =>
      columns.map((cells) => cells.filter((cell) => !SCIENTIFIC.test(tidy(cell))));
    this.isUnsure = !stated && delimiter === ';' && this.mark === 'point' && !inferMark(withoutMantissas(), delimiter);
  }

  /** A cell's number if it is written as a program would write it, as nearly all are. */
  readPlain(cell: string): number | undefined {
    return this.mark === 'point' && PLAIN.test(cell) ? finite(Number(cell), cell) : undefined;
  }

  read(cell: string): number {
    const plain = this.readPlain(cell);
    if (plain !== undefined) return plain;
    if (!looksNumeric(cell)) {
      throw new InputError(
        cell === ''
          ? 'the cell is empty. Fill it in, or remove the row.'
          : `${quote(cell)} is not a number. Correct it, or remove the row.`,
      );
    }
    let text = tidy(cell);
    if (SCIENTIFIC.test(text)) return finite(Number(text.replace(',', '.')), cell);
    if (!this.mark && proof(text)) {
      throw new InputError(
        `the mark in ${quote(cell)} could stand for thousands or for decimals. Save the file with no thousands marks and a decimal point, or give a profile "decimal: comma" or "decimal: point".`,
      );
    }
    const mark = this.mark ?? 'point';
    if (GROUPED[mark].test(text)) text = text.replaceAll(mark === 'point' ? ',' : '.', '');
    else if (text.includes(mark === 'point' ? ',' : '.')) text = '';
    text = text.replace(',', '.');
    if (!PLAIN.test(text))
      throw new InputError(
        `${quote(cell)} does not fit the decimal ${mark} of this file. Use one decimal mark throughout.`,
      );
    return finite(Number(text), cell);
  }
}

function finite(value: number, cell: string): number {
  if (!Number.isFinite(value)) throw new InputError(`${quote(cell)} is too large to be a number.`);
  return value;
}
