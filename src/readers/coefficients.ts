import { InputError, locatedAt } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { type Harmonics, harmonicIndex } from '../medium/harmonics.js';
import { type Epochs, epochOfPairs, epochsOfSingles, placesOfPairs, radiusIn } from './coefficient-header.js';
import type { TextFile } from './file.js';
import { type Line, splitCells, splitLines, WHITESPACE } from './table/lines.js';
import { looksNumeric, NumberReader } from './table/numbers.js';

export interface CoefficientFile {
  /** One for each of `years`, or one alone for a model that has no date. */
  readonly snapshots: readonly Harmonics[];
  readonly years: readonly number[];
  /** The year that the file was made for, if it has just one. */
  readonly ownYear?: number;
  /** The reference radius (m), if the header states it. */
  readonly radius?: number;
  readonly warnings: string[];
}

interface Row {
  readonly line: Line;
  cells: readonly string[];
}

const NEGATIVE = /^[−-]/;
const ROW_START =
  /^[\s"]*(?:[gh]"?(?:\s*[,;]\s*|\s+)"?)?(\d+)"?(\s*[,;]\s*|\s+)"?[−-]?(\d+)"?(?:\s*[,;]\s*|\s+)"?[+−-]?[\d.]/i;
const CLOSING_NINES = /^[\s"]*9{8,}[\s",;]*$|^[\s"]*1e\+\d\d[\s",;]*$/i;
/** IGRF and WMM are carried forward by their yearly change for so many years. */
const YEARS_OF_FORECAST = 5;
/** A header such as "3390 90 …" gives the radius and the degree, and no model's first row has so high a degree. */
const SMALLEST_RADIUS_KM = 1000;
/** In lines. */
const LONGEST_HEADER = 100;

function isRow({ text, comment }: Line): boolean {
  const found = comment ? null : ROW_START.exec(text);
  return found !== null && Number(found[3]) <= Number(found[1]) && Number(found[1]) < SMALLEST_RADIUS_KM;
}

/** Gathers rows into a snapshot for each epoch, and the one that a yearly change forecasts. */
class Snapshots {
  readonly all: Harmonics[];
  /** Of degree 1 and up, less any h of order 0. */
  termCount = 0;
  /** For g and h in turn, the line that gave each, or 0. */
  private readonly lineNumbers: Uint32Array;

  constructor(
    degree: number,
    private readonly epochs: Epochs,
    private readonly reader: NumberReader,
  ) {
    const size = harmonicIndex(degree + 1, 0);
    const length = Math.max(1, epochs.years.length) + Number(epochs.hasRate);
    this.all = Array.from({ length }, () => ({ degree, g: new Float64Array(size), h: new Float64Array(size) }));
    this.lineNumbers = new Uint32Array(2 * size);
  }

  /** A row holds g and h as a pair, or else one of them, marked by its letter or by a negative order for h. */
  addRow(row: Row, lead: number, inPairs: boolean): void {
    const { cells } = row;
    const degree = Number(cells[lead - 2]);
    const isNegative = NEGATIVE.test(cells[lead - 1]);
    const order = Number(isNegative ? cells[lead - 1].slice(1) : cells[lead - 1]);
    if (degree > LIMITS.harmonicDegree)
      throw new InputError(`the degree ${degree} is over the limit of ${LIMITS.harmonicDegree}.`);
    if (inPairs && order > 0 && cells.length < lead + 2)
      throw new InputError('has no h, which only rows of order 0 may lack.');
    const isH = lead === 2 ? isNegative : cells[0].toLowerCase() === 'h';
    this.add(isH ? 'h' : 'g', degree, order, row, lead, inPairs ? 2 : 1);
    if (inPairs && order > 0) this.add('h', degree, order, row, lead + 1, 2);
  }

  /** Its values, in nT, lie `step` cells apart. */
  private add(
    letter: 'g' | 'h',
    degree: number,
    order: number,
    { line, cells }: Row,
    first: number,
    step: number,
  ): void {
    const { all, lineNumbers } = this;
    const index = harmonicIndex(degree, order);
    const key = 2 * index + (letter === 'h' ? 1 : 0);
    if (lineNumbers[key])
      throw new InputError(`degree ${degree}, order ${order} is on line ${lineNumbers[key]} too. Keep one.`);
    lineNumbers[key] = line.number;
    for (let epoch = 0; epoch < all.length; epoch++) {
      const value = this.reader.read(cells[first + epoch * step] ?? '') * 1e-9;
      const isRate = this.epochs.hasRate && epoch === all.length - 1;
      all[epoch][letter][index] = isRate ? all[epoch - 1][letter][index] + YEARS_OF_FORECAST * value : value;
    }
    if (degree > 0 && (letter === 'g' || order > 0)) this.termCount++;
  }
}

/** Puts g and h just after the order, where the header names them elsewhere, as with each one's error beside it. */
function putPairsFirst(name: string, header: readonly Line[], rows: readonly Row[], delimiter: string): void {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const places = placesOfPairs(name, header, delimiter, width);
  if (places && places.join() !== '2,3')
    for (const row of rows) row.cells = [0, 1, ...places].flatMap((column) => row.cells[column] ?? []);
  const zonal = rows.filter(({ cells }) => cells[1] === '0' && cells.length === width);
  if (
    !places &&
    width > 4 &&
    zonal.length > 0 &&
    zonal.every(({ cells }) => looksNumeric(cells[3] ?? '') && /[1-9]/.test(cells[3].replace(/[ed].*/i, '')))
  )
    throw new InputError(
      `${name}:${zonal[0].line.number}: the fourth column is not h, which is 0 where the order is 0. Name the columns in a line above the rows, as in "n m g sigma_g h sigma_h".`,
    );
}

/**
 * Reads lines of text, then rows in nT: `degree order g h`, `g|h degree order value`, or a `.shc` file's
 * `degree ±order value`. The last two may hold a value for each epoch. Other columns are ignored.
 */
export function parseCoefficients(file: TextFile): CoefficientFile {
  const lines = splitLines(file, 2 * harmonicIndex(LIMITS.harmonicDegree + 1, 0));
  // A .shc file opens with its lowest and highest degrees, which for a dipole alone look like a row.
  const start = lines.findIndex(
    (line, at) => isRow(line) && !(/^\s*[12]\d{3}\.\d/.test(lines[at + 1]?.text ?? '') && at < LONGEST_HEADER),
  );
  if (start < 0) throw new InputError(`${file.name}: has no rows of "degree order g h".`);
  const delimiter = ROW_START.exec(lines[start].text)?.[2].trim() || WHITESPACE;
  const end = lines.findLastIndex(({ text }) => !CLOSING_NINES.test(text)) + 1;
  const rows = lines
    .slice(start, end)
    .filter(({ comment }) => !comment)
    .map((line) => ({ line, cells: splitCells(line.text, delimiter) }));
  const lead = looksNumeric(rows[0].cells[0]) ? 2 : 3;
  const inPairs = lead === 2 && !rows.some(({ cells }) => NEGATIVE.test(cells[1] ?? ''));
  const header = lines.slice(0, start);
  if (inPairs) putPairsFirst(file.name, header, rows, delimiter);
  const epochs = (inPairs ? epochOfPairs : epochsOfSingles)(header, rows[0].cells.length - lead);
  const reader = new NumberReader(
    [lead, lead + 1].map((column) => rows.map(({ cells }) => cells[column] ?? '')),
    delimiter,
  );

  const highest = rows.reduce((most, { cells }) => Math.max(most, Number(cells[lead - 2]) || 0), 0);
  const degree = Math.min(Math.floor(highest), LIMITS.harmonicDegree);
  const snapshots = new Snapshots(degree, epochs, reader);
  for (const row of rows) {
    const { line, cells } = row;
    try {
      if (!isRow(line) || looksNumeric(cells[0]) !== (lead === 2) || !looksNumeric(cells[lead] ?? ''))
        throw new InputError('is not a row of "degree order g h", with the order no higher than the degree.');
      snapshots.addRow(row, lead, inPairs);
    } catch (error) {
      throw locatedAt(`${file.name}:${line.number}`, error);
    }
  }

  const years = epochs.hasRate ? [...epochs.years, (epochs.years.at(-1) as number) + YEARS_OF_FORECAST] : epochs.years;
  const warnings: string[] = [];
  // A model of the crust alone may start at any degree, as MF7 does at 16.
  const lowest = rows.reduce((least, { cells }) => Math.min(least, Number(cells[lead - 2]) || 1), degree);
  const absent = (degree + 1) ** 2 - Math.max(1, lowest) ** 2 - snapshots.termCount;
  if (absent > 0)
    warnings.push(
      `${file.name}: ${absent} terms up to degree ${degree} are absent, and count as zero. Check that the file is whole.`,
    );
  if (!inPairs && years.length === 0 && rows[0].cells.length > lead + 1)
    warnings.push(`${file.name}: no line of years heads its columns of values, so the first column is used.`);
  return {
    snapshots: snapshots.all,
    years,
    ownYear: epochs.years.length === 1 ? years[0] : undefined,
    radius: radiusIn(header),
    warnings,
  };
}
