import { accelerated, scratch } from '../base/accelerated.js';
import type { Peak } from '../base/search.js';
import type { Chirp } from './chirp.js';
import { fourier, powerOfTwoFrom } from './fourier.js';
import { findPeak } from './peak.simd.js';

const LEAST_OVERSAMPLING = 1.25;

const find = accelerated({ findPeak }, 'constant', 'constant', 'read', 'scratch', 'scratch', 'scratch', 'result');

/** The highest point of the compressed echo, between samples: its time in samples, and its power against vacuum. */
export function compressedPeak(transfer: Float64Array, chirp: Chirp, bandOverSampleRate: number): Peak {
  const bins = chirp.compressed.length;
  const reach = Math.min(bins / 2 - 1, Math.floor((bins * bandOverSampleRate) / 2));
  // The band alone is enough to find the candidates, and may fit a shorter transform.
  const size = Math.min(bins, powerOfTwoFrom(LEAST_OVERSAMPLING * 2 * reach));
  const { twiddles, work } = fourier(size);
  const peak = new Float64Array(2);
  find(twiddles, chirp.compressed, transfer, scratch(2 * size), scratch(2 * size), work, peak, bins, size, reach);
  return { at: (peak[0] * bins) / size, value: peak[1] / (bins * bins) };
}
