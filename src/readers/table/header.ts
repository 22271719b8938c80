import { InputError } from '../../base/errors.js';
import { isValue, valueFraction } from './cell-kinds.js';
import { type Heading, looksLikeUnit, type NameTest, parseHeading, splitSpacedHeadings } from './heading.js';
import { DELIMITERS, type Line, splitCells, WHITESPACE } from './lines.js';
import { looksNumeric } from './numbers.js';

/** Titles and notes may take this many lines above the header. */
const LINES_TO_SEARCH = 1000;
const LINES_TO_SAMPLE = 40;
/** A line that a true delimiter cuts into values scores 1. So that wins over one column, and one column over spaces. */
const [SCORE_OF_ONE_COLUMN, SCORE_OF_SPACES] = [0.9, 0.8];

/** The delimiter that cuts the last lines, where titles are not, into the most values. */
export function findDelimiter(lines: readonly Line[], isName: NameTest, mayHaveOneColumn: boolean): string {
  const sample = lines.filter(({ comment }) => !comment).slice(-LINES_TO_SAMPLE);
  const cutsIntoValues = (delimiter: string, { text }: Line): boolean => {
    const cells = splitCells(text, delimiter);
    return cells.length > 1 && valueFraction(cells) === 1;
  };
  // No other can score more than this, and to look for names is slow.
  const perfect = DELIMITERS.find((one) => one !== WHITESPACE && sample.every((line) => cutsIntoValues(one, line)));
  if (perfect) return perfect;
  const scores = DELIMITERS.map((delimiter) => {
    let score = 0;
    for (const { text } of sample) {
      const cells = splitCells(text, delimiter);
      const named = cells.filter((cell) => isName(parseHeading(cell, isName).name)).length;
      // One value on a line is a table of one column, which any delimiter but a wrong one leaves whole.
      if (cells.length > 1)
        score += Math.max(valueFraction(cells), named > 1 ? 1 : 0) * (delimiter === WHITESPACE ? SCORE_OF_SPACES : 1);
      else if (mayHaveOneColumn && (named > 0 || isValue(text.trim()))) score += SCORE_OF_ONE_COLUMN;
    }
    return score;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

export interface Header {
  /** Empty where the table has no header. */
  readonly headings: Heading[];
  readonly line?: Line;
  /** Where the data starts among the lines, or −1. */
  readonly start: number;
}

const LEGEND_ENTRY = /^[\s"]*(?:col(?:umn|\.)?\s*)?(\d+)[\s.:)=-]+(\p{L}.*?)[\s",;]*$/iu;

/** Finds the names of a table's columns among its titles and comments. */
export class HeaderFinder {
  constructor(
    private readonly fileName: string,
    private readonly lines: readonly Line[],
    private readonly delimiter: string,
    private readonly isName: NameTest,
  ) {}

  find(): Header {
    const legend = this.legend();
    const index = this.headerIndex();
    if (legend && index < legend.start) return legend;
    if (index < 0) return { headings: [], start: this.lines.findIndex((_, at) => this.isData(at)) };
    const [line, headings] = [this.lines[index], this.headingsAt(index)];
    const units = this.cells(index + 1);
    const hasUnitRow =
      units.some(looksLikeUnit) &&
      !units.some((cell) => looksNumeric(cell) || (/^\d/.test(cell) && !looksLikeUnit(cell)));
    if (!hasUnitRow) return { headings, line, start: index + 1 };
    if (this.delimiter === WHITESPACE && units.length !== headings.length)
      throw new InputError(
        `${this.fileName}:${this.lines[index + 1].number}: this row of units does not have one for each column. Put each unit beside its name, in brackets.`,
      );
    const unitOf = (cell = ''): string | undefined =>
      parseHeading(`(${cell.replace(/^[([]|[)\]]$/g, '').replace(/^-+$/, '')})`, this.isName).unit;
    return {
      headings: headings.map((heading, column) => ({ ...heading, unit: heading.unit ?? unitOf(units[column]) })),
      line,
      start: index + 2,
    };
  }

  private cells(index: number): string[] {
    return index < this.lines.length ? splitCells(this.lines[index].text, this.delimiter) : [];
  }

  private isData(index: number): boolean {
    return !this.lines[index].comment && valueFraction(this.cells(index)) > 0.5;
  }

  /** Lines such as "1 Height, km" and "2 Ne, m-3", one for each column of the data below them. */
  private legend(): Header | undefined {
    let texts: string[] = [];
    let line: Line | undefined;
    for (let index = 0; index < Math.min(this.lines.length, LINES_TO_SEARCH); index++) {
      const [, number, text] = LEGEND_ENTRY.exec(this.lines[index].text) ?? [];
      if (number === '1') [texts, line] = [[], this.lines[index]];
      if (Number(number) === texts.length + 1) texts.push(text);
      else if (texts.length > 1 && this.isData(index)) {
        const cells = this.cells(index);
        const headings = texts.map((one) => parseHeading(one, this.isName));
        if (cells.length !== texts.length || !headings.some(({ name }) => this.isName(name))) return undefined;
        const isRuler = cells.every((cell, column) => cell === String(column + 1));
        return { headings, line, start: isRuler ? index + 1 : index };
      }
    }
    return undefined;
  }

  private headingsAt(index: number): Heading[] {
    const { lines, delimiter, isName } = this;
    const below = lines
      .slice(index + 1, index + 20)
      .find(({ text, comment }) => !comment && splitCells(text, delimiter).some(isValue));
    const texts =
      delimiter === WHITESPACE
        ? splitSpacedHeadings(lines[index].text, below ? splitCells(below.text, delimiter).length : 0, isName)
        : this.cells(index);
    // A last column with values but no heading, such as notes, is an extra column like any other.
    const unnamed = /(?<![,;|\s])[,;|\s]*$/.exec(lines[index].text)?.[0].split(delimiter).length ?? 1;
    return [...texts, ...Array(delimiter === WHITESPACE ? 0 : unnamed - 1).fill('')].map((text) =>
      parseHeading(text, isName),
    );
  }

  /** The line with the most known names; of equals, the last above the data. Failing that, the words above the data. */
  private headerIndex(): number {
    const { lines } = this;
    let [best, bestCount, valuesSinceBest, firstData] = [-1, 0, false, -1];
    for (let index = 0; index < Math.min(lines.length, LINES_TO_SEARCH); index++) {
      if (this.isData(index)) {
        if (firstData < 0) firstData = index;
        if (bestCount > 1 || index > firstData + LINES_TO_SAMPLE) break;
        valuesSinceBest = true;
        continue;
      }
      const headings = this.headingsAt(index);
      const count = headings.some(({ text }) => looksNumeric(text))
        ? 0
        : headings.filter(({ name }) => this.isName(name)).length;
      const isPlainer = !lines[index].comment || best < 0 || lines[best].comment;
      if (count > bestCount || (count > 0 && count === bestCount && !valuesSinceBest && isPlainer))
        [best, bestCount, valuesSinceBest] = [index, count, false];
    }
    const width = firstData < 0 ? 0 : this.cells(firstData).length;
    const fits = (index: number): boolean => this.headingsAt(index).length === width;
    const isConvincing = (): boolean =>
      bestCount > 1 ||
      firstData < 0 ||
      best > firstData ||
      (!lines[best].comment && this.headingsAt(best).length >= width) ||
      fits(best);
    if (best >= 0 && isConvincing()) return best;
    const above = firstData - 1;
    return above >= 0 && !lines[above].comment && fits(above) && !this.cells(above).some(looksNumeric) ? above : -1;
  }
}
