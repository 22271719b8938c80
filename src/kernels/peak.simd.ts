import { cosineAndSine, exp } from './elementary.simd.js';
import { fastFourier } from './fourier.simd.js';
import {
  countFrom,
  gather,
  type Input,
  type Int,
  LANE_COUNT,
  type LaneArray,
  laneArray,
  loadRow,
  MOST_LANES,
  most,
  numberArray,
  type Output,
  splat,
  storeRow,
  unsplat,
  ZERO,
} from './lanes.js';

/** A peak midway between samples shows at least this fraction of its power, even at one sample for each resolution cell. */
const WORST_STRADDLE: number = 0.5;
const MOST_CANDIDATES = 12;
/** The climb ends at a move this small, or after so many. */
const CLOSE_SAMPLES: number = 3e-3;
const MOST_ROUNDS = 12;

/** Three complex sums over the bins k, of 1, k and k² times a bin's term, each in a part for the odd k and one for the even. */
const SUMS_SIZE = 6 * MOST_LANES;

/**
 * The bins within `reach` of the centre, turned to a time. Bins k and −k turn opposite ways, and so share a cosine and a sine.
 * They go in pairs of k, so the bin just beyond each end must be zero.
 */
function sumBins(spectrum: Input, size: Int, reach: Int, turnPerBin: number, unit: LaneArray, sums: Output): void {
  cosineAndSine(splat(turnPerBin * MOST_LANES), unit);
  const stepRe = unit[0];
  const stepIm = unit[1];
  for (let parity = 0; parity < MOST_LANES; parity += LANE_COUNT) {
    let bin = countFrom(1 + parity);
    cosineAndSine(bin * splat(turnPerBin), unit);
    let cos = unit[0];
    let sin = unit[1];
    let re = ZERO;
    let im = ZERO;
    let slopeRe = ZERO;
    let slopeIm = ZERO;
    let bendRe = ZERO;
    let bendIm = ZERO;
    for (let at = 2 * (1 + parity); at <= 2 * (reach + parity); at += 2 * MOST_LANES, bin += splat(MOST_LANES)) {
      const aboveRe = gather(spectrum, at, 2);
      const aboveIm = gather(spectrum, at + 1, 2);
      const belowRe = gather(spectrum, 2 * size - at, -2);
      const belowIm = gather(spectrum, 2 * size - at + 1, -2);
      const bothRe = (aboveRe + belowRe) * cos - (aboveIm - belowIm) * sin;
      const bothIm = (aboveIm + belowIm) * cos + (aboveRe - belowRe) * sin;
      re += bothRe;
      im += bothIm;
      slopeRe -= bin * ((aboveIm - belowIm) * cos + (aboveRe + belowRe) * sin);
      slopeIm += bin * ((aboveRe - belowRe) * cos - (aboveIm + belowIm) * sin);
      bendRe -= bin * bin * bothRe;
      bendIm -= bin * bin * bothIm;
      const next = cos * stepRe - sin * stepIm;
      sin = cos * stepIm + sin * stepRe;
      cos = next;
    }
    storeRow(sums, parity, re);
    storeRow(sums, parity + MOST_LANES, im);
    storeRow(sums, parity + 2 * MOST_LANES, slopeRe);
    storeRow(sums, parity + 3 * MOST_LANES, slopeIm);
    storeRow(sums, parity + 4 * MOST_LANES, bendRe);
    storeRow(sums, parity + 5 * MOST_LANES, bendIm);
  }
  for (let sum = 0; sum < SUMS_SIZE / MOST_LANES; sum++) sums[sum] = sums[2 * sum] + sums[2 * sum + 1];
  sums[0] += spectrum[0];
  sums[1] += spectrum[1];
}

