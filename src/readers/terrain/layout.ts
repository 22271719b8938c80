import { InputError, quote } from '../../base/errors.js';
import type { BinaryFile, TextFile } from '../file.js';

/** How a MOLA MEGDR grid of 16-bit cells lies on Mars. Rows run from the north, and columns from the west. */
export interface GridLayout {
  readonly rows: number;
  readonly columns: number;
  readonly cellsPerDegree: number;
  /** Of its outer edges, in degrees. */
  readonly north: number;
  readonly west: number;
  readonly isLittleEndian: boolean;
  readonly metresPerCount: number;
}

export const CELL_BYTES = 2;

/** As in megt44n090hb: the kind of map, its north-west corner, and a letter for 1, 2, 4, 8… cells a degree. */
const PRODUCT_NAME = /(?:^|[\\/])meg([tarc])(\d\d[ns]\d{3})([a-z])[^\\/]*$/i;
const POLAR_NAME = /(?:^|[\\/])meg[tarc]_[ns]_\d[^\\/]*$/i;
const OTHER_MAPS: Readonly<Record<string, string>> = { a: 'the areoid', r: 'radii', c: 'counts of laser shots' };
const TOPOGRAPHY = 'Use the topography, whose name starts with "megt".';
const NOT_POLAR = 'Use a cylindrical grid such as megt90n000eb, which covers the poles too.';

/** With no label, the size tells the resolution of a global grid. Other products have the same sizes, but other names. */
export function layoutBySize({ name, size }: BinaryFile): GridLayout {
  const cellsPerDegree = Math.sqrt(size / CELL_BYTES / (180 * 360));
  const [, kind = 't', corner, letter] = PRODUCT_NAME.exec(name.toLowerCase()) ?? [];
  if (POLAR_NAME.test(name))
    throw new InputError(`${name}: by its name it is a polar stereographic grid, which cannot be read. ${NOT_POLAR}`);
  if (kind !== 't') throw new InputError(`${name}: by its name it holds ${OTHER_MAPS[kind]}. ${TOPOGRAPHY}`);
  if (!Number.isInteger(cellsPerDegree) || size === 0)
    throw new InputError(
      `${name}: has ${size} bytes, which is not the size of a global grid of 16-bit cells (2073600 bytes at 4 a degree). Unpack it, fetch it again, or put its PDS3 label beside it.`,
    );
  if (corner && (corner !== '90n000' || 2 ** (letter.charCodeAt(0) - 'a'.charCodeAt(0)) !== cellsPerDegree))
    throw new InputError(
      `${name}: has the size of a global grid at ${cellsPerDegree} a degree, but its name is another grid's. Fetch it again, or if it is a tile, put its PDS3 label beside it.`,
    );
  const [rows, columns] = [180 * cellsPerDegree, 360 * cellsPerDegree];
  return { rows, columns, cellsPerDegree, north: 90, west: 0, isLittleEndian: false, metresPerCount: 1 };
}

const PDS4 =
  'is a PDS4 label, and only PDS3 ones can be read. The archive keeps the same grid with a PDS3 .lbl. Put that beside the .img, and name either.';

/** The `KEY = value` lines of a PDS3 label, with no quotes or units. */
export class Label {
  private readonly values = new Map<string, string>();
  readonly name: string;

  constructor({ name, text }: TextFile) {
    this.name = name;
    if (text.trimStart().startsWith('<')) throw new InputError(`${name}: ${PDS4}`);
    // A quoted text may run over lines, and hold what looks like a key.
    for (const [, key, quoted, bare] of text.matchAll(/^[ \t]*([\w^:]+)[ \t]*=\s*(?:(?:\(\s*)?"([^"]*)"|([^\s<]+))/gm))
      if (!this.values.has(key.toUpperCase())) this.values.set(key.toUpperCase(), (quoted ?? bare).trim());
  }

  text(key: string, usual?: string): string {
    const value = this.values.get(key) ?? usual;
    if (value === undefined) throw new InputError(`${this.name}: has no ${key}. It must be the grid's PDS3 label.`);
    return value;
  }

  number(key: string, usual?: number): number {
    const text = this.text(key, usual?.toString());
    if (text !== '' && Number.isFinite(Number(text))) return Number(text);
    throw new InputError(`${this.name}: ${key} must be a number, but is ${quote(text)}.`);
  }

  /** A key that is left out is taken to have the first of the values that can be read. */
  choice(key: string, readable: readonly string[], remedy = ''): string {
    const value = this.text(key, readable[0]).toUpperCase();
    if (readable.some((one) => one === value || Number(one) === Number(value))) return value;
    throw new InputError(
      `${this.name}: ${key} is ${quote(value)}, and only ${readable.join(' or ')} can be read. ${remedy}`.trim(),
    );
  }
}

export function layoutByLabel(label: Label, { name, size }: BinaryFile): GridLayout {
  label.choice('TARGET_NAME', ['MARS']);
  const contents = label.text('NAME', 'TOPOGRAPHY');
  if (!/topo|height|elevation/i.test(contents))
    throw new InputError(`${label.name}: NAME is ${quote(contents)}. ${TOPOGRAPHY}`);
  label.choice('MAP_PROJECTION_TYPE', ['SIMPLE CYLINDRICAL', 'SIMPLE_CYLINDRICAL'], NOT_POLAR);
  label.choice('OFFSET', ['0'], TOPOGRAPHY);
  label.choice('UNIT', ['METER', 'METERS', 'M']);
  label.choice('SAMPLE_BITS', ['16']);
  label.choice('POSITIVE_LONGITUDE_DIRECTION', ['EAST']);
  label.choice('COORDINATE_SYSTEM_NAME', ['PLANETOCENTRIC']);
  const [rows, columns] = [label.number('LINES'), label.number('LINE_SAMPLES')];
  if (rows * columns * CELL_BYTES !== size || size === 0)
    throw new InputError(
      `${name}: has ${size} bytes, but its label's ${rows} lines of ${columns} cells make ${rows * columns * CELL_BYTES}. Unpack it, or fetch it again.`,
    );
  const cellsPerDegree = label.number('MAP_RESOLUTION', columns / 360);
  const [height, width] = [rows / cellsPerDegree, columns / cellsPerDegree];
  const north = label.number('MAXIMUM_LATITUDE', height === 180 ? 90 : undefined);
  const west = label.number('WESTERNMOST_LONGITUDE', width === 360 ? 0 : undefined);
  const misfits = [
    label.number('MINIMUM_LATITUDE', north - height) - (north - height),
    (label.number('EASTERNMOST_LONGITUDE', west + width) - (west + width)) % 360,
  ];
  if (
    !(cellsPerDegree > 0 && north <= 90 && north - height >= -90 && width <= 360) ||
    misfits.some((one) => Math.abs(one) > 1e-6)
  )
    throw new InputError(
      `${label.name}: ${rows} lines of ${columns} cells, at ${cellsPerDegree} a degree, do not fill the latitudes and longitudes that it states.`,
    );
  const metresPerCount = label.number('SCALING_FACTOR', 1);
  if (!(metresPerCount > 0))
    throw new InputError(
      `${label.name}: SCALING_FACTOR must be over 0, but is ${metresPerCount}. Fetch the label again.`,
    );
  return {
    rows,
    columns,
    cellsPerDegree,
    north,
    west,
    isLittleEndian: label.choice('SAMPLE_TYPE', ['MSB_INTEGER', 'LSB_INTEGER']) === 'LSB_INTEGER',
    metresPerCount,
  };
}
