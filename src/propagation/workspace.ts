import { SlabStack } from './slabs.js';

/**
 * The working memory of one running solver. A job of many soundings uses one for them all, which saves allocating it
 * again. Two that run at once each have their own.
 */
export class Workspace {
  readonly slabs = new SlabStack();
  private readonly arrays = new Map<string, Float64Array>();

  /** `newSamples` makes the array for an echo's samples, which outlast the solver. */
  constructor(readonly newSamples = (length: number): Float32Array => new Float32Array(length)) {}

  /** It still holds whatever its last user left in it. */
  array(name: string, length: number): Float64Array {
    let array = this.arrays.get(name);
    if (array?.length !== length) {
      // A new view of the same memory costs far less than new memory.
      const fits = (array?.buffer.byteLength ?? -1) >= length * Float64Array.BYTES_PER_ELEMENT;
      array = array && fits ? new Float64Array(array.buffer, 0, length) : new Float64Array(length);
      this.arrays.set(name, array);
    }
    return array;
  }
}
