import type { Input, Int, Output } from './lanes.js';

/** out += a·b, for 2×2 complex matrices, stored by rows, that start at the given offsets. */
export function addProduct(out: Output, a: Input, aAt: Int, b: Input, bAt: Int, to: Int = 0): void {
  for (let row = 0; row < 8; row += 4) {
    const leftRe = a[aAt + row];
    const leftIm = a[aAt + row + 1];
    const rightRe = a[aAt + row + 2];
    const rightIm = a[aAt + row + 3];
    for (let column = 0; column < 4; column += 2) {
      const at = bAt + column;
      out[to + row + column] += leftRe * b[at] - leftIm * b[at + 1] + rightRe * b[at + 4] - rightIm * b[at + 5];
      out[to + row + column + 1] += leftRe * b[at + 1] + leftIm * b[at] + rightRe * b[at + 5] + rightIm * b[at + 4];
    }
  }
}
