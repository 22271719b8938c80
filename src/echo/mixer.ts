import { InputError } from '../base/errors.js';
import { rounded } from '../base/text.js';
import { TWO_PI } from '../plasma/constants.js';
import { chirpRate } from './chirp.js';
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

/**
 * √2·exp(i(2πft + φ₀)) at each sample, from a time after the transmission. The √2 makes a real sample's mean square
 * watts, and φ₀ starts the transmitted chirp at a crest.
 */
export function carrier(instrument: Instrument, delay: number, length: number): Float64Array {
  const out = new Float64Array(2 * length);
  const { frequency, sampleRate, pulseLength } = instrument;
  const phase = TWO_PI * (frequency * delay - (chirpRate(instrument) * pulseLength ** 2) / 8);
  const turn = (TWO_PI * frequency) / sampleRate;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  out[0] = Math.SQRT2 * Math.cos(phase);
  out[1] = Math.SQRT2 * Math.sin(phase);
  for (let at = 2; at < out.length; at += 2) {
    out[at] = out[at - 2] * cos - out[at - 1] * sin;
    out[at + 1] = out[at - 2] * sin + out[at - 1] * cos;
  }
  return out;
}

/** Re(baseband · carrier). A last 0 makes their number even. */
export function mixUp(samples: Float64Array, wave: Float64Array): Float64Array {
  const real = new Float64Array(2 * Math.ceil(wave.length / 4));
  for (let at = 0; at < wave.length; at += 2) real[at / 2] = samples[at] * wave[at] - samples[at + 1] * wave[at + 1];
  return real;
}

/** Real samples times the carrier's conjugate. Compression removes the image, outside the band. */
export const mixDown = (raw: Float32Array, wave: Float64Array): Float64Array =>
  wave.map((part, at) => (at % 2 ? -part : part) * raw[at >> 1]);
