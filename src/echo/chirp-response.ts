import { complex, divide, exp, norm } from '../base/complex.js';
import { InputError } from '../base/errors.js';
import { rounded } from '../base/text.js';
import { TableProfile } from '../medium/profiles.js';
import { DB_PER_NEPER, lossDb, TWO_PI } from '../plasma/constants.js';
import { binProduct, fourierTransform } from './fourier.js';
import { type ChirpResponse, INSTRUMENTS, type Instrument } from './instruments.js';

/** A receive window has room for so many samples of delay beyond the echo's own. */
const LONGEST_DELAY = 12;
/** Under its strongest, a gain this low counts as no response at all. */
const DEAD_DB = 200;

/** The same phases, each within half a turn of the one before. */
export function unwrapped(phases: readonly number[]): number[] {
  let last = phases[0];
  return phases.map((phase) => {
    last = phase - TWO_PI * Math.round((phase - last) / TWO_PI);
    return last;
  });
}

/**
 * One of SHARAD's calibrated chirps, over the ideal one. It holds the real and then the imaginary parts of the lower half of the FFT of
 * real samples. Those alias the band upside down, so bin k is the conjugate of the frequency that lies k bins under the sample rate.
 */
export function calibratedResponse(parts: ArrayLike<number>): ChirpResponse {
  const { frequency, bandwidth, pulseLength, sampleRate } = INSTRUMENTS['sharad-raw'];
  const size = parts.length;
  const pulse = new Float64Array(2 * size);
  for (let sample = 0; sample < Math.round(pulseLength * sampleRate); sample++) {
    const time = sample / sampleRate;
    pulse[2 * sample] = Math.cos(TWO_PI * time * (frequency + (bandwidth / 2) * (1 - time / pulseLength)));
  }
  const ideal = fourierTransform(pulse);
  const bins = Array.from({ length: size / 2 }, (_, at) => size / 2 - 1 - at);
  const ratios = bins.map((bin) =>
    divide(complex(parts[bin], -parts[size / 2 + bin]), complex(ideal[2 * bin], -ideal[2 * bin + 1])),
  );
  return {
    frequencies: bins.map((bin) => sampleRate * (1 - bin / size)),
    gainsDb: ratios.map((ratio) => -lossDb(norm(ratio))),
    phases: unwrapped(ratios.map(({ re, im }) => Math.atan2(im, re))),
    warnings: [],
  };
}

/** Refuses a response that leaves out part of the band, or that would move the echo out of its window. */
export function checkResponse({ frequencies, gainsDb, phases }: ChirpResponse, instrument: Instrument): void {
  const { frequency, bandwidth, sampleRate } = instrument;
  const [low, high] = [frequency - bandwidth / 2, frequency + bandwidth / 2];
  const strongest = gainsDb.reduce((most, gain) => Math.max(most, gain));
  const isLive = (gain: number): boolean => gain > strongest - DEAD_DB;
  const [from, to] = [frequencies[gainsDb.findIndex(isLive)], frequencies[gainsDb.findLastIndex(isLive)]];
  const inMhz = (one: number, other: number): string => `${rounded(one / 1e6)} to ${rounded(other / 1e6)} MHz`;
  if (Math.max(from - low, high - to) > bandwidth / 100)
    throw new InputError(
      `it runs from ${inMhz(from, to)}, but the band runs from ${inMhz(low, high)}. Give it for the whole band, at the frequencies that are sent.`,
    );
  const phase = new TableProfile(frequencies, phases);
  const delay = (phase.at(low) - phase.at(high)) / (TWO_PI * bandwidth);
  if (Math.abs(delay) * sampleRate > LONGEST_DELAY)
    throw new InputError(
      `its phase delays the chirp by ${rounded(delay * 1e6)} µs, which is over ${LONGEST_DELAY} samples. Take that slope out of the phase.`,
    );
}

/** The ideal chirp's spectrum times the response, with the same power in the band. `offsets` are the bins' frequencies from its centre. */
export function shaped(
  ideal: Float64Array,
  offsets: Float64Array,
  { frequencies, gainsDb, phases }: ChirpResponse,
  { frequency, bandwidth }: Instrument,
): Float64Array {
  const [gain, phase] = [gainsDb, phases].map((values) => new TableProfile(frequencies, values));
  const factors = new Float64Array(ideal.length);
  for (const [bin, offset] of offsets.entries()) {
    const { re, im } = exp(complex(gain.at(frequency + offset) / DB_PER_NEPER, phase.at(frequency + offset)));
    factors.set([re, im], 2 * bin);
  }
  const spectrum = binProduct(ideal, factors);
  const powerInBand = (bins: Float64Array): number =>
    bins.reduce((sum, part, at) => (Math.abs(offsets[at >> 1]) <= bandwidth / 2 ? sum + part * part : sum), 0);
  const level = Math.sqrt(powerInBand(ideal) / powerInBand(spectrum));
  return spectrum.map((part) => level * part);
}
