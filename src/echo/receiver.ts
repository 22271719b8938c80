import { addWarnings, InputError } from '../base/errors.js';
import { rounded } from '../base/text.js';
import { LIGHT_SPEED } from '../plasma/constants.js';
import type { BandResponse, EchoSounding } from './band-response.js';
import { compress, pulseSamples } from './chirp.js';
import type { EchoChannel, Quantization } from './echo.js';
import { type FixedWindow, type Instrument, partsOf, type Quantizer } from './instruments.js';
import { addNoise, noiseDensity } from './noise.js';
import { quantize } from './quantizer.js';
import { carrier, checkRealSampling, mixDown, mixUp } from './real-sampling.js';
import { HELD_SHARE } from './window.js';

const WARNINGS = {
  outside: `Over ${rounded(100 * (1 - HELD_SHARE))}% of the echo's energy falls outside the receive window. Move or lengthen the window, with radar.window or radar.samples.`,
  clipped: 'Some samples are clipped. Raise radar.quantizer.fullScale to hold them.',
  silenced: 'The echo is under half a level, so every sample is 0. Lower radar.quantizer.fullScale, or add noise.',
};

/** A set window and real sampling keep their length, as hardware does. Otherwise the window grows to hold the echo. */
export function fixedLength({ window, sampling, samples }: Instrument): number | undefined {
  return window || sampling === 'real' ? (window?.samples ?? samples) : undefined;
}

export function checkReceiver(instrument: Instrument): void {
  if (instrument.sampling === 'real') checkRealSampling(instrument);
  const length = fixedLength(instrument);
  if (length !== undefined && length <= pulseSamples(instrument))
    throw new InputError(
      `the receive window has ${length} samples, and must be longer than the chirp's ${pulseSamples(instrument)}. Raise ${instrument.window?.samples ? 'radar.window.samples' : 'radar.samples'}.`,
    );
}

/** In seconds from the transmission, for a radar at this altitude. */
export const originOf = (from: FixedWindow['from'], altitude: number): number =>
  from === 'datum' ? (2 * altitude) / LIGHT_SPEED : 0;

/** An echo free of noise, as I and Q in turn. Its start is in samples after the far end's echo through vacuum. */
export interface Signal {
  readonly samples: Float64Array;
  readonly start: number;
  readonly length: number;
}

function energyOf(samples: Float64Array, from: number, to: number): number {
  let energy = 0;
  for (let at = from; at < to; at++) energy += samples[at] * samples[at];
  return energy;
}

/** What the radar makes of the wave at its antennas: it opens a window, samples, adds noise, rounds and compresses. */
export class Receiver {
  /** In a raw sample. Real samples hear half the band that complex ones do. */
  readonly noisePower: number;
  /** In watts per hertz, times the sample rate. */
  readonly complexNoisePower: number;
  /** A signal must start a whole number of samples from this, so as to be sampled at the window's own times. */
  readonly grid: number;
  private readonly opensS: number | undefined;

  /** `row` picks the noise. */
  constructor(
    private readonly sounding: EchoSounding,
    private readonly response: BandResponse,
    private readonly row: number,
    private readonly compresses: boolean,
  ) {
    const { instrument, vacuumDelay } = response;
    const { window, frequency, sampleRate } = instrument;
    this.complexNoisePower = noiseDensity(sounding.noise, frequency) * sampleRate;
    this.noisePower = (this.complexNoisePower * partsOf(instrument)) / 2;
    this.opensS = window && window.start + originOf(window.from, sounding.path.from);
    this.grid = this.opensS === undefined ? 0 : (this.opensS - vacuumDelay) * sampleRate;
  }

  /** The sending antenna is 0, and the orthogonal one 1. It may write over the signal. */
  record(signal: Signal, antenna: number): EchoChannel {
    const { instrument, vacuumDelay, workspace } = this.response;
    const fixed = fixedLength(instrument);
    const { samples, outsideShare } =
      fixed === undefined ? { samples: signal.samples, outsideShare: undefined } : this.cut(signal, fixed);
    const length = fixed ?? signal.length;
    const delayS = this.opensS ?? vacuumDelay + signal.start / instrument.sampleRate;
    const count = partsOf(instrument) * length;
    const wave =
      instrument.sampling === 'real' ? carrier(instrument, delayS, workspace.array('carrier', 2 * length)) : undefined;
    if (wave) mixUp(samples, wave);
    // Two real samples take the noise of one complex sample, half each.
    if (this.noisePower > 0) {
      const noisy = samples.subarray(0, count + (count % 2));
      addNoise(noisy, this.complexNoisePower, this.sounding.noise.seed, [this.row, antenna]);
    }
    const raw = workspace.newSamples(count);
    raw.set(samples.subarray(0, count));
    const rounding = instrument.quantizer && this.round(raw, instrument.quantizer, antenna);
    return {
      delayS,
      raw,
      ...(this.compresses && { compressed: compress(wave ? mixDown(raw, wave) : raw, instrument, workspace) }),
      ...(outsideShare !== undefined && { outsideShare }),
      ...rounding,
    };
  }

  private cut({ samples, start, length }: Signal, fixed: number): { samples: Float64Array; outsideShare: number } {
    const later = this.opensS === undefined ? 0 : 2 * Math.round(start - this.grid);
    const within = (at: number): number => Math.max(0, Math.min(2 * length, at));
    const from = within(-later);
    const to = within(2 * fixed - later);
    const window = this.response.workspace.array('fixed window', 2 * fixed).fill(0);
    if (to > from) window.set(samples.subarray(from, to), from + later);
    const outside = energyOf(samples, 0, from) + energyOf(samples, to, 2 * length);
    const outsideShare = outside && outside / (outside + energyOf(samples, from, to));
    if (outsideShare > 1 - HELD_SHARE) addWarnings(this.response.warnings, [WARNINGS.outside]);
    return { samples: window, outsideShare };
  }

  private round(raw: Float32Array, quantizer: Quantizer, antenna: number): Quantization {
    // The orthogonal antenna often hears next to nothing.
    const mattered = antenna === 0 && raw.some(Boolean);
    const rounding = quantize(raw, partsOf(this.response.instrument), quantizer);
    if (rounding.clippedSamples > 0) addWarnings(this.response.warnings, [WARNINGS.clipped]);
    if (mattered && !raw.some(Boolean)) addWarnings(this.response.warnings, [WARNINGS.silenced]);
    return rounding;
  }
}
