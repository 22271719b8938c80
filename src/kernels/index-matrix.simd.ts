// The fast form of `indexMatrix` in plasma/permittivity.ts, in the same symbols. A test holds the step that uses it to the readable one.
import type { Input, Int, LaneArray, Lanes } from './lanes.js';
import { abs, choose, gather, HALF, ONE, sqrt, TWO, unless, ZERO } from './lanes.js';

/** The plasma at one point is six numbers: ωp², ν, the three parts of ωc, and the ray's secant. */
export const PLASMA_SIZE = 6;
const PLASMA_OMEGA_SQUARED = 0;
const COLLISION_RATE = 1;
const GYRO_EAST = 2;
const GYRO_NORTH = 3;
const GYRO_UP = 4;
const SECANT = 5;

/** secant·(√M − I) = excess·I + [[p, b], [c, −p]] is four complex numbers, at these offsets. */
export const EXCESS = 0;
export const P = 2;
export const B = 4;
export const C = 6;
export const INDEX_SIZE = 8;

/** On the way, each point has these complex numbers. With r = X/D, M = m·I + [[diagonal, r·coupling], [r·coupling*, −diagonal]]. */
const M = 0;
const DIAGONAL = 2;
const R = 4;
const COUPLING = 6;
const DETERMINANT = 8;
/** n₁n₂ and (n₁ + n₂)/2 */
const INDEX_PRODUCT = 10;
const MEAN_INDEX = 12;
export const TERMS_SIZE = 14;

function writeWaveMatrix(points: Input, at: Int, stride: Int, perOmega: Lanes, terms: LaneArray, to: Int): void {
  const x = gather(points, at + PLASMA_OMEGA_SQUARED, stride) * perOmega * perOmega;
  const z = gather(points, at + COLLISION_RATE, stride) * perOmega;
  const east = gather(points, at + GYRO_EAST, stride) * perOmega;
  const north = gather(points, at + GYRO_NORTH, stride) * perOmega;
  const up = gather(points, at + GYRO_UP, stride) * perOmega;
  const across = east * east + north * north;
  const w = ONE - x;

  const alongRe = ONE - z * z - up * up;
  const denominatorRe = alongRe * w - TWO * z * z - across;
  const denominatorIm = z * (across - alongRe - TWO * w);
  const ratio = unless(x === ZERO, x / (denominatorRe * denominatorRe + denominatorIm * denominatorIm));
  const rRe = ratio * denominatorRe;
  const rIm = -ratio * denominatorIm;

  const isotropicRe = w - z * z - HALF * across;
  const isotropicIm = -z * (ONE + w);
  const mRe = ONE - (rRe * isotropicRe - rIm * isotropicIm);
  const mIm = -(rRe * isotropicIm + rIm * isotropicRe);
  const pRe = -up * (rRe * w + rIm * z);
  const pIm = -up * (rIm * w - rRe * z);
  const coupled = HALF * across * (HALF * across);
  terms[to + M] = mRe;
  terms[to + M + 1] = mIm;
  terms[to + DIAGONAL] = pRe;
  terms[to + DIAGONAL + 1] = pIm;
  terms[to + R] = rRe;
  terms[to + R + 1] = rIm;
  terms[to + COUPLING] = HALF * (east * east - north * north);
  terms[to + COUPLING + 1] = east * north;
  terms[to + DETERMINANT] = mRe * mRe - mIm * mIm - (pRe * pRe - pIm * pIm) - coupled * (rRe * rRe - rIm * rIm);
  terms[to + DETERMINANT + 1] = TWO * (mRe * mIm - pRe * pIm - coupled * rRe * rIm);
}

/** Writes the principal square root. Both modes travel, so n₁n₂ and their mean lie in the right half plane. */
function writeRoot(re: Lanes, im: Lanes, terms: LaneArray, to: Int): void {
  const sum = sqrt(re * re + im * im) + abs(re);
  const larger = sqrt(HALF * sum);
  const smaller = (im / sum) * larger;
  terms[to] = choose(re >= ZERO, larger, abs(smaller));
  terms[to + 1] = choose(re >= ZERO, smaller, -larger);
}

/** By Cayley–Hamilton, √M = n·I + (M − m·I) / 2n, where n is the mean index. */
function writeIndex(terms: LaneArray, at: Int, secant: Lanes, indices: LaneArray, to: Int): void {
  const nRe = terms[at + MEAN_INDEX];
  const nIm = terms[at + MEAN_INDEX + 1];
  const factor = (HALF * secant) / (nRe * nRe + nIm * nIm);
  const halfRe = nRe * factor;
  const halfIm = -nIm * factor;
  const crossRe = terms[at + R] * halfRe - terms[at + R + 1] * halfIm;
  const crossIm = terms[at + R] * halfIm + terms[at + R + 1] * halfRe;
  const couplingRe = terms[at + COUPLING];
  const couplingIm = terms[at + COUPLING + 1];
  indices[to + EXCESS] = secant * (nRe - ONE);
  indices[to + EXCESS + 1] = secant * nIm;
  indices[to + P] = terms[at + DIAGONAL] * halfRe - terms[at + DIAGONAL + 1] * halfIm;
  indices[to + P + 1] = terms[at + DIAGONAL] * halfIm + terms[at + DIAGONAL + 1] * halfRe;
  indices[to + B] = crossRe * couplingRe - crossIm * couplingIm;
  indices[to + B + 1] = crossIm * couplingRe + crossRe * couplingIm;
  indices[to + C] = crossRe * couplingRe + crossIm * couplingIm;
  indices[to + C + 1] = crossIm * couplingRe - crossRe * couplingIm;
}

/**
 * Writes the indices of `count` points in a row. Each stage is a chain of roots and quotients that wait on each other, so it is
 * done for all the points before the next, and the processor overlaps their waits.
 */
export function indexMatrices(
  points: Input,
  first: Int,
  stride: Int,
  count: Int,
  omega: Lanes,
  terms: LaneArray,
  indices: LaneArray,
): void {
  const perOmega = ONE / omega;
  const end = count * TERMS_SIZE;
  for (let point = 0; point < count; point++)
    writeWaveMatrix(points, first + point * PLASMA_SIZE, stride, perOmega, terms, point * TERMS_SIZE);
  for (let at = 0; at < end; at += TERMS_SIZE)
    writeRoot(terms[at + DETERMINANT], terms[at + DETERMINANT + 1], terms, at + INDEX_PRODUCT);
  for (let at = 0; at < end; at += TERMS_SIZE) {
    const squareRe = HALF * (terms[at + M] + terms[at + INDEX_PRODUCT]);
    const squareIm = HALF * (terms[at + M + 1] + terms[at + INDEX_PRODUCT + 1]);
    writeRoot(squareRe, squareIm, terms, at + MEAN_INDEX);
  }
  for (let point = 0; point < count; point++) {
    const secant = gather(points, first + point * PLASMA_SIZE + SECANT, stride);
    writeIndex(terms, point * TERMS_SIZE, secant, indices, point * INDEX_SIZE);
  }
}
