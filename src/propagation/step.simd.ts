import {
  GAUSS_5_INNER_OFFSET,
  GAUSS_5_INNER_WEIGHT,
  GAUSS_5_MIDDLE_WEIGHT,
  GAUSS_5_OUTER_OFFSET,
  GAUSS_5_OUTER_WEIGHT,
  GAUSS_MIDDLE_WEIGHT,
  GAUSS_OFFSET,
  GAUSS_SIDE_WEIGHT,
} from '../base/gauss-rule.js';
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
  TWO,
  ZERO,
} from '../base/lanes.js';
import { LIGHT_SPEED } from '../plasma/constants.js';
import { B, C, EXCESS, INDEX_SIZE, indexMatrices, P } from '../plasma/index-matrix.simd.js';
import { SAMPLE_SIZE, SECANT } from '../plasma/sample.js';
import {
  BOTTOM,
  DOWN,
  FEW_NODES,
  HALF_RETARDANCE_SQUARED,
  LOSS,
  MANY_NODES,
  PHASE,
  PHASE_MOMENT,
  SAMPLES,
  TOP,
  UP,
} from './slab-record.js';

/** A frequency as the step takes it: [1/ω, k]. */
export type Wave = LaneArray;

export function tune(wave: Wave, omega: Lanes): Wave {
  wave[0] = ONE / omega;
  wave[1] = omega / splat(LIGHT_SPEED);
  return wave;
}

/** The height of one of a slab's Gauss points, in the order of its samples. */
export function nodeHeight(top: Lanes, bottom: Lanes, node: Int, nodeCount: Int): Lanes {
  const inner = nodeCount === FEW_NODES ? GAUSS_OFFSET : GAUSS_5_INNER_OFFSET;
  const offset = node < FEW_NODES ? inner * (1 - node) : GAUSS_5_OUTER_OFFSET * (7 - 2 * node);
  return (top + bottom) * HALF + (top - bottom) * splat(offset);
}

export const MIDDLE = INDEX_SIZE;
export const LAST = 2 * INDEX_SIZE;
/** A step works in one array. It holds the index matrix at each sample, then their mean, and then their first moment. */
export const MEAN = MANY_NODES * INDEX_SIZE;
const MOMENT = MEAN + INDEX_SIZE;
export const INDICES_SIZE = MOMENT + INDEX_SIZE;
/** Up to this θ², six terms give cosh θ and sinh θ / θ to 10⁻¹⁵. */
const SERIES_REACH: number = 1 / 16;
/** It ends the halving of a θ that has overflowed. */
const MOST_DOUBLINGS = 40;

/** The mean over the slab, and the first moment about its middle, upward and in thicknesses. */
function integrateThree(indices: LaneArray): void {
  for (let part = 0; part < INDEX_SIZE; part++) {
    const top = indices[part];
    const bottom = indices[LAST + part];
    indices[MEAN + part] =
      splat(GAUSS_SIDE_WEIGHT) * (top + bottom) + splat(GAUSS_MIDDLE_WEIGHT) * indices[MIDDLE + part];
    indices[MOMENT + part] = splat(GAUSS_SIDE_WEIGHT * GAUSS_OFFSET) * (top - bottom);
  }
}

function integrateFive(indices: LaneArray): void {
  const innerArm = splat(GAUSS_5_INNER_WEIGHT * GAUSS_5_INNER_OFFSET);
  const outerArm = splat(GAUSS_5_OUTER_WEIGHT * GAUSS_5_OUTER_OFFSET);
  for (let part = 0; part < INDEX_SIZE; part++) {
    const innerTop = indices[part];
    const innerBottom = indices[LAST + part];
    const outerTop = indices[3 * INDEX_SIZE + part];
    const outerBottom = indices[4 * INDEX_SIZE + part];
    indices[MEAN + part] =
      splat(GAUSS_5_MIDDLE_WEIGHT) * indices[MIDDLE + part] +
      splat(GAUSS_5_INNER_WEIGHT) * (innerTop + innerBottom) +
      splat(GAUSS_5_OUTER_WEIGHT) * (outerTop + outerBottom);
    indices[MOMENT + part] = innerArm * (innerTop - innerBottom) + outerArm * (outerTop - outerBottom);
  }
}

