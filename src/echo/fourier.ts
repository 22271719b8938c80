import { accelerated } from '../base/accelerated.js';
import { MOST_LANES } from '../base/lanes.js';
import { memo } from '../base/memo.js';
import { TWO_PI } from '../plasma/constants.js';
import { BUFFER_GAP, fastFourier } from './fourier.simd.js';

const run = accelerated({ fastFourier }, 'constant', 'read', 'result', 'scratch');

class Fourier {
  readonly twiddles: Float64Array;
  /** It holds nothing from one call to the next. */
  readonly work: Float64Array;

  constructor(private readonly size: number) {
    this.work = new Float64Array(MOST_LANES * (2 * size + BUFFER_GAP));
    this.twiddles = new Float64Array(2 * size).map((_, at) =>
      (at % 2 === 0 ? Math.cos : Math.sin)((-TWO_PI * (at >> 1)) / size),
    );
  }

  transform(out: Float64Array, input: Float64Array): void {
    run(this.twiddles, input, out, this.work, this.size, 0, 1);
  }

  inverseTransform(out: Float64Array, input: Float64Array): void {
    run(this.twiddles, input, out, this.work, this.size, 1, 1 / this.size);
  }
}

const plans = memo<Fourier>();

/** The transform for a size from `powerOfTwoFrom`. Complex numbers lie in pairs, and the inverse divides by the size. */
export const fourier = (size: number): Fourier => plans(size, () => new Fourier(size));

export const powerOfTwoFrom = (least: number): number => 2 ** Math.ceil(Math.log2(Math.max(8, least)));

/** A bin's frequency from the centre, in Hz. The upper half of the bins lies below it. */
export const binOffset = (bin: number, size: number, sampleRate: number): number =>
  ((bin < size / 2 ? bin : bin - size) * sampleRate) / size;
