import { looksLikeTime } from '../table/cell-kinds.js';
import { type Line, splitCells, WHITESPACE } from '../table/lines.js';
import { looksNumeric } from '../table/numbers.js';

/** A MAVEN ROSE profile has a summary that starts with a time, then long records that start with the radius. */
function isRose([summary, record]: readonly Line[]): boolean {
  if (!record || !looksLikeTime(splitCells(summary.text, WHITESPACE)[0])) return false;
  const cells = splitCells(record.text, WHITESPACE);
  return cells.length >= 10 && cells.slice(0, 4).every(looksNumeric);
}

/** IRI's own program heads its first column with the unit alone, under a line that names groups of columns. */
const IRI_HEADER = /^([\s"]*)km(?=[\s,;"]+Ne\/c?m-3)/i;

/** The lines of a profile from a known archive, with a header that names its columns. Others pass unchanged. */
export function withArchiveHeader(lines: Line[]): Line[] {
  if (isRose(lines)) {
    // The later fields are not needed, and their count varies.
    const records = lines
      .slice(1)
      .map((line) => ({ ...line, text: splitCells(line.text, WHITESPACE).slice(0, 4).join(' ') }));
    return [{ ...lines[0], text: 'radius(km) altitude(km) density(m^-3) uncertainty(m^-3)' }, ...records];
  }
  const header = lines.findIndex(({ text }) => IRI_HEADER.test(text));
  if (header < 0) return lines;
  return [
    { ...lines[header], text: lines[header].text.replace(IRI_HEADER, '$1height/km') },
    ...lines.slice(header + 1),
  ];
}