/** A slant ray spends longer at each height, so √M − I is multiplied by its secant. All else is then as for a vertical one. */
function findIndices(slab: LaneArray, nodeCount: Int, wave: Wave, indices: LaneArray): void {
  indexMatrices(slab, SAMPLES, nodeCount, wave, indices);
  for (let node = 0; node < nodeCount; node++) {
    const secant = slab[SAMPLES + node * SAMPLE_SIZE + SECANT];
    if (inAnyLane(secant !== ONE))
      for (let part = 0; part < INDEX_SIZE; part++) indices[node * INDEX_SIZE + part] *= secant;
  }
  if (nodeCount === MANY_NODES) integrateFive(indices);
  else integrateThree(indices);
}

/** cosh θ − 1, from one part of each of the first powers of θ². */
function coshTerms(t: Lanes, t2: Lanes, t3: Lanes, t4: Lanes, t5: Lanes): Lanes {
  return t * HALF + t2 * splat(1 / 24) + t3 * splat(1 / 720) + t4 * splat(1 / 40320) + t5 * splat(1 / 3628800);
}

/** sinh θ / θ − 1, likewise. */
function sinhTerms(t: Lanes, t2: Lanes, t3: Lanes, t4: Lanes, t5: Lanes): Lanes {
  return (
    t * splat(1 / 6) + t2 * splat(1 / 120) + t3 * splat(1 / 5040) + t4 * splat(1 / 362880) + t5 * splat(1 / 39916800)
  );
}

/**
 * Solves da/ds = −ik·√M·a across one slab, both ways, and allocates nothing. The part of √M that both modes share
 * is a plain integral. Its traceless rest, A = −ik·h·(√M − n·I), goes through the fourth-order Magnus rule
 * Ω = Ā ∓ [Ā, A′]/12, with Ā its mean, A′ its slope down the slab, and the upper sign going down (Blanes, Casas, Oteo
 * and Ros 2009, doi:10.1016/j.physrep.2008.11.001). Then exp Ω = cosh θ·I + (sinh θ / θ)·Ω, with θ² = −det Ω, which
 * is the same both ways.
 */
