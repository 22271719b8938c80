// Figures of a whole band, from its polynomials.

import { lobattoCosines } from '../../base/chebyshev.js';
import { add, conjugate, multiply, norm } from '../../base/complex.js';
import { THREE_NODES } from '../../base/gauss-rule.js';
import type { Peak } from '../../base/search.js';
import { linspace, refinePeak } from '../../base/search.js';
import { DB_PER_NEPER, lossDb, TWO_PI } from '../../plasma/constants.js';
import type { Band } from './band.js';
import type { BandPiece } from './band-piece.js';

/** A piece, with the positions in it of the ends of some part of the band. */
interface Part {
  readonly piece: BandPiece;
  readonly from: number;
  readonly to: number;
}

function partsOf({ pieces }: Band, low: number, high: number): Part[] {
  return pieces
    .filter(({ span }) => span.high > low && span.low < high)
    .map((piece) => {
      const { span } = piece;
      return { piece, from: span.position(Math.max(low, span.low)), to: span.position(Math.min(high, span.high)) };
    });
}

/** In nepers. A loss that changes by more than this across a piece gets no more panels for it. */
const STEEPEST_FALL = 1000;

/** The loss of the power that the antenna hears, summed from `low` to `high` and spread over `bandwidth`. */
export function meanLossDb(band: Band, low: number, high: number, bandwidth: number): number {
  const parts = partsOf(band, low, high);
  const endLosses = parts.map(({ piece, from, to }) => [piece.heardAt(from).loss, piece.heardAt(to).loss]);
  // Powers count from the least loss, so that hundreds of dB cannot underflow.
  const least = endLosses.reduce((sofar, ends) => Math.min(sofar, ...ends), Number.POSITIVE_INFINITY);
  const { offsets, weights } = THREE_NODES;
  let heard = 0;
  let all = 0;
  for (const [at, { piece, from, to }] of parts.entries()) {
    const fall = Math.min(STEEPEST_FALL, Math.abs(endLosses[at][0] - endLosses[at][1]));
    const panels = 2 * Math.ceil((((to - from) * piece.degree) / 2 + fall) / 2);
    const width = (to - from) / panels;
    for (let panel = 0; panel < panels; panel++) {
      for (let node = 0; node < offsets.length; node++) {
        const position = from + (panel + 0.5 + offsets[node]) * width;
        const { loss, share } = piece.heardAt(position);
        const power = weights[node] * width * piece.span.hertzPerPosition(position) * Math.exp(2 * (least - loss));
        heard += power * share;
        all += power;
      }
    }
  }
  return DB_PER_NEPER * least - 10 * Math.log10(all / bandwidth) + lossDb(heard / all);
}

/** The grid is finer than the series can wiggle, so a null between any two of its points is found. */
const POINTS_PER_DEGREE = 6;
/** A maximum that stands less than this above its neighbours is rounding. */
const FLAT_DB = 1e-9;
/** How closely a null is placed, in a piece's positions. */
const NULL_WIDTH = 1e-7;

/** The highest point of a curve, whose values are known at rising positions. Each maximum is followed to its top. */
function highestOf(curve: (position: number) => number, positions: readonly number[], values: readonly number[]): Peak {
  const pointAt = (index: number): Peak => ({ at: positions[index], value: values[index] });
  let highest: Peak = { at: positions[0], value: Number.NEGATIVE_INFINITY };
  for (let at = 0; at < values.length; at++) {
    const before = Math.max(0, at - 1);
    const after = Math.min(values.length - 1, at + 1);
    if (values[at] < values[before] || values[at] < values[after]) continue;
    const isFlat = values[at] - Math.min(values[before], values[after]) < FLAT_DB;
    const top = isFlat ? pointAt(at) : refinePeak(curve, pointAt(before), pointAt(at), pointAt(after), NULL_WIDTH);
    if (top.value > highest.value) highest = top;
  }
  return highest;
}

/** The deepest loss between two frequencies, and where it is: of all that the antenna hears, and of its polarization alone. */
export function deepestLosses(band: Band, low: number, high: number): { heard: Peak; polarization: Peak } {
  const none: Peak = { at: low, value: Number.NEGATIVE_INFINITY };
  const deepest = { heard: none, polarization: none };
  for (const { piece, from, to } of partsOf(band, low, high)) {
    const lossesAt = (position: number): Record<keyof typeof deepest, number> => {
      const { loss, share } = piece.heardAt(position);
      const polarization = lossDb(share);
      return { heard: DB_PER_NEPER * loss + polarization, polarization };
    };
    const steps = POINTS_PER_DEGREE * piece.degree;
    const positions = lobattoCosines(steps)
      .slice(0, steps + 1)
      .map((cosine) => (from + to) / 2 - ((to - from) / 2) * cosine);
    const grid = positions.map(lossesAt);
    for (const kind of ['heard', 'polarization'] as const) {
      const { at, value } = highestOf(
        (position) => lossesAt(position)[kind],
        positions,
        grid.map((losses) => losses[kind]),
      );
      if (value > deepest[kind].value) deepest[kind] = { at: piece.span.frequency(at), value };
    }
  }
  return deepest;
}

/** Two-way group delays beyond vacuum, in seconds. */
export interface Delays {
  /** Of the two modes. */
  readonly mean: number;
  readonly betweenModes: number;
  /** Of the centre of the power that comes back. */
  readonly arrival: number;
}

/**
 * The polarization e obeys de/dω = ∓i·(Δτ/2)·e in the two modes. So Δτ = 2·|de/dω| whatever mix of them is sent, and
 * −Im(e*·de/dω) is how far the centre of that mix lies behind their mean.
 */
function delaysIn(piece: BandPiece, position: number): Delays {
  const point = piece.at(position);
  const slope = piece.slopeAt(position);
  const perOmega = 1 / (TWO_PI * piece.span.hertzPerPosition(position));
  const turning = add(
    multiply(conjugate(point.coPolar), slope.coPolar),
    multiply(conjugate(point.crossPolar), slope.crossPolar),
  );
  return {
    mean: slope.phase * perOmega,
    betweenModes: 2 * Math.sqrt(norm(slope.coPolar) + norm(slope.crossPolar)) * perOmega,
    arrival: (slope.phase - turning.im) * perOmega,
  };
}

export function delaysAt(band: Band, frequency: number): Delays {
  const piece = band.pieceAt(frequency);
  return delaysIn(piece, piece.span.position(frequency));
}

export interface DelaySpread {
  /** The first and last arrival of either mode, in seconds beyond vacuum. */
  readonly earliest: number;
  readonly latest: number;
  /** The largest delay between the two modes. */
  readonly modeDelay: number;
  /** The largest such delay over those frequencies alone at which both modes bring back power. */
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
  for (const { piece, from, to } of partsOf(band, low, high)) {
    for (const position of linspace(from, to, POINTS_FOR_DELAY)) {
      const { mean, betweenModes, arrival } = delaysIn(piece, position);
      earliest = Math.min(earliest, mean - betweenModes / 2);
      latest = Math.max(latest, mean + betweenModes / 2);
      modeDelay = Math.max(modeDelay, betweenModes);
      const weakerModePower = 0.5 - Math.abs(arrival - mean) / betweenModes;
      if (weakerModePower > FAINTEST_MODE) splitting = Math.max(splitting, betweenModes);
    }
  }
  return { earliest, latest, modeDelay, splitting };
}
