import { accelerated } from '../../base/accelerated.js';
import { lobattoCosines } from '../../base/chebyshev.js';
import type { Peak } from '../../base/search.js';
import { DB_PER_NEPER, lossDb } from '../../plasma/constants.js';
import {
  ALL_POWER,
  ARRIVAL_DELAY,
  DELAYS_SIZE,
  findDeepest,
  HEARD_POWER,
  LEAST_LOSS,
  MEAN_DELAY,
  MODE_DELAY,
  POINTS_PER_DEGREE,
  POWERS_SIZE,
  sumPower,
  writeDelays,
} from '../band-figures.simd.js';
import type { Band } from './band.js';
import type { BandPiece } from './band-piece.js';

const sumAll = accelerated({ sumPower }, 'read', 'result');
const findAll = accelerated({ findDeepest }, 'read', 'constant', 'result');
const writeAll = accelerated({ writeDelays }, 'read', 'result');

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
  const powers = band.workspace.array('powers', POWERS_SIZE);
  let least = Number.POSITIVE_INFINITY;
  let heard = 0;
  let all = 0;
  for (const { piece, from, to } of spans(band, low, high)) {
    sumAll(piece.coefficients, powers, piece.coefficients.length, from, to, piece.middle, piece.halfWidth);
    // Both sums count from the least loss so far.
    const lower = Math.min(least, powers[LEAST_LOSS]);
    const earlier = Math.exp(2 * (lower - least));
    const own = Math.exp(2 * (lower - powers[LEAST_LOSS]));
    heard = earlier * heard + own * (powers[HEARD_POWER] + powers[HEARD_POWER + 1]);
    all = earlier * all + own * (powers[ALL_POWER] + powers[ALL_POWER + 1]);
    least = lower;
  }
  return DB_PER_NEPER * least - 10 * Math.log10(all / bandwidth) + lossDb(heard / all);
}

/** The deepest loss between two frequencies, and where it is: of all that the antenna hears, and of its polarization alone. */
export function deepestLosses(band: Band, low: number, high: number): { heard: Peak; polarization: Peak } {
  const found = band.workspace.array('deepest', 4);
  let heard: Peak = { at: low, value: Number.NEGATIVE_INFINITY };
  let polarization = heard;
  for (const { piece, from, to } of spans(band, low, high)) {
    const { coefficients, degree } = piece;
    findAll(coefficients, lobattoCosines(POINTS_PER_DEGREE * degree), found, coefficients.length, from, to);
    if (found[1] > heard.value) heard = { at: piece.frequency(found[0]), value: found[1] };
    if (found[3] > polarization.value) polarization = { at: piece.frequency(found[2]), value: found[3] };
  }
  return { heard, polarization };
}

/** The delays at evenly spaced positions. They last until the next call. */
function delaysAlong({ workspace }: Band, piece: BandPiece, first: number, step: number, count: number): Float64Array {
  const delays = workspace.array(count > 1 ? 'delays along' : 'delays', count * DELAYS_SIZE);
  writeAll(piece.coefficients, delays, piece.coefficients.length, count, first, step, piece.middle, piece.halfWidth);
  return delays;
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
    const delays = delaysAlong(band, piece, from, (to - from) / (POINTS_FOR_DELAY - 1), POINTS_FOR_DELAY);
    for (let at = 0; at < delays.length; at += DELAYS_SIZE) {
      const mean = delays[at + MEAN_DELAY];
      const betweenModes = delays[at + MODE_DELAY];
      earliest = Math.min(earliest, mean - betweenModes / 2);
      latest = Math.max(latest, mean + betweenModes / 2);
      modeDelay = Math.max(modeDelay, betweenModes);
      const weakerModePower = 0.5 - Math.abs(delays[at + ARRIVAL_DELAY] - mean) / betweenModes;
      if (weakerModePower > FAINTEST_MODE) splitting = Math.max(splitting, betweenModes);
    }
  }
  return { earliest, latest, modeDelay, splitting };
}

/** Two-way group delays beyond vacuum, in seconds. */
export interface Delays {
  /** Of the two modes. */
  readonly mean: number;
  readonly betweenModes: number;
  /** Of the centre of the power that comes back. */
  readonly arrival: number;
}

export function delaysAt(band: Band, frequency: number): Delays {
  const piece = band.pieceAt(frequency);
  const delays = delaysAlong(band, piece, piece.position(frequency), 0, 1);
  return { mean: delays[MEAN_DELAY], betweenModes: delays[MODE_DELAY], arrival: delays[ARRIVAL_DELAY] };
}
