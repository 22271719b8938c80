import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { delaySpread, delaysAt } from '../propagation/band/band-figures.js';
import { type BandResponse, CUTOFF_FADE } from './band-response.js';
import { pulseSamples } from './chirp.js';
import { powerOfTwoFrom } from './fourier.js';
import type { Instrument } from './instruments.js';

/** The receive window, in samples. Starts count from the arrival of the surface echo through vacuum. */
export interface ReceiveWindow {
  readonly start: number;
  /** The start for the echo with its ionospheric phase taken out. */
  readonly correctedStart: number;
  readonly length: number;
}

/** In samples: how far an echo reaches ahead of a mirror's, which is a whole number, and behind it. */
export interface Spread {
  readonly before: number;
  readonly after: number;
}

/** A window and the transform that fills it. */
export interface SurfaceWindow extends ReceiveWindow {
  readonly size: number;
  /** The whole samples that are left for the tail of rough ground. */
  readonly room: number;
}

/** A window holds an echo if it holds this much of its energy. */
export const HELD_SHARE = 0.999;
const QUIET_BEFORE = 24;
const QUIET_AFTER = 16;

const leadOf = ({ samples }: Instrument): number => Math.max(QUIET_BEFORE, Math.floor(samples / 32));

/** The last time at or before this one that is a whole number of samples from `grid`. */
const floorOn = (grid: number, time: number): number => grid + Math.floor(time - grid);

function doubledTo(shortest: number, needed: number): number {
  if (!(needed <= LIMITS.echoSamples)) {
    throw new InputError(
      `the echo is smeared over more than ${LIMITS.echoSamples} samples, which is the limit. Move the band away from the cutoff, smooth the ground, or lower radar.sampleRate.`,
    );
  }
  let length = shortest;
  while (length < needed) length *= 2;
  return Math.min(length, LIMITS.echoSamples);
}

/** A tail ends gently, so its window grows by eighths, and never into a larger transform than it needs. */
function lengthenedTo(shortest: number, needed: number): number {
  const step = Math.ceil(shortest / 8);
  const doubled = doubledTo(shortest, needed);
  return doubled === shortest ? shortest : Math.min(doubled, powerOfTwoFrom(needed), step * Math.ceil(needed / step));
}

/**
 * A window that holds the whole chirp at every frequency's delay, in both modes, and the ground's multiples after it.
 * It starts a whole number of samples from `grid`.
 */
export function receiveWindow(response: BandResponse, grid: number, rough?: Spread): SurfaceWindow {
  const { instrument, band, low, high } = response;
  const { sampleRate, bandwidth, samples } = instrument;
  let { earliest, latest, modeDelay } = band ? delaySpread(band, low, high) : { earliest: 0, latest: 0, modeDelay: 0 };
  let ringing = 0;
  if (band && band.low > instrument.frequency - sampleRate / 2 && band.low + CUTOFF_FADE * bandwidth > low) {
    // The fade above the cutoff lies in the band, and spreads those frequencies in time.
    ringing = 2 / (CUTOFF_FADE * bandwidth);
    earliest = Math.min(earliest, delaysAt(band, band.low + CUTOFF_FADE * bandwidth).mean - ringing);
    latest += ringing;
  }
  // Rounding must not move the window of a sounding in vacuum by a whole sample.
  const startFor = (time: number): number => floorOn(grid, time * sampleRate + 1e-3) - leadOf(instrument);
  const start = startFor(earliest);
  const end =
    Math.ceil((latest + response.ground.ringdown(instrument)) * sampleRate) + pulseSamples(instrument) + QUIET_AFTER;
  const smooth = doubledTo(samples, end - start);
  const before = Math.max(0, (rough?.before ?? 0) + QUIET_BEFORE - leadOf(instrument));
  const length = lengthenedTo(smooth, end - start + before + (rough?.after ?? 0));
  return {
    start: start - before,
    correctedStart: startFor(-modeDelay / 2 - ringing) - before,
    length,
    // A smeared echo rings ahead of the window. Padding lets that fall outside it, and not wrap to its end.
    size: powerOfTwoFrom(smooth > samples ? 2 * length : length),
    room: Math.floor(length - before - (end - start)),
  };
}

/** The same window, opened earlier and made longer to hold chirps that come between two times (s) after the vacuum echo. */
export function widened(
  window: ReceiveWindow,
  instrument: Instrument,
  earliest: number,
  latest: number,
): ReceiveWindow {
  const { sampleRate } = instrument;
  const start = Math.min(window.start, floorOn(window.start, earliest * sampleRate) - leadOf(instrument));
  const end = Math.max(
    window.start + window.length,
    Math.ceil(latest * sampleRate) + pulseSamples(instrument) + leadOf(instrument),
  );
  return {
    start,
    correctedStart: window.correctedStart + start - window.start,
    length: doubledTo(window.length, Math.round(end - start)),
  };
}
