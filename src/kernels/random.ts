// WebAssembly has 64-bit integers, so kernels take tools/build/random.as in place of this file. Both give the same points.
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { Input, Int, Output } from './lanes.js';

/** Writes points that are spread evenly in the unit circle, from a generator's state of four 32-bit integers. */
export function drawPoints(state: Input, points: Output, count: Int): void {
  const generator = xoroshiro128plusFromState(Array.from(state));
  for (let at = 0; at < 2 * count; ) {
    const x = (generator.next() + 0.5) / 2 ** 31;
    const y = (generator.next() + 0.5) / 2 ** 31;
    points[at] = x;
    points[at + 1] = y;
    // A point outside the circle is written over. A branch here would be guessed wrong too often.
    at += 2 * +(x * x + y * y < 1);
  }
}
