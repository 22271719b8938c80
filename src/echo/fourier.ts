// Complex numbers lie in pairs. A transform's size comes from `powerOfTwoFrom`, and the inverse divides by it.

import type { Complex } from '../base/complex.js';
import { memo } from '../base/memo.js';
import { runKernel } from '../kernels/run.js';
import { TWO_PI } from '../plasma/constants.js';

const twiddleTables = memo<Float64Array>();

/** exp(−2πij/size), for each j. */
export const twiddlesOf = (size: number): Float64Array =>
  twiddleTables(size, () =>
    new Float64Array(2 * size).map((_, at) => (at % 2 === 0 ? Math.cos : Math.sin)((-TWO_PI * (at >> 1)) / size)),
  );

export const fourierTransform = (signal: Float64Array): Float64Array =>
  runKernel('fastFourier', new Float64Array(signal.length), twiddlesOf(signal.length / 2), signal, 0);

export const inverseTransform = (spectrum: Float64Array): Float64Array =>
  runKernel('fastFourier', new Float64Array(spectrum.length), twiddlesOf(spectrum.length / 2), spectrum, 1).map(
    (part) => (2 * part) / spectrum.length,
  );

/** The inverse transform of spectrum · filter · factor. */
export const filtered = (spectrum: Float64Array, filter: Float64Array, { re, im }: Complex): Float64Array =>
  runKernel(
    'invertProduct',
    new Float64Array(spectrum.length),
    twiddlesOf(spectrum.length / 2),
    filter,
    spectrum,
    re,
    im,
  );

/** Bin by bin. */
export function binProduct(one: Float64Array, other: Float32Array | Float64Array): Float64Array {
  const bins = new Float64Array(one.length);
  for (let at = 0; at < bins.length; at += 2) {
    bins[at] = one[at] * other[at] - one[at + 1] * other[at + 1];
    bins[at + 1] = one[at] * other[at + 1] + one[at + 1] * other[at];
  }
  return bins;
}

export function powerOfTwoFrom(least: number): number {
  let size = 8;
  while (size < least) size *= 2;
  return size;
}

/** A bin's frequency from the centre, in Hz. The upper half of the bins lies below it. */
export const binOffset = (bin: number, size: number, sampleRate: number): number =>
  ((bin < size / 2 ? bin : bin - size) * sampleRate) / size;
