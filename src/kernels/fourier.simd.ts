import {
  countFrom,
  gather,
  type Input,
  type Int,
  LANE_COUNT,
  type LaneArray,
  type Lanes,
  laneArray,
  numberArray,
  ONE,
  type Output,
  scatter,
  splat,
  TWO,
} from './lanes.js';

/** This gap keeps a pass's two buffers from competing for the same lines of the cache. */
const BUFFER_GAP = 36;

function writeTurned(work: LaneArray, to: Int, re: Lanes, im: Lanes, twiddles: Input, angle: Int): void {
  const cos = splat(twiddles[angle]);
  const sin = splat(twiddles[angle + 1]);
  work[to] = re * cos - im * sin;
  work[to + 1] = re * sin + im * cos;
}

/** The last pass turns nothing, and writes straight to the output. */
function writeBin(output: Output, to: Int, re: Lanes, im: Lanes, swap: Int): void {
  scatter(output, to + swap, 2, re);
  scatter(output, to + 1 - swap, 2, im);
}

/**
 * Butterflies of four points, from one buffer of this length to the other. Those within a `run` share their twiddles. If this is
 * the last pass, `to` lies in the output.
 */
function passOfFours(
  twiddles: Input,
  work: LaneArray,
  output: Output,
  from: Int,
  to: Int,
  length: Int,
  run: Int,
  swap: Int,
): void {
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
    if (run === quarter) {
      const at = to + 2 * one;
      writeBin(output, at, evenSumRe + oddSumRe, evenSumIm + oddSumIm, swap);
      writeBin(output, at + 2 * run, evenGapRe + oddGapIm, evenGapIm - oddGapRe, swap);
      writeBin(output, at + 4 * run, evenSumRe - oddSumRe, evenSumIm - oddSumIm, swap);
      writeBin(output, at + 6 * run, evenGapRe - oddGapIm, evenGapIm + oddGapRe, swap);
      continue;
    }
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
function passOfTwos(work: LaneArray, output: Output, from: Int, to: Int, length: Int, swap: Int): void {
  const half = length >> 1;
  for (let one = 0; one < half; one += 2) {
    const first = from + one;
    const second = first + half;
    writeBin(output, to + 2 * one, work[first] + work[second], work[first + 1] + work[second + 1], swap);
    writeBin(output, to + 2 * one + length, work[first] - work[second], work[first + 1] - work[second + 1], swap);
  }
}

/**
 * The discrete Fourier transform of a power of two. The even and the odd bins are a lane each, and go by
 * Stockham's rule, which needs no reordering (Van Loan 1992, Computational Frameworks for the Fast Fourier Transform).
 * `twiddles` holds exp(−2πij/size). With `swap` 1, real and imaginary parts change places on the way in and out, which
 * gives `size` times the inverse.
 */
export function fastFourier(output: Output, twiddles: Input, input: Input, swap: Int): void {
  const size = twiddles.length >> 1;
  const work = laneArray(2 * size + BUFFER_GAP);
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
    for (let run = 2, from = 0; run < size; run *= 4, from = other - from) {
      const to = 4 * run < size ? other - from : 2 * parity;
      if (2 * run === size) passOfTwos(work, output, from, to, size, swap);
      else passOfFours(twiddles, work, output, from, to, size, run, swap);
    }
  }
}

/** The inverse transform of spectrum · other · (re + i·im). */
export function invertProduct(
  output: Output,
  twiddles: Input,
  other: Input,
  spectrum: Input,
  re: number,
  im: number,
): void {
  const size: number = twiddles.length >> 1;
  const product = numberArray(twiddles.length);
  for (let at = 0; at < twiddles.length; at += 2 * LANE_COUNT) {
    const factorRe = gather(other, at, 2) * splat(re / size) - gather(other, at + 1, 2) * splat(im / size);
    const factorIm = gather(other, at, 2) * splat(im / size) + gather(other, at + 1, 2) * splat(re / size);
    const ownRe = gather(spectrum, at, 2);
    const ownIm = gather(spectrum, at + 1, 2);
    scatter(product, at, 2, ownRe * factorRe - ownIm * factorIm);
    scatter(product, at + 1, 2, ownRe * factorIm + ownIm * factorRe);
  }
  fastFourier(output, twiddles, product, 1);
}
