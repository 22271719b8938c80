import {
  countFrom,
  gather,
  type Input,
  type Int,
  LANE_COUNT,
  type LaneArray,
  type Lanes,
  ONE,
  type Output,
  scatter,
  splat,
  TWO,
} from '../base/lanes.js';

/** It keeps a pass's two buffers from competing for the same lines of the cache. */
export const BUFFER_GAP = 36;

function writeTurned(work: LaneArray, to: Int, re: Lanes, im: Lanes, twiddles: Input, angle: Int): void {
  const cos = splat(twiddles[angle]);
  const sin = splat(twiddles[angle + 1]);
  work[to] = re * cos - im * sin;
  work[to + 1] = re * sin + im * cos;
}

/** Butterflies of four points, from one buffer of this length to the other. Those within a `run` share their twiddles. */
function passOfFours(twiddles: Input, work: LaneArray, from: Int, to: Int, length: Int, run: Int): void {
  const quarter = length >> 2;
  for (let one = 0; one < quarter; one += 2) {
    const first = from + one;
    const second = first + quarter;
    const third = second + quarter;
    const fourth = third + quarter;
    const evenSumRe = work[first] + work[third];
    const evenSumIm = work[first + 1] + work[third + 1];
    const evenGapRe = work[first] - work[third];
    const evenGapIm = work[first + 1] - work[third + 1];
    const oddSumRe = work[second] + work[fourth];
    const oddSumIm = work[second + 1] + work[fourth + 1];
    const oddGapRe = work[second] - work[fourth];
    const oddGapIm = work[second + 1] - work[fourth + 1];
    const runStart = one & -run;
    const at = to + one + 3 * runStart;
    work[at] = evenSumRe + oddSumRe;
    work[at + 1] = evenSumIm + oddSumIm;
    writeTurned(work, at + run, evenGapRe + oddGapIm, evenGapIm - oddGapRe, twiddles, 2 * runStart);
    writeTurned(work, at + 2 * run, evenSumRe - oddSumRe, evenSumIm - oddSumIm, twiddles, 4 * runStart);
    writeTurned(work, at + 3 * run, evenGapRe - oddGapIm, evenGapIm + oddGapRe, twiddles, 6 * runStart);
  }
}

/** The last pass, where the points are not a power of four. */
function passOfTwos(work: LaneArray, from: Int, to: Int, length: Int): void {
  const half = length >> 1;
  for (let one = 0; one < half; one++) {
    work[to + one] = work[from + one] + work[from + one + half];
    work[to + one + half] = work[from + one] - work[from + one + half];
  }
}

/**
 * The discrete Fourier transform of a power of two, times `factor`. The even and the odd bins are a lane each, and go by
 * Stockham's rule, which needs no reordering (Van Loan 1992, Computational Frameworks for the Fast Fourier Transform).
 * `twiddles` holds exp(−2πij/size). With `swap` 1, real and imaginary parts change places on the way in and out, which
 * gives the inverse.
 */
export function fastFourier(
  twiddles: Input,
  input: Input,
  output: Output,
  work: LaneArray,
  size: Int,
  swap: Int,
  factor: number,
): void {
  const other = size + BUFFER_GAP;
  for (let parity = 0; parity < 2; parity += LANE_COUNT) {
    // The even bins come from the sum of the two halves, and the odd ones from their difference, turned.
    const sign = ONE - TWO * countFrom(parity);
    for (let at = 0; at < size; at += 2) {
      const re = splat(input[at + swap]) + sign * splat(input[at + swap + size]);
      const im = splat(input[at + 1 - swap]) + sign * splat(input[at + 1 - swap + size]);
      const cos = gather(twiddles, parity * at, at);
      const sin = gather(twiddles, parity * at + 1, at);
      work[at] = re * cos - im * sin;
      work[at + 1] = re * sin + im * cos;
    }
    let from = 0;
    for (let run = 2; run < size; run *= 4, from = other - from) {
      if (2 * run === size) passOfTwos(work, from, other - from, size);
      else passOfFours(twiddles, work, from, other - from, size, run);
    }
    for (let at = 0; at < size; at += 2) {
      scatter(output, 2 * (at + parity), 2, splat(factor) * work[from + at + swap]);
      scatter(output, 2 * (at + parity) + 1, 2, splat(factor) * work[from + at + 1 - swap]);
    }
  }
}

/** product ← spectrum · other · (re + i·im), bin by bin. */
export function multiplyBins(other: Input, spectrum: Input, product: Output, count: Int, re: number, im: number): void {
  for (let at = 0; at < 2 * count; at += 2 * LANE_COUNT) {
    const factorRe = gather(other, at, 2) * splat(re) - gather(other, at + 1, 2) * splat(im);
    const factorIm = gather(other, at, 2) * splat(im) + gather(other, at + 1, 2) * splat(re);
    const ownRe = gather(spectrum, at, 2);
    const ownIm = gather(spectrum, at + 1, 2);
    scatter(product, at, 2, ownRe * factorRe - ownIm * factorIm);
    scatter(product, at + 1, 2, ownRe * factorIm + ownIm * factorRe);
  }
}

/** The inverse transform of such a product. */
export function invertProduct(
  twiddles: Input,
  other: Input,
  spectrum: Input,
  product: Output,
  output: Output,
  work: LaneArray,
  size: Int,
  re: number,
  im: number,
): void {
  multiplyBins(other, spectrum, product, size, re, im);
  const count: number = size;
  fastFourier(twiddles, product, output, work, size, 1, 1 / count);
}
