// The ionosphere on an echo that someone else made or recorded.
import { InputError } from '../../base/errors.js';
import { rounded } from '../../base/text.js';
import { Passband } from '../../propagation/ray/passband.js';
import { BandResponse, type EchoSounding } from '../band-response.js';
import type { EchoFigures } from '../echo.js';
import { type Instrument, partsOf } from '../instruments.js';
import { mixerOf } from '../mixer.js';
import { groundTruth } from '../truth.js';
import { HELD_SHARE, placedInWindow, SPARED_SHARE } from '../window.js';
import { delayedPower } from './power.js';
import { type Delayed, delayedWave } from './wave.js';

/** One echo: I and Q in turn, or one number for each sample that is real or a power. */
export type Samples = Float32Array | Float64Array;

/** What to do to each echo. */
export interface Treatment {
  /** Samples to add at the end, and at the start. */
  readonly pad?: number;
  readonly padBefore?: number;
  /** Takes out the phase that both modes share, and does nothing else. */
  readonly inverse?: boolean;
  /** The samples are linear power after pulse compression. */
  readonly power?: boolean;
}

/** What the output's samples miss. */
export interface Overflow {
  /** The fraction of the echo's energy that moved out of its window. */
  readonly outsideShare: number;
  /** The `pad` and the `padBefore` that would hold it. */
  readonly neededPad: number;
  readonly neededPadBefore: number;
}

export interface Applied extends Omit<EchoFigures, 'surface'>, Overflow {
  /** In the input's own precision. */
  readonly samples: Samples;
}

const CUT_OFF = 'The whole band is cut off, so the echo is all zeros.';

/** `names` are those of the two options, as the user writes them. */
export function overflowWarnings(
  { outsideShare, neededPad, neededPadBefore }: Overflow,
  [pad, padBefore]: readonly string[],
): string[] {
  if (outsideShare <= 1 - HELD_SHARE) return [];
  const advice = [neededPad > 0 && `${pad} ${neededPad}`, neededPadBefore > 0 && `${padBefore} ${neededPadBefore}`];
  return [
    `${rounded(100 * outsideShare, 3)}% of an echo's energy was moved out of its window, and is left out. ${advice.filter(Boolean).join(' and ')} would hold it.`,
  ];
}

/** `kept` is the output's range, counted from the input's first sample. */
function overflowOf({ values, parts, start }: Delayed, length: number, kept: readonly [number, number]): Overflow {
  const count = values.length / parts;
  const energyAt = (at: number): number => (parts === 1 ? values[at] : values[2 * at] ** 2 + values[2 * at + 1] ** 2);
  let [total, outside] = [0, 0];
  for (let at = 0; at < count; at++) {
    total += energyAt(at);
    if (at + start < kept[0] || at + start >= kept[1]) outside += energyAt(at);
  }
  if (total === 0) return { outsideShare: 0, neededPad: 0, neededPadBefore: 0 };
  let [first, last] = [0, count - 1];
  for (let spare = SPARED_SHARE * total; energyAt(first) <= spare; ) spare -= energyAt(first++);
  for (let spare = SPARED_SHARE * total; energyAt(last) <= spare; ) spare -= energyAt(last--);
  return {
    outsideShare: outside / total,
    neededPad: Math.max(0, last + 1 + start - length),
    neededPadBefore: Math.max(0, -(first + start)),
  };
}

function checkSamples(samples: Samples, parts: number, isPower: boolean): void {
  if (samples.length === 0 || samples.length % parts !== 0)
    throw new InputError(
      `has ${samples.length} numbers, but needs ${parts === 2 ? 'an I and a Q' : 'one'} for each sample.`,
    );
  const wrong = samples.findIndex((value) => !Number.isFinite(value) || (isPower && value < 0));
  if (wrong >= 0)
    throw new InputError(
      `sample ${Math.floor(wrong / parts)} is ${rounded(samples[wrong])}. ${Number.isFinite(samples[wrong]) ? 'A power must be linear, and not in dB.' : 'Put 0 where a sample is missing.'}`,
    );
}

export function applyTo(
  samples: Samples,
  sounding: EchoSounding,
  instrument: Instrument,
  treatment: Treatment,
): Applied {
  const { pad = 0, padBefore = 0, inverse = false, power = false } = treatment;
  const parts = power ? 1 : partsOf(instrument);
  checkSamples(samples, parts, power);
  const response = new BandResponse(sounding, instrument, new Passband(sounding), instrument.sampleRate);
  const { truth, warnings } = groundTruth(sounding, response);
  const delayed = power ? delayedPower(samples, response) : delayedWave(samples, response, inverse);

  const length = samples.length / parts;
  const padded = padBefore + length + pad;
  const window = placedInWindow(delayed.values, delayed.parts * (delayed.start + padBefore), delayed.parts * padded);
  const mixed = power ? window : mixerOf(instrument, -padBefore / instrument.sampleRate, padded).up(window);
  const output = mixed.subarray(0, parts * padded);
  return {
    status: response.band ? 'echo' : 'cutoff',
    cutoffShare: response.cutoffShare,
    truth,
    ...overflowOf(delayed, length, [-padBefore, length + pad]),
    warnings: [
      ...new Set([...sounding.warnings, ...response.warnings, ...warnings, ...(response.band ? [] : [CUT_OFF])]),
    ],
    samples: samples instanceof Float32Array ? new Float32Array(output) : output,
  };
}
