import { SlabStack } from './slabs.js';

/**
 * The working memory of one running solver. A job of many soundings uses one for them all, which saves allocating it
 * again. Two that run at once each have their own.
 */
export class Workspace {
  readonly slabs: SlabStack;
  private readonly arrays = new Map<string, { whole: Float64Array; view: Float64Array }>();

  /** `newSamples` makes the array for an echo's samples, which outlast the solver. `newArray` makes all the others. */
  constructor(
    readonly newSamples = (length: number): Float32Array => new Float32Array(length),
    private readonly newArray = (length: number): Float64Array => new Float64Array(length),
  ) {
    this.slabs = new SlabStack(newArray);
  }

  /** It still holds whatever its last user left in it. */
  array(name: string, length: number): Float64Array {
    const known = this.arrays.get(name);
    if (known?.view.length === length) return known.view;
    // A new view of the same memory costs far less than new memory.
    const whole = known && known.whole.length >= length ? known.whole : this.newArray(length);
    const view = whole.subarray(0, length);
    this.arrays.set(name, { whole, view });
    return view;
  }
}
