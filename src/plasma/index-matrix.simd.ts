import {
  abs,
  choose,
  HALF,
  type Int,
  inAnyLane,
  type LaneArray,
  type Lanes,
  ONE,
  splat,
  sqrt,
  TWO,
  unless,
  ZERO,
} from '../base/lanes.js';
import { COLLISION_RATE, GYRO_EAST, GYRO_NORTH, GYRO_UP, PLASMA_OMEGA_SQUARED, SAMPLE_SIZE } from './sample.js';

/** √M = (1 + excess)·I + [[p, b], [c, −p]] is four complex numbers, at these offsets. */
export const EXCESS = 0;
export const P = 2;
export const B = 4;
export const C = 6;
export const INDEX_SIZE = 8;
/** Until the last stage, the same places hold r, m, and in turn det M, n₁n₂ and n. */
const DETERMINANT = EXCESS;
const PRODUCT = EXCESS;
const R = C;
const MEAN = B;

/**
 * The refractive index matrix √M of a cold plasma, for vertical travel and time as exp(+iωt), in the circular basis
 * of polarization.ts. With X = ωp²/ω², U = 1 − iν/ω, Y = ωc/ω, W = U − X and Yt = Ye + iYn, eliminating the vertical
 * electric field gives
 *
 *   M = m·I + r·[[−W·Yu, Yt²/2], [Yt*²/2, W·Yu]],  r = X / ((U² − Yu²)·W − U·|Yt|²),  m = 1 − r·(U·W − |Yt|²/2),
 *
 * whose eigenvalues are the Appleton–Hartree indices squared. By Cayley–Hamilton their mean index is
 * n = √((m + √det M) / 2), and √M = n·I + (M − m·I) / 2n.
 *
 * `wave[0]` is 1/ω. It travels in a typed array because a number argument would be boxed on the heap.
 *
 * It does `count` samples in a row. Each stage is a chain of roots and quotients that wait on each other, so it is done
 * for all the samples before the next, and the processor overlaps their waits.
 */
export function indexMatrices(samples: LaneArray, at: Int, count: Int, wave: LaneArray, out: LaneArray): void {
  for (let one = 0; one < count; one++) writeWaveMatrix(samples, at + one * SAMPLE_SIZE, wave, out, one * INDEX_SIZE);
  for (let one = 0; one < count; one++) writeIndexProduct(out, one * INDEX_SIZE);
  for (let one = 0; one < count; one++) writeMeanIndex(out, one * INDEX_SIZE);
  for (let one = 0; one < count; one++) writeRest(samples, at + one * SAMPLE_SIZE, wave, out, one * INDEX_SIZE);
}

function writeWaveMatrix(samples: LaneArray, at: Int, wave: LaneArray, out: LaneArray, to: Int): void {
  const perOmega = wave[0];
  const x = samples[at + PLASMA_OMEGA_SQUARED] * perOmega * perOmega;
  const z = samples[at + COLLISION_RATE] * perOmega;
  const east = samples[at + GYRO_EAST] * perOmega;
  const north = samples[at + GYRO_NORTH] * perOmega;
  const up = samples[at + GYRO_UP] * perOmega;
  const across = east * east + north * north;
  const w = ONE - x;

  const alongRe = ONE - z * z - up * up;
  const belowRe = alongRe * w - TWO * z * z - across;
  const belowIm = z * (across - alongRe - TWO * w);
  const ratio = unless(x === ZERO, x / (belowRe * belowRe + belowIm * belowIm));
  const rRe = ratio * belowRe;
  const rIm = -ratio * belowIm;

  const meanRe = w - z * z - HALF * across;
  const meanIm = -z * (ONE + w);
  const mRe = ONE - (rRe * meanRe - rIm * meanIm);
  const mIm = -(rRe * meanIm + rIm * meanRe);
  const pRe = -up * (rRe * w + rIm * z);
  const pIm = -up * (rIm * w - rRe * z);
  const coupling = HALF * across * (HALF * across);
  out[to + DETERMINANT] = mRe * mRe - mIm * mIm - (pRe * pRe - pIm * pIm) - coupling * (rRe * rRe - rIm * rIm);
  out[to + DETERMINANT + 1] = TWO * (mRe * mIm - pRe * pIm - coupling * rRe * rIm);
  out[to + MEAN] = mRe;
  out[to + MEAN + 1] = mIm;
  out[to + P] = pRe;
  out[to + P + 1] = pIm;
  out[to + R] = rRe;
  out[to + R + 1] = rIm;
}

