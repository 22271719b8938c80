import { accelerated, scratch } from '../base/accelerated.js';
import type { Complex } from '../base/complex.js';
import { MOST_LANES } from '../base/lanes.js';
import { memo } from '../base/memo.js';
import { TWO_PI } from '../plasma/constants.js';
import { BUFFER_GAP, fastFourier, invertProduct } from './fourier.simd.js';

const run = accelerated({ fastFourier }, 'constant', 'read', 'result', 'scratch');
const runOnProduct = accelerated({ invertProduct }, 'constant', 'constant', 'read', 'scratch', 'result', 'scratch');

class Fourier {
  readonly twiddles: Float64Array;
  readonly work: Float64Array;

  constructor(private readonly size: number) {
    this.work = scratch(MOST_LANES * (2 * size + BUFFER_GAP));
    this.twiddles = new Float64Array(2 * size).map((_, at) =>
      (at % 2 === 0 ? Math.cos : Math.sin)((-TWO_PI * (at >> 1)) / size),
    );
  }

  transform(out: Float64Array, input: Float64Array): void {
    run(this.twiddles, input, out, this.work, this.size, 0);
  }

  inverseTransform(out: Float64Array, input: Float64Array): void {
    run(this.twiddles, input, out, this.work, this.size, 1);
    for (let at = 0; at < out.length; at++) out[at] /= this.size;
  }

  /** The inverse transform of spectrum · constant · factor, where `constant` never changes. */
  invertProduct(out: Float64Array, spectrum: Float64Array, constant: Float64Array, { re, im }: Complex): void {
    runOnProduct(this.twiddles, constant, spectrum, scratch(spectrum.length), out, this.work, this.size, re, im);
  }
}

const plans = memo<Fourier>();

/** The transform for a size from `powerOfTwoFrom`. Complex numbers lie in pairs, and the inverse divides by the size. */
export const fourier = (size: number): Fourier => plans(size, () => new Fourier(size));

export function powerOfTwoFrom(least: number): number {
  let size = 8;
  while (size < least) size *= 2;
  return size;
}

/** A bin's frequency from the centre, in Hz. The upper half of the bins lies below it. */
export const binOffset = (bin: number, size: number, sampleRate: number): number =>
  ((bin < size / 2 ? bin : bin - size) * sampleRate) / size;
