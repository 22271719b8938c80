// A detached PDS3 label. Some readers look for its keys in the archive's order, so each product keeps that.
import { basename } from 'node:path';
import { InputError, quote } from '../../../base/errors.js';

export type Statement = readonly [key: string, value: string | number];

const KEY_WIDTH = 34;

export const quoted = (text: string): string => `"${text}"`;

/** A label is ASCII, and has no way to escape a quotation mark or the start of a comment. */
export function checkLabelName(base: string): void {
  if (/[^ -~]|["=*]/.test(basename(base)))
    throw new InputError(
      `--out: a PDS label cannot name ${quote(basename(base))}. Use plain ASCII, with no ", = or *.`,
    );
}

/** No identifier is the archive's own, so that the product cannot be taken for a real one. */
export const identity = (instrument: string, base: string, version: string): Statement[] => [
  ['PDS_VERSION_ID', 'PDS3'],
  ['DATA_SET_ID', quoted(`IONOSLAB-SYNTHETIC-${instrument}-EDR`)],
  ['PRODUCT_ID', quoted(`SYNTHETIC_${basename(base).toUpperCase()}`)],
  ['PRODUCT_TYPE', 'EDR'],
  [
    'NOTE',
    quoted('SYNTHETIC DATA. These echoes are simulated. No spacecraft recorded them, and they belong to no archive.'),
  ],
  ['SOFTWARE_NAME', quoted('IONOSLAB')],
  ['SOFTWARE_VERSION_ID', quoted(version)],
  ['INSTRUMENT_ID', instrument],
  ['TARGET_NAME', 'MARS'],
  ['ORBIT_NUMBER', 0],
];

export interface Table {
  readonly name: string;
  readonly path: string;
  readonly rowBytes: number;
  readonly rows: number;
  /** The archive's own file that lists the columns, and their count where it is known. */
  readonly structure: readonly [file: string, columns?: number];
}

export const fileObject = (
  { name, path, rowBytes, rows, structure }: Table,
  descriptions: readonly Statement[] = [],
): Statement[] => [
  ['OBJECT', 'FILE'],
  ['RECORD_TYPE', 'FIXED_LENGTH'],
  ['RECORD_BYTES', rowBytes],
  ['FILE_RECORDS', rows],
  [`^${name}`, quoted(basename(path))],
  ...descriptions,
  ['OBJECT', name],
  ['INTERCHANGE_FORMAT', 'BINARY'],
  ...(structure[1] ? [['COLUMNS', structure[1]] as const] : []),
  ['ROW_BYTES', rowBytes],
  ['ROWS', rows],
  ['^STRUCTURE', quoted(structure[0])],
  ['END_OBJECT', name],
  ['END_OBJECT', 'FILE'],
];

/** A statement for the first row, and one for the last. */
export const atEnds = <T>(ends: readonly T[], key: (end: string) => string, textOf: (end: T) => string): Statement[] =>
  ['START', 'STOP'].map((end, at) => [key(end), textOf(ends[at])]);

export function labelText(statements: readonly Statement[]): string {
  let depth = 0;
  const lines = statements.map(([key, value]) => {
    if (key === 'END_OBJECT') depth--;
    const line = `${('  '.repeat(depth) + key).padEnd(KEY_WIDTH)}= ${value}`;
    if (key === 'OBJECT') depth++;
    return line;
  });
  return [...lines, 'END', ''].join('\r\n');
}
