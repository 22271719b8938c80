import { InputError } from '../../base/errors.js';
import { memo } from '../../base/memo.js';
import { linspace } from '../../base/search.js';
import { rounded } from '../../base/text.js';
import type { BinaryFile } from '../file.js';
import { CELL_BYTES, type GridLayout } from './layout.js';

const BLOCK_BYTES = 512;
/** So many blocks, evenly spread, are read to check a grid. */
const EXCERPTS = 256;
/** In metres. Mars runs from about −8.2 km in Hellas to 21.2 km on Olympus Mons. */
const [LOWEST, HIGHEST] = [-12e3, 25e3];
/** With its bytes swapped, a step of 1 m between neighbours becomes one of 256 m. */
const [SWAPPED_STEP, SWAPPED_RATIO] = [200, 16];

const isOnMars = (elevation: number): boolean => elevation >= LOWEST && elevation <= HIGHEST;

function cellsOf(bytes: Uint8Array, isLittleEndian: boolean, metresPerCount: number): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const cells = new Float64Array(bytes.length >> 1);
  for (let at = 0; at < cells.length; at++) cells[at] = metresPerCount * view.getInt16(CELL_BYTES * at, isLittleEndian);
  return cells;
}

/** The heights of the ground above the areoid. Cells are read a block at a time, as they are needed. */
export class TerrainGrid {
  /** The same parts of the file, whatever places are asked for. */
  readonly excerpts: Uint8Array[];
  private readonly blocks = memo<Float64Array>(64);

  constructor(
    private readonly file: BinaryFile,
    private readonly layout: GridLayout,
  ) {
    const blocks = new Set(linspace(0, Math.ceil(file.size / BLOCK_BYTES) - 1, EXCERPTS).map(Math.round));
    this.excerpts = [...blocks].map((block) => file.read(block * BLOCK_BYTES, BLOCK_BYTES));
    this.checkByteOrder();
  }

  /** In metres, on straight lines between the centres of the four nearest cells. The place is in degrees. */
  elevationAt(latitude: number, longitude: number): number {
    const { rows, columns, cellsPerDegree, north, west } = this.layout;
    const [height, width] = [rows / cellsPerDegree, columns / cellsPerDegree];
    // A place on the edge must not be lost to the rounding of radians.
    const [southward, eastward] = [north - latitude, ((((longitude - west + 1e-9) % 360) + 360) % 360) - 1e-9];
    if (southward < -1e-9 || southward > height + 1e-9 || eastward > width + 1e-9)
      throw new InputError(
        `${this.file.name}: covers ${north - height} to ${north}° N and ${west} to ${west + width}° E, and not ${rounded(latitude, 7)}° N, ${rounded(longitude, 7)}° E. Use a global grid, or this place's tile.`,
      );
    const [row, column] = [southward * cellsPerDegree - 0.5, eastward * cellsPerDegree - 0.5];
    const [top, left] = [Math.floor(row), Math.floor(column)];
    const along = (line: number): number => {
      const first = this.cell(line, left);
      return first + (column - left) * (this.cell(line, left + 1) - first);
    };
    const upper = along(top);
    return upper + (row - top) * (along(top + 1) - upper);
  }

  /** Past an edge it gives the edge's cell, except that a global grid's columns go round. */
  private cell(row: number, column: number): number {
    const { rows, columns, cellsPerDegree, isLittleEndian, metresPerCount } = this.layout;
    const within = (index: number, count: number): number => Math.max(0, Math.min(count - 1, index));
    const place = columns === 360 * cellsPerDegree ? (column + columns) % columns : within(column, columns);
    const byte = CELL_BYTES * (within(row, rows) * columns + place);
    const block = Math.floor(byte / BLOCK_BYTES);
    const cells = this.blocks(block, () =>
      cellsOf(this.file.read(block * BLOCK_BYTES, BLOCK_BYTES), isLittleEndian, metresPerCount),
    );
    const elevation = cells[(byte % BLOCK_BYTES) / CELL_BYTES];
    if (isOnMars(elevation)) return elevation;
    throw new InputError(
      `${this.file.name}: the cell under this place holds ${elevation} m, which is no height on Mars. Fill the gap, or use another grid.`,
    );
  }

  private checkByteOrder(): void {
    const { isLittleEndian, metresPerCount } = this.layout;
    const [own, swapped] = [isLittleEndian, !isLittleEndian].map((order) => {
      let [count, wild, steps] = [0, 0, 0];
      for (const cells of this.excerpts.map((bytes) => cellsOf(bytes, order, metresPerCount))) {
        count += cells.length;
        for (let at = 0; at < cells.length; at++) {
          wild += Number(!isOnMars(cells[at]));
          steps += at && Math.abs(cells[at] - cells[at - 1]);
        }
      }
      return { wild: wild / count, step: steps / count };
    });
    // A few cells may be marks for a gap.
    const isWild = own.wild > 0.1;
    const isJagged = own.step > SWAPPED_STEP && own.step > SWAPPED_RATIO * swapped.step;
    if ((isWild || isJagged) && swapped.wild <= own.wild / 2)
      throw new InputError(
        `${this.file.name}: has the wrong byte order. It should be ${isLittleEndian ? 'little' : 'big'}-endian, but only reads as Mars with its bytes swapped. Fetch it again, or give the order as SAMPLE_TYPE in its label.`,
      );
    if (isWild)
      throw new InputError(
        `${this.file.name}: is no grid of heights on Mars: ${rounded(100 * own.wild, 2)}% of the cells tried lie outside ${LOWEST} to ${HIGHEST} m.`,
      );
  }
}