export function stepSlab(slab: LaneArray, wave: Wave, indices: LaneArray, nodeCount: Int = FEW_NODES): void {
  findIndices(slab, nodeCount, wave, indices);
  const kh = wave[1] * (slab[TOP] - slab[BOTTOM]);
  slab[PHASE] = kh * indices[MEAN + EXCESS];
  slab[LOSS] = -kh * indices[MEAN + EXCESS + 1];

  const pRe = kh * indices[MEAN + P + 1];
  const pIm = -kh * indices[MEAN + P];
  const bRe = kh * indices[MEAN + B + 1];
  const bIm = -kh * indices[MEAN + B];
  const cRe = kh * indices[MEAN + C + 1];
  const cIm = -kh * indices[MEAN + C];
  slab[PHASE_MOMENT] = kh * indices[MOMENT + EXCESS];
  // A′/12 is the first moment, downward.
  const dpRe = -kh * indices[MOMENT + P + 1];
  const dpIm = kh * indices[MOMENT + P];
  const dbRe = -kh * indices[MOMENT + B + 1];
  const dbIm = kh * indices[MOMENT + B];
  const dcRe = -kh * indices[MOMENT + C + 1];
  const dcIm = kh * indices[MOMENT + C];

  // The commutator, in the same form [[q, e], [f, −q]].
  const qRe = bRe * dcRe - bIm * dcIm - (dbRe * cRe - dbIm * cIm);
  const qIm = bRe * dcIm + bIm * dcRe - (dbRe * cIm + dbIm * cRe);
  const eRe = TWO * (pRe * dbRe - pIm * dbIm - (dpRe * bRe - dpIm * bIm));
  const eIm = TWO * (pRe * dbIm + pIm * dbRe - (dpRe * bIm + dpIm * bRe));
  const fRe = TWO * (cRe * dpRe - cIm * dpIm - (dcRe * pRe - dcIm * pIm));
  const fIm = TWO * (cRe * dpIm + cIm * dpRe - (dcRe * pIm + dcIm * pRe));

  let tRe = pRe * pRe - pIm * pIm + bRe * cRe - bIm * cIm + qRe * qRe - qIm * qIm + eRe * fRe - eIm * fIm;
  let tIm = TWO * (pRe * pIm + qRe * qIm) + bRe * cIm + bIm * cRe + eRe * fIm + eIm * fRe;
  let size = abs(tRe) + abs(tIm);
  slab[HALF_RETARDANCE_SQUARED] = size;

  // Both functions are Taylor series in θ². A larger θ than they serve is halved first, and doubled back.
  let doublings = ZERO;
  for (let round = 0; round < MOST_DOUBLINGS && inAnyLane(size > splat(SERIES_REACH)); round++) {
    const isLarge = size > splat(SERIES_REACH);
    const shrink = choose(isLarge, splat(1 / 4), ONE);
    doublings += choose(isLarge, ONE, ZERO);
    size *= shrink;
    tRe *= shrink;
    tIm *= shrink;
  }
  const t2Re = tRe * tRe - tIm * tIm;
  const t2Im = TWO * tRe * tIm;
  const t3Re = t2Re * tRe - t2Im * tIm;
  const t3Im = t2Re * tIm + t2Im * tRe;
  const t4Re = t2Re * t2Re - t2Im * t2Im;
  const t4Im = TWO * t2Re * t2Im;
  const t5Re = t2Re * t3Re - t2Im * t3Im;
  const t5Im = t2Re * t3Im + t2Im * t3Re;
  let coshRe = ONE + coshTerms(tRe, t2Re, t3Re, t4Re, t5Re);
  let coshIm = coshTerms(tIm, t2Im, t3Im, t4Im, t5Im);
  let sRe = ONE + sinhTerms(tRe, t2Re, t3Re, t4Re, t5Re);
  let sIm = sinhTerms(tIm, t2Im, t3Im, t4Im, t5Im);
  for (; inAnyLane(doublings > ZERO); doublings -= ONE) {
    const isHalved = doublings > ZERO;
    const nextS = sRe * coshRe - sIm * coshIm;
    const nextCosh = TWO * (coshRe * coshRe - coshIm * coshIm) - ONE;
    sIm = choose(isHalved, sRe * coshIm + sIm * coshRe, sIm);
    sRe = choose(isHalved, nextS, sRe);
    coshIm = choose(isHalved, TWO * TWO * coshRe * coshIm, coshIm);
    coshRe = choose(isHalved, nextCosh, coshRe);
  }

  let sign = -ONE;
  for (let to = DOWN; to <= UP; to += UP - DOWN, sign = -sign) {
    const diagonalRe = sRe * (pRe + sign * qRe) - sIm * (pIm + sign * qIm);
    const diagonalIm = sRe * (pIm + sign * qIm) + sIm * (pRe + sign * qRe);
    slab[to] = coshRe + diagonalRe;
    slab[to + 1] = coshIm + diagonalIm;
    slab[to + 2] = sRe * (bRe + sign * eRe) - sIm * (bIm + sign * eIm);
    slab[to + 3] = sRe * (bIm + sign * eIm) + sIm * (bRe + sign * eRe);
    slab[to + 4] = sRe * (cRe + sign * fRe) - sIm * (cIm + sign * fIm);
    slab[to + 5] = sRe * (cIm + sign * fIm) + sIm * (cRe + sign * fRe);
    slab[to + 6] = coshRe - diagonalRe;
    slab[to + 7] = coshIm - diagonalIm;
  }
}
