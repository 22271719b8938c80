import { accelerated, scratch } from '../base/accelerated.js';
import { TWO_PI } from '../plasma/constants.js';
import type { Band } from '../propagation/band/band.js';
import { POINT_SIZE } from '../propagation/band-series.simd.js';
import { type BandResponse, CUTOFF_FADE } from './band-response.js';
import { pulseSamples } from './chirp.js';
import { multiplyBins } from './fourier.simd.js';
import { pointsToSpectrum } from './spectrum.simd.js';

const toSpectrum = accelerated({ pointsToSpectrum }, 'read', 'scratch', 'result');
const multiplyAll = accelerated({ multiplyBins }, 'read', 'read', 'result');

export interface SpectrumRequest {
  /** CO_POLAR or CROSS_POLAR. */
  readonly antenna: number;
  /** Whether to leave out the phase that both modes share. */
  readonly corrected: boolean;
  /** The window's start and length, and the transform's size, in samples. */
  readonly start: number;
  readonly length: number;
  readonly size: number;
}

/**
 * Writes the ionosphere's transfer function on the bins of a transform, with time counted from the window's start.
 * It is scaled up by the least loss in the band, which is returned in nepers, so that nothing underflows.
 */
export function transferSpectrum(
  response: BandResponse,
  band: Band,
  request: SpectrumRequest,
  out: Float64Array,
): number {
  const { antenna, corrected, start, length, size } = request;
  const { frequency, sampleRate, bandwidth } = response.instrument;
  const step = sampleRate / size;
  const first = Math.max(-size / 2, Math.ceil((band.low - frequency) / step - 1e-9));
  const count = size / 2 - first;
  const samples = response.workspace.array('band samples', POINT_SIZE * size);
  band.sample(Math.max(band.low, frequency + first * step), step, count, antenna, samples);

  const lowBin = Math.max(0, Math.min(count - 1, Math.ceil((response.low - frequency) / step) - first));
  const highBin = Math.min(count - 1, Math.floor((response.high - frequency) / step) - first);

  // The chirp's skirts outside the band may arrive outside the window. The receiver then does not hear them.
  const turnPerSample = TWO_PI / size;
  const earliest = start * turnPerSample;
  const latest = (start + length - pulseSamples(response.instrument)) * turnPerSample;
  const fadeEnd =
    band.low > frequency - sampleRate / 2 ? (band.low + CUTOFF_FADE * bandwidth - frequency) / step - first : 0;
  for (let bin = 0; bin < Math.min(fadeEnd, count); bin++) {
    const gain = Math.cos((0.5 * Math.PI * (fadeEnd - bin) * step) / (CUTOFF_FADE * bandwidth)) ** 2;
    samples[POINT_SIZE * bin + 2] *= gain;
    samples[POINT_SIZE * bin + 3] *= gain;
  }

  return toSpectrum(samples, scratch(size), out, size, first, lowBin, highBin, earliest, latest, Number(corrected));
}

/** spectrum ← spectrum · other, bin by bin. */
export function multiplySpectrum(spectrum: Float64Array, other: Float64Array): void {
  multiplyAll(other, spectrum, spectrum, other.length / 2, 1, 0);
}
