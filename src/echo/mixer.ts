// Between baseband and what a radar records: real samples of the carrier, or complex ones with the band at an offset.
import { InputError } from '../base/errors.js';
import { rounded } from '../base/text.js';
import { TWO_PI } from '../plasma/constants.js';
import { chirpRate } from './chirp.js';
import { binOffset, binProduct } from './fourier.js';
import type { Instrument } from './instruments.js';

/** Real samples fold the spectrum at each multiple of half their rate, so the band must lie between two of those. */
export function checkRealSampling({ frequency, bandwidth, sampleRate }: Instrument): void {
  const zoneOf = (offset: number): number => Math.floor((frequency + offset * bandwidth) / (sampleRate / 2));
  if (zoneOf(-0.5 + 1e-9) === zoneOf(0.5 - 1e-9)) return;
  // A rate of 4f/(2m + 1) puts the band in the middle of zone m.
  const zone = Math.max(0, Math.floor(frequency / (1.25 * bandwidth) - 0.5));
  throw new InputError(
    `radar.sampleRate would fold the band onto itself, since real samples need it between two multiples of half their rate. ${rounded((4e-6 * frequency) / (2 * zone + 1), 6)} MHz would do.`,
  );
}

/** A real signal at baseband has an image. This removes it from the bins of a transform, by keeping what lies between the two folds about the band. */
export function removeImage(bins: Float64Array, { frequency, sampleRate }: Instrument): void {
  const size = bins.length / 2;
  const middle = (Math.floor(frequency / (sampleRate / 2)) + 0.5) * (sampleRate / 2) - frequency;
  for (let bin = 0; bin < size; bin++) {
    const binsInside = size / 4 - (Math.abs(binOffset(bin, size, sampleRate) - middle) * size) / sampleRate;
    const kept = Math.max(0, Math.min(1, binsInside + 0.5));
    bins[2 * bin] *= kept;
    bins[2 * bin + 1] *= kept;
  }
}

/** amplitude · exp(i·(phase + turn·n)) at each sample n. */
function oscillation(amplitude: number, phase: number, turn: number, length: number): Float64Array {
  const out = new Float64Array(2 * length);
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  out[0] = amplitude * Math.cos(phase);
  out[1] = amplitude * Math.sin(phase);
  for (let at = 2; at < out.length; at += 2) {
    out[at] = out[at - 2] * cos - out[at - 1] * sin;
    out[at + 1] = out[at - 2] * sin + out[at - 1] * cos;
  }
  return out;
}

/** Takes one window's samples from baseband to the radar's own, and back. */
export interface Mixer {
  /** A last 0 makes the number of real samples even. */
  up(baseband: Float64Array): Float64Array;
  /** Real samples leave an image outside the band. */
  down(raw: Float32Array | Float64Array): Float32Array | Float64Array;
}

const AT_BASEBAND: Mixer = { up: (samples) => samples, down: (samples) => samples };

/**
 * Real samples are Re(baseband · √2·exp(i(2πft + φ₀))), with t from the transmission. The √2 makes their mean square
 * watts, and φ₀ starts the transmitted chirp at a crest.
 */
function realMixer(instrument: Instrument, delay: number, length: number): Mixer {
  const { frequency, sampleRate, pulseLength } = instrument;
  const phase = TWO_PI * (frequency * delay - (chirpRate(instrument) * pulseLength ** 2) / 8);
  const wave = oscillation(Math.SQRT2, phase, (TWO_PI * frequency) / sampleRate, length);
  return {
    up(baseband) {
      const real = new Float64Array(2 * Math.ceil(length / 2));
      for (let at = 0; at < wave.length; at += 2)
        real[at / 2] = baseband[at] * wave[at] - baseband[at + 1] * wave[at + 1];
      return real;
    },
    down(raw) {
      const baseband = new Float64Array(wave.length);
      for (let at = 0; at < wave.length; at += 2) {
        baseband[at] = wave[at] * raw[at / 2];
        baseband[at + 1] = -wave[at + 1] * raw[at / 2];
      }
      return baseband;
    },
  };
}

/** For a window that opens so long after the transmission. An offset's phase counts from the window's first sample. */
export function mixerOf(instrument: Instrument, delay: number, length: number): Mixer {
  const { sampling, offset, sampleRate } = instrument;
  if (sampling === 'real') return realMixer(instrument, delay, length);
  if (!offset) return AT_BASEBAND;
  const shift = (samples: Float32Array | Float64Array, by: number): Float64Array =>
    binProduct(oscillation(1, 0, (TWO_PI * by) / sampleRate, length), samples);
  return { up: (baseband) => shift(baseband, offset), down: (raw) => shift(raw, -offset) };
}