/** Under this ratio t of its imaginary part to its real, five terms of √(1 + it) leave out less than rounding does. */
const NEARLY_REAL: number = 1e-3;

/**
 * Writes the principal square root. Both modes travel, so n₁n₂ and n lie in the right half plane, where that is the root
 * wanted. Collisions are mostly too few to need more than a series, which halves the roots and quotients.
 */
function writeRoot(re: Lanes, im: Lanes, out: LaneArray, to: Int): void {
  const real = sqrt(re);
  const t = im / re;
  const t2 = t * t;
  out[to] = real * (ONE + t2 * (splat(1 / 8) - t2 * splat(5 / 128)));
  out[to + 1] = real * t * (HALF - t2 * splat(1 / 16));
  const isLossy = abs(im) >= splat(NEARLY_REAL) * re;
  if (!inAnyLane(isLossy)) return;
  const sum = sqrt(re * re + im * im) + abs(re);
  const larger = sqrt(HALF * sum);
  const smaller = (im / sum) * larger;
  out[to] = choose(isLossy, choose(re >= ZERO, larger, abs(smaller)), out[to]);
  out[to + 1] = choose(isLossy, choose(re >= ZERO, smaller, -larger), out[to + 1]);
}

/** n₁n₂ = √det M */
function writeIndexProduct(out: LaneArray, to: Int): void {
  writeRoot(out[to + DETERMINANT], out[to + DETERMINANT + 1], out, to + PRODUCT);
}

function writeMeanIndex(out: LaneArray, to: Int): void {
  const squareRe = HALF * (out[to + MEAN] + out[to + PRODUCT]);
  const squareIm = HALF * (out[to + MEAN + 1] + out[to + PRODUCT + 1]);
  writeRoot(squareRe, squareIm, out, to + EXCESS);
}

/** n − 1, and (M − m·I) / 2n */
function writeRest(samples: LaneArray, at: Int, wave: LaneArray, out: LaneArray, to: Int): void {
  const nRe = out[to + EXCESS];
  const nIm = out[to + EXCESS + 1];
  const perTwiceSquare = HALF / (nRe * nRe + nIm * nIm);
  const halfRe = nRe * perTwiceSquare;
  const halfIm = -nIm * perTwiceSquare;
  const pRe = out[to + P];
  const pIm = out[to + P + 1];
  const crossRe = out[to + R] * halfRe - out[to + R + 1] * halfIm;
  const crossIm = out[to + R] * halfIm + out[to + R + 1] * halfRe;
  const east = samples[at + GYRO_EAST] * wave[0];
  const north = samples[at + GYRO_NORTH] * wave[0];
  const turnRe = HALF * (east * east - north * north);
  const turnIm = east * north;
  out[to + EXCESS] = nRe - ONE;
  out[to + P] = pRe * halfRe - pIm * halfIm;
  out[to + P + 1] = pRe * halfIm + pIm * halfRe;
  out[to + B] = crossRe * turnRe - crossIm * turnIm;
  out[to + B + 1] = crossIm * turnRe + crossRe * turnIm;
  out[to + C] = crossRe * turnRe + crossIm * turnIm;
  out[to + C + 1] = crossIm * turnRe - crossRe * turnIm;
}

/** p² + bc, which is ((n₁ − n₂) / 2)², since the matrix's eigenvalues are n ± √(p² + bc). */
export function splitRe(index: LaneArray, at: Int): Lanes {
  const square = index[at + P] * index[at + P] - index[at + P + 1] * index[at + P + 1];
  return square + index[at + B] * index[at + C] - index[at + B + 1] * index[at + C + 1];
}

export function splitIm(index: LaneArray, at: Int): Lanes {
  return (
    TWO * index[at + P] * index[at + P + 1] + index[at + B] * index[at + C + 1] + index[at + B + 1] * index[at + C]
  );
}

/** Re(n₁ − n₂) of the characteristic waves, with the less absorbed one first. */
export function birefringence(index: LaneArray, at: Int): Lanes {
  const re = splitRe(index, at);
  const im = splitIm(index, at);
  const sum = sqrt(re * re + im * im) + re;
  const size = sqrt(TWO * choose(sum < ZERO, ZERO, sum));
  return choose(im < ZERO, -size, size);
}