/** Newton's method on the log power of the band-limited signal, from a time in samples. It keeps the higher of its top and `peak`. */
function climb(
  spectrum: Input,
  size: Int,
  reach: Int,
  from: number,
  unit: LaneArray,
  sums: Output,
  peak: Output,
): void {
  const perSample = (2 * Math.PI) / size;
  for (let round = 0, time = from; round <= MOST_ROUNDS; round++) {
    sumBins(spectrum, size, reach, perSample * time, unit, sums);
    const power = sums[0] * sums[0] + sums[1] * sums[1];
    if (!(power > 0)) return;
    const slope = (perSample * 2 * (sums[0] * sums[2] + sums[1] * sums[3])) / power;
    const curve = sums[2] * sums[2] + sums[3] * sums[3] + sums[0] * sums[4] + sums[1] * sums[5];
    const bend = (perSample * perSample * 2 * curve) / power - slope * slope;
    const move = bend < 0 ? Math.max(-0.5, Math.min(0.5, -slope / bend)) : 0.25 * Math.sign(slope);
    time += move;
    if (Math.abs(move) > CLOSE_SAMPLES && round < MOST_ROUNDS) continue;
    const top = power * unsplat(exp(splat((slope * move) / 2)));
    if (top > peak[1]) {
      peak[0] = time;
      peak[1] = top;
    }
    return;
  }
}

/** Puts the samples' powers in the first half of the signal, and gives the highest. */
function toPowers(signal: Output, size: Int): number {
  let highest = ZERO;
  for (let sample = 0; sample < size; sample += LANE_COUNT) {
    const re = gather(signal, 2 * sample, 2);
    const im = gather(signal, 2 * sample + 1, 2);
    const power = re * re + im * im;
    storeRow(signal, sample, power);
    highest = most(highest, power);
  }
  const lanes = numberArray(LANE_COUNT);
  storeRow(lanes, 0, highest);
  return Math.max(lanes[0], lanes[LANE_COUNT - 1]);
}

/** Writes the time in samples and the power of each maximum that may be the highest, and gives their count. */
function findCandidates(signal: Output, size: Int, candidates: Output): Int {
  const weakest = WORST_STRADDLE * toPowers(signal, size);
  let count = 0;
  for (let sample = 0; sample < size; sample++) {
    const own = signal[sample];
    if (own <= weakest) continue;
    const before = signal[(sample - 1) & (size - 1)];
    const after = signal[(sample + 1) & (size - 1)];
    if (own < before || own < after) continue;
    const offset = after === before ? 0 : (0.5 * (after - before)) / (2 * own - before - after);
    const power = own + 0.25 * (after - before) * offset;
    // They stay in falling order, and the last drops off the end.
    let at = 2 * count;
    for (; at > 0 && candidates[at - 1] < power; at -= 2) {
      candidates[at] = candidates[at - 2];
      candidates[at + 1] = candidates[at - 1];
    }
    candidates[at] = offset + sample;
    candidates[at + 1] = power;
    if (count < MOST_CANDIDATES) count++;
  }
  return count;
}

/**
 * Writes the time and the power of the highest point of a signal, whose spectrum is the transfer times real weights on the
 * `reach` bins to each side of the centre. The time is in the samples of the twiddles' transform, which holds those bins.
 */
export function findPeak(peak: Output, twiddles: Input, weights: Input, transfer: Input, reach: Int): void {
  const bins = weights.length;
  const size = twiddles.length >> 1;
  const spectrum = numberArray(2 * size);
  const signal = numberArray(2 * size);
  const candidates = numberArray(2 * (MOST_CANDIDATES + 1));
  const sums = numberArray(SUMS_SIZE);
  const unit = laneArray(2);
  for (let at = -2 * reach; at < 2 * (reach + 1); at += LANE_COUNT) {
    const from = at & (2 * bins - 1);
    storeRow(spectrum, at & (2 * size - 1), loadRow(transfer, from) * splat(weights[from >> 1]));
  }
  fastFourier(signal, twiddles, spectrum, 1);
  const count = findCandidates(signal, size, candidates);
  for (let one = 0; one < count; one++) climb(spectrum, size, reach, candidates[2 * one], unit, sums, peak);
}
