import { InputError, locatedAt } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { type Harmonics, harmonicIndex } from '../../medium/harmonics.js';
import type { TextFile } from '../files.js';
import { type Epochs, epochOfPairs, epochsOfSingles, radiusIn } from './coefficient-header.js';
import { type Line, splitCells, splitLines, WHITESPACE } from './lines.js';
import { looksNumeric, NumberReader } from './numbers.js';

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

/** One g or h, with its values as the file lists them. */
interface Term {
  readonly letter: 'g' | 'h';
  readonly degree: number;
  readonly order: number;
  readonly cells: readonly string[];
}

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

/** A row holds g and h as a pair, or else one of them, marked by its letter or by a negative order for h. */
function termsOf(row: readonly string[], inPairs: boolean): Term[] {
  const label = /^[gh]$/i.test(row[0]) ? (row[0].toLowerCase() as Term['letter']) : undefined;
  const lead = label ? 3 : 2;
  const degree = Number(row[lead - 2]);
  const isNegative = /^[−-]/.test(row[lead - 1]);
  const order = Number(row[lead - 1].slice(Number(isNegative)));
  const cells = row.slice(lead);
  if (degree > LIMITS.harmonicDegree)
    throw new InputError(`the degree ${degree} is over the limit of ${LIMITS.harmonicDegree}.`);
  if (!inPairs) return [{ letter: label ?? (isNegative ? 'h' : 'g'), degree, order, cells }];
  if (order > 0 && cells.length < 2) throw new InputError('has no h, which only rows of order 0 may lack.');
  const terms: Term[] = [
    { letter: 'g', degree, order, cells: [cells[0], cells[2]] },
    { letter: 'h', degree, order, cells: [cells[1], cells[3]] },
  ];
  return order > 0 ? terms : [terms[0]];
}

/** A coefficient in tesla at each epoch. */
function valuesOf({ cells }: Term, { years, hasRate }: Epochs, reader: NumberReader): number[] {
  const count = Math.max(1, years.length);
  const values: number[] = [];
  while (values.length < count + Number(hasRate)) values.push(reader.read(cells[values.length] ?? '') * 1e-9);
  if (hasRate) values[count] = values[count - 1] + YEARS_OF_FORECAST * values[count];
  return values;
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
  const inPairs = lead === 2 && !rows.some(({ cells }) => /^[−-]/.test(cells[1] ?? ''));
  const header = lines.slice(0, start);
  const epochs = (inPairs ? epochOfPairs : epochsOfSingles)(header, rows[0].cells.length - lead);
  const reader = new NumberReader(
    [lead, lead + 1].map((column) => rows.map(({ cells }) => cells[column] ?? '')),
    delimiter,
  );

  const terms = new Map<number, { line: Line; term: Term; values: number[] }>();
  for (const { line, cells } of rows) {
    try {
      if (!isRow(line) || looksNumeric(cells[0]) !== (lead === 2) || !looksNumeric(cells[lead] ?? ''))
        throw new InputError('is not a row of "degree order g h", with the order no higher than the degree.');
      for (const term of termsOf(cells, inPairs)) {
        const key = 2 * harmonicIndex(term.degree, term.order) + Number(term.letter === 'h');
        const earlier = terms.get(key);
        if (earlier)
          throw new InputError(
            `degree ${term.degree}, order ${term.order} is on line ${earlier.line.number} too. Keep one.`,
          );
        terms.set(key, { line, term, values: valuesOf(term, epochs, reader) });
      }
    } catch (error) {
      throw locatedAt(`${file.name}:${line.number}`, error);
    }
  }

  const all = [...terms.values()].filter(({ term }) => term.letter === 'g' || term.order > 0);
  const degree = all.reduce((highest, { term }) => Math.max(highest, term.degree), 0);
  const years = epochs.hasRate ? [...epochs.years, (epochs.years.at(-1) as number) + YEARS_OF_FORECAST] : epochs.years;
  const snapshots = Array.from({ length: Math.max(1, years.length) }, (_, epoch): Harmonics => {
    const size = harmonicIndex(degree + 1, 0);
    const snapshot = { degree, g: new Float64Array(size), h: new Float64Array(size) };
    for (const { term, values } of all) snapshot[term.letter][harmonicIndex(term.degree, term.order)] = values[epoch];
    return snapshot;
  });
  const warnings: string[] = [];
  const absent = degree * (degree + 2) - all.filter(({ term }) => term.degree > 0).length;
  if (absent > 0)
    warnings.push(
      `${file.name}: ${absent} terms up to degree ${degree} are absent, and count as zero. Check that the file is whole.`,
    );
  if (!inPairs && years.length === 0 && rows[0].cells.length > lead + 1)
    warnings.push(`${file.name}: no line of years heads its columns of values, so the first column is used.`);
  return {
    snapshots,
    years,
    ownYear: epochs.years.length === 1 ? years[0] : undefined,
    radius: radiusIn(header),
    warnings,
  };
}
