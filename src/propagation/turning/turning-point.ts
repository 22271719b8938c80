// Where in a zone a wave turns, and how far its range there may differ from a ray's.
import { norm } from '../../base/complex.js';
import { findRoot } from '../../base/search.js';
import { inset } from '../../medium/medium.js';
import type { Mode, Modes } from '../../plasma/modes.js';
import { gyroOmega } from '../../plasma/plasma.js';
import { firstCrossing } from '../ray/scan.js';
import type { Cell, Column } from './column.js';

/** X over the X at which one mode is cut off, against height. */
export class TurningPoint {
  /** Where that first reaches 1, or else the zone's middle. */
  readonly height: number;
  readonly exists: boolean;
  private readonly breakpoints: readonly number[];
  private isPastFirstCutoff = false;

  constructor(
    private readonly column: Column,
    cells: readonly Cell[],
    private readonly mode: Mode,
  ) {
    const [top, bottom] = [cells[0].top, cells[cells.length - 1].bottom];
    const edge = inset(1);
    this.breakpoints = [
      bottom,
      ...column.medium.breakpoints.filter((breakpoint) => breakpoint > bottom && breakpoint < top),
      top,
    ];
    this.isPastFirstCutoff = this.ratioAt(Math.min(column.medium.top - edge, top + edge)) > 1;
    const height = this.crossingIn(cells);
    this.exists = height !== null;
    this.height = height ?? (top + bottom) / 2;
  }

  /**
   * In metres. Under the peak of a parabolic layer of half-thickness y, the barrier is πa nepers thick. The range then
   * differs from a ray's by y / 48a², from Stirling's series for the exact solution (Budden 1985, chapter 15).
   */
  rangeFromTunnelling(): number {
    const { height, breakpoints } = this;
    const above = breakpoints.findIndex((breakpoint) => breakpoint >= height);
    const [top, bottom] = [breakpoints[above], breakpoints[Math.max(0, above - 1)]];
    const step = ((height - bottom > top - height ? 1 : -1) * (top - bottom)) / 20;
    const [here, next, last] = [0, 1, 2].map((count) => this.ratioAt(height - count * step));
    const bend = (2 * next - here - last) / step ** 2;
    const slope = (next - here) / step + (bend * step) / 2;
    const y = Math.sqrt(2 / bend);
    return (Math.abs(here - 1) < 1e-3 && y / (48 * ((this.column.k * y ** 3 * slope ** 2) / 8) ** 2)) || 0;
  }

  /**
   * In metres. A kink at which the slope of n² changes by Δ reflects r = Δ / 8kn³. That faint echo beats with the main
   * one, and moves the range by up to 2r times the range between the two, which is 2d/n over a depth d.
   */
  rangeFromKinks(): number {
    const { column, mode, height } = this;
    let sum = 0;
    for (const breakpoint of this.breakpoints.filter((at) => at > height && at < column.medium.top)) {
      const step = 1e-3 / column.k;
      const [above, here, below] = [1, 0, -1].map((side) => this.ratioAt(breakpoint + side * step));
      const change = Math.abs(above - 2 * here + below) / step;
      const square = Math.sqrt(norm(column.modesAt(breakpoint).squares[mode]));
      // Within the Airy function's last swing, n² counts as no smaller than it is there.
      const depth = breakpoint - height;
      sum +=
        (change * depth) /
        (2 * column.k * Math.max(square, Math.min(1, (square / (column.k * depth)) ** (2 / 3))) ** 2);
    }
    return sum;
  }

  private crossingIn(cells: readonly Cell[]): number | null {
    const ratioIn = ({ x, y, denominator }: Modes): number => this.ratioOf(x, y, !denominator);
    const cell = cells.find(({ lower }) => ratioIn(lower) >= 1);
    // Under a layer's very peak, the ratio may pass 1 and fall again within one cell.
    if (!cell)
      return firstCrossing((at) => this.ratioAt(at), [this.breakpoints[0], ...cells.map(({ top }) => top).reverse()], 1)
        .height;
    const edge = inset(cell.top - cell.bottom);
    if (edge === 0 || ratioIn(cell.upper) >= 1) return cell.top;
    return findRoot((at) => this.ratioAt(at) - 1, cell.bottom + edge, cell.top - edge, 1e-9);
  }

  private ratioAt(height: number): number {
    const { medium, omega } = this.column;
    const plasma = medium.plasmaAt(height);
    const isVertical = plasma.gyroEast === 0 && plasma.gyroNorth === 0;
    return this.ratioOf(plasma.plasmaOmegaSquared / omega ** 2, gyroOmega(plasma) / omega, isVertical);
  }

  /** The ordinary wave turns at X = 1, unless the field is vertical. The extraordinary turns at 1 − Y, or else at 1 + Y. */
  private ratioOf(x: number, y: number, isVertical: boolean): number {
    if (this.mode === 0) return x / (isVertical ? 1 + y : 1);
    return x / (this.isPastFirstCutoff || y >= 1 ? 1 + y : 1 - y);
  }
}
