import { complex } from '../base/complex.js';
import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { memoByAll } from '../base/memo.js';
import { shaped } from './chirp-response.js';
import { binOffset, filtered, fourierTransform, powerOfTwoFrom } from './fourier.js';
import type { Instrument } from './instruments.js';

export function pulseSamples({ pulseLength, sampleRate }: Instrument): number {
  return Math.ceil(pulseLength * sampleRate - 1e-6);
}

export function checkInstrument(instrument: Instrument): void {
  const { frequency, bandwidth, pulseLength, sampleRate } = instrument;
  if (bandwidth >= 2 * frequency)
    throw new InputError('radar.bandwidth reaches down to 0 Hz. Keep it under twice the centre frequency.');
  if (sampleRate < bandwidth)
    throw new InputError('radar.sampleRate is under the bandwidth, so the chirp would alias. Raise it.');
  if (bandwidth * pulseLength < 1)
    throw new InputError('radar.pulseLength is under 1/bandwidth, which is no chirp. Lengthen it.');
  if (pulseSamples(instrument) > LIMITS.echoSamples / 2) {
    throw new InputError(
      `the chirp has more than ${LIMITS.echoSamples / 2} samples, which is the limit. Lower radar.pulseLength or radar.sampleRate.`,
    );
  }
}

/** The Hann weight at an offset from the centre, in bandwidths. */
export const hann = (offset: number): number => (Math.abs(offset) < 0.5 ? Math.cos(Math.PI * offset) ** 2 : 0);

/** In Hz per second. */
export const chirpRate = ({ bandwidth, pulseLength, chirp }: Instrument): number =>
  (chirp === 'down' ? -bandwidth : bandwidth) / pulseLength;

/**
 * The gain of the filter ahead of a real sampler, which keeps the chirp's skirts from folding into the band. It is 1
 * until halfway from the band to the nearest multiple of half the sample rate, and 0 from that multiple on.
 */
function antiAliasGain({ frequency, bandwidth, sampleRate }: Instrument, offset: number): number {
  const sinceFold = frequency % (sampleRate / 2);
  const toFold = offset < 0 ? sinceFold : sampleRate / 2 - sinceFold;
  const left = toFold - Math.abs(offset);
  return left <= 0 ? 0 : Math.sin((Math.PI / 2) * Math.min(1, (2 * left) / Math.abs(toFold - bandwidth / 2))) ** 2;
}

/** The linear chirp s(t) = exp(±iπ·(B/T)·(t − T/2)²), for 0 ≤ t < T, times the radar's response, on the bins of one transform. */
export class Chirp {
  readonly spectrum: Float64Array;
  /** Its conjugate under a Hann weight, scaled so that compression keeps the peak amplitude of an undisturbed echo. */
  readonly matchedFilter: Float64Array;
  /** The spectrum of that echo once compressed: the weight times |spectrum|². */
  readonly compressed: Float64Array;
  /** Noise power after compression, over noise power in a raw sample. */
  readonly noiseGain: number;

  constructor(instrument: Instrument, size: number) {
    const { bandwidth, pulseLength, sampleRate } = instrument;
    const pulse = new Float64Array(2 * size);
    for (let sample = 0; sample < pulseSamples(instrument); sample++) {
      const phase = Math.PI * chirpRate(instrument) * (sample / sampleRate - pulseLength / 2) ** 2;
      pulse[2 * sample] = Math.cos(phase);
      pulse[2 * sample + 1] = Math.sin(phase);
    }
    const offsets = new Float64Array(size).map((_, bin) => binOffset(bin, size, sampleRate));
    const ideal = fourierTransform(pulse);
    const spectrum = instrument.response ? shaped(ideal, offsets, instrument.response, instrument) : ideal;
    if (instrument.sampling === 'real')
      for (let at = 0; at < 2 * size; at++) spectrum[at] *= antiAliasGain(instrument, offsets[at >> 1]);
    const weights = offsets.map((offset) => hann(offset / bandwidth));
    const compressed = weights.map((weight, bin) => weight * (spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2));
    const peak = compressed.reduce((sum, value) => sum + value, 0) / size;
    this.spectrum = spectrum;
    this.matchedFilter = spectrum.map((part, at) => ((at % 2 === 0 ? part : -part) * weights[at >> 1]) / peak);
    this.compressed = compressed.map((value) => value / peak);
    this.noiseGain = this.compressed.reduce((sum, value, bin) => sum + value * (weights[bin] / peak), 0) / size;
  }
}

const chirps = memoByAll<Chirp>();

export function chirpOf(instrument: Instrument, size: number): Chirp {
  const { frequency, bandwidth, pulseLength, sampleRate, chirp, sampling, response } = instrument;
  const keys = [
    bandwidth,
    pulseLength,
    sampleRate,
    size,
    chirp,
    sampling,
    response,
    (response || sampling === 'real') && frequency,
  ];
  return chirps(keys, () => new Chirp(instrument, size));
}

/** The matched filter with a Hann weight. It pads with zeros, so no sidelobe wraps around the window. */
export function compress(raw: Float32Array | Float64Array, instrument: Instrument): Float32Array {
  const size = powerOfTwoFrom(raw.length / 2 + pulseSamples(instrument));
  const padded = new Float64Array(2 * size);
  padded.set(raw);
  const time = filtered(fourierTransform(padded), chirpOf(instrument, size).matchedFilter, complex(1));
  return new Float32Array(time.subarray(0, raw.length));
}
