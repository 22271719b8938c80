import { lobattoCosines } from '../base/chebyshev.js';
import { GAUSS_MIDDLE_WEIGHT, GAUSS_OFFSET, GAUSS_SIDE_WEIGHT } from '../base/gauss-rule.js';
import { type Peak, refinePeak } from '../base/search.js';
import { DB_PER_NEPER, lossDb } from '../plasma/constants.js';
import type { Band } from './band.js';
import { type BandPiece, type Delays, heardAt } from './band-piece.js';
import { POINT_SIZE, TRANSFER_LOSS } from './band-series.simd.js';

/** A piece, with the positions in it of the ends of some part of the band. */
interface Span {
  readonly piece: BandPiece;
  readonly from: number;
  readonly to: number;
}

function spans(band: Band, low: number, high: number): Span[] {
  const reached: Span[] = [];
  for (const piece of band.pieces) {
    if (piece.high > low && piece.low < high)
      reached.push({
        piece,
        from: piece.position(Math.max(low, piece.low)),
        to: piece.position(Math.min(high, piece.high)),
      });
  }
  return reached;
}

/** The loss of the power that the antenna hears, summed from `low` to `high` and spread over `bandwidth`. */
export function meanLossDb(band: Band, low: number, high: number, bandwidth: number): number {
  const parts: (Span & { readonly fall: number })[] = [];
  // Powers count from the least loss, so that hundreds of dB cannot underflow.
  let least = Number.POSITIVE_INFINITY;
  for (const { piece, from, to } of spans(band, low, high)) {
    const first = piece.coPolarAt(from).loss;
    const last = piece.coPolarAt(to).loss;
    least = Math.min(least, first, last);
    parts.push({ piece, from, to, fall: Math.abs(last - first) });
  }
  let heard = 0;
  let all = 0;
  for (const { piece, from, to, fall } of parts) {
    const panels = Math.ceil((piece.degree * (to - from)) / 2 + Math.min(1000, fall));
    const width = (to - from) / panels;
    const positions: number[] = [];
    for (let node = 0; node < 3 * panels; node++)
      positions.push(from + (Math.floor(node / 3) + 0.5 + ((node % 3) - 1) * GAUSS_OFFSET) * width);
    const points = piece.coPolarPoints(positions, band.workspace);
    for (let node = 0; node < positions.length; node++) {
      const weight =
        (node % 3 === 1 ? GAUSS_MIDDLE_WEIGHT : GAUSS_SIDE_WEIGHT) * width * piece.stretch(positions[node]);
      const power = weight * Math.exp(2 * (least - points[POINT_SIZE * node + TRANSFER_LOSS]));
      heard += power * heardAt(points, POINT_SIZE * node);
      all += power;
    }
  }
  return DB_PER_NEPER * least - 10 * Math.log10(all / bandwidth) + lossDb(heard / all);
}

const POINTS_PER_DEGREE = 6;
/** A maximum that stands less than this above its neighbours is rounding. */
const FLAT_DB = 1e-9;
/** How closely a null is placed, in a piece's positions from −1 to 1. */
const NULL_WIDTH = 1e-7;

/** The highest of a curve's values on a grid, once each maximum there is followed to its top. */
function highestOn(curve: (at: number) => number, grid: readonly number[], values: readonly number[]): Peak {
  let highest: Peak = { at: 0, value: Number.NEGATIVE_INFINITY };
  const point = (index: number): Peak => ({ at: grid[index], value: values[index] });
  for (let here = 0; here < grid.length; here++) {
    const before = Math.max(0, here - 1);
    const after = Math.min(grid.length - 1, here + 1);
    if (values[here] < values[before] || values[here] < values[after]) continue;
    const isFlat = values[here] - Math.min(values[before], values[after]) < FLAT_DB;
    const top = isFlat ? point(here) : refinePeak(curve, point(before), point(here), point(after), NULL_WIDTH);
    if (top.value > highest.value) highest = top;
  }
  return highest;
}

/**
 * The deepest loss between two frequencies, and where it is: of all that the antenna hears, and of its polarization alone.
 * The grid is finer than the series can wiggle, so a null between any two samples is found.
 */
export function deepestLosses(band: Band, low: number, high: number): { heard: Peak; polarization: Peak } {
  const none: Peak = { at: low, value: Number.NEGATIVE_INFINITY };
  const deepest = { heard: none, polarization: none };
  for (const { piece, from, to } of spans(band, low, high)) {
    const count = POINTS_PER_DEGREE * piece.degree;
    const cosines = lobattoCosines(count);
    const grid: number[] = [];
    for (let index = 0; index <= count; index++) grid.push((from + to) / 2 - ((to - from) / 2) * cosines[index]);
    const points = piece.coPolarPoints(grid, band.workspace);
    const fades: number[] = [];
    for (let at = 0; at < points.length; at += POINT_SIZE) fades.push(lossDb(heardAt(points, at)));
    const deeper = (sofar: Peak, dbPerNeper: number): Peak => {
      const curve = (position: number): number => {
        const { loss, heard } = piece.coPolarAt(position);
        return dbPerNeper * loss + lossDb(heard);
      };
      const values = fades.slice();
      for (let one = 0; one <= count; one++) values[one] += dbPerNeper * points[POINT_SIZE * one + TRANSFER_LOSS];
      const { at, value } = highestOn(curve, grid, values);
      return value > sofar.value ? { at: piece.frequency(at), value } : sofar;
    };
    deepest.heard = deeper(deepest.heard, DB_PER_NEPER);
    deepest.polarization = deeper(deepest.polarization, 0);
  }
  return deepest;
}

export interface DelaySpread {
  /** The first and last arrival of either mode, in seconds beyond vacuum. */
  readonly earliest: number;
  readonly latest: number;
  /** The largest delay between the two modes. */
  readonly modeDelay: number;
  /** The same, over those frequencies alone at which both modes bring back power. */
  readonly splitting: number;
}

const POINTS_FOR_DELAY = 4;
/** A mode with under this fraction of the power, 30 dB down, makes no second echo that anyone would see. */
const FAINTEST_MODE = 1e-3;

export function delaySpread(band: Band, low: number, high: number): DelaySpread {
  let earliest = Number.POSITIVE_INFINITY;
  let latest = Number.NEGATIVE_INFINITY;
  let modeDelay = 0;
  let splitting = 0;
  for (const { piece, from, to } of spans(band, low, high)) {
    for (let index = 0; index < POINTS_FOR_DELAY; index++) {
      const { mean, betweenModes, arrival } = piece.delays(from + ((to - from) * index) / (POINTS_FOR_DELAY - 1));
      earliest = Math.min(earliest, mean - betweenModes / 2);
      latest = Math.max(latest, mean + betweenModes / 2);
      modeDelay = Math.max(modeDelay, betweenModes);
      const weakerModePower = 0.5 - Math.abs(arrival - mean) / betweenModes;
      if (weakerModePower > FAINTEST_MODE) splitting = Math.max(splitting, betweenModes);
    }
  }
  return { earliest, latest, modeDelay, splitting };
}

export function delaysAt(band: Band, frequency: number): Delays {
  const piece = band.pieceAt(frequency);
  return piece.delays(piece.position(frequency));
}
