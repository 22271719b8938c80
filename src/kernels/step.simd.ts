// The fast form of `stepSlab` in propagation/slabs/step.ts, which has the derivation. A test holds this to that.
import { B, C, EXCESS, INDEX_SIZE, indexMatrices, P, PLASMA_SIZE, TERMS_SIZE } from './index-matrix.simd.js';
import type { Input, Int, LaneArray, Lanes, Output } from './lanes.js';
import {
  abs,
  choose,
  gather,
  HALF,
  inAnyLane,
  LANE_COUNT,
  laneArray,
  ONE,
  scatter,
  splat,
  sqrt,
  TWO,
  ZERO,
} from './lanes.js';

export const MOST_NODES = 5;
export const MATRIX_SIZE = 8;

/** A step is these numbers. The interface `Step` says what each means. */
export const PHASE = 0;
export const LOSS = 1;
export const PHASE_MOMENT = 2;
export const HALF_RETARDANCE = 3;
export const DOWN = 4;
export const UP = DOWN + MATRIX_SIZE;
/** Only of the first three nodes, since only slabs of three are timed. */
export const SPLITTINGS = UP + MATRIX_SIZE;
const TIMED_NODES = 3;
export const STEP_SIZE = SPLITTINGS + 2 * TIMED_NODES;

/** The indices are those at each node, then their mean, and then their first moment. */
const MEAN = MOST_NODES * INDEX_SIZE;
const MOMENT = MEAN + INDEX_SIZE;
export const INDICES_SIZE = MOMENT + INDEX_SIZE;
/** Up to this θ², six terms give cosh θ and sinh θ / θ to 10⁻¹⁵. */
const SERIES_REACH: number = 1 / 16;
/** This limit ends the halving of a θ that has overflowed. */
const MOST_DOUBLINGS = 40;

/** A rule is its nodes' weights and then their offsets. A slab is its thickness and then the plasma at each node. */
export function slabSizeFor(rule: Input): Int {
  return 1 + (rule.length >> 1) * PLASMA_SIZE;
}

/** The nodes lie in pairs about a middle one, so each pair shares a weight. */
function integrate(indices: LaneArray, rule: Input): void {
  const count = rule.length >> 1;
  const middle = count >> 1;
  for (let part = 0; part < INDEX_SIZE; part++) {
    let mean = splat(rule[middle]) * indices[middle * INDEX_SIZE + part];
    let moment = ZERO;
    for (let node = 0; node < middle; node++) {
      const upper = indices[node * INDEX_SIZE + part];
      const lower = indices[(count - 1 - node) * INDEX_SIZE + part];
      mean += splat(rule[node]) * (upper + lower);
      moment += splat(rule[node] * rule[count + node]) * (upper - lower);
    }
    indices[MEAN + part] = mean;
    indices[MOMENT + part] = moment;
  }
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

/** Writes all of one slab's step but its splittings. `terms` and `indices` are for its own use. */
export function stepSlab(
  slabs: Input,
  at: Int,
  stride: Int,
  rule: Input,
  omega: Lanes,
  k: Lanes,
  terms: LaneArray,
  indices: LaneArray,
  step: LaneArray,
): void {
  indexMatrices(slabs, at + 1, stride, rule.length >> 1, omega, terms, indices);
  integrate(indices, rule);
  const kh = k * gather(slabs, at, stride);
  step[PHASE] = kh * indices[MEAN + EXCESS];
  step[LOSS] = -kh * indices[MEAN + EXCESS + 1];

  // The mean of A, as [[p, b], [c, −p]].
  const pRe = kh * indices[MEAN + P + 1];
  const pIm = -kh * indices[MEAN + P];
  const bRe = kh * indices[MEAN + B + 1];
  const bIm = -kh * indices[MEAN + B];
  const cRe = kh * indices[MEAN + C + 1];
  const cIm = -kh * indices[MEAN + C];
  step[PHASE_MOMENT] = kh * indices[MOMENT + EXCESS];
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
  step[HALF_RETARDANCE] = sqrt(size);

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
    step[to] = coshRe + diagonalRe;
    step[to + 1] = coshIm + diagonalIm;
    step[to + 2] = sRe * (bRe + sign * eRe) - sIm * (bIm + sign * eIm);
    step[to + 3] = sRe * (bIm + sign * eIm) + sIm * (bRe + sign * eRe);
    step[to + 4] = sRe * (cRe + sign * fRe) - sIm * (cIm + sign * fIm);
    step[to + 5] = sRe * (cIm + sign * fIm) + sIm * (cRe + sign * fRe);
    step[to + 6] = coshRe - diagonalRe;
    step[to + 7] = coshIm - diagonalIm;
  }
}

/** p² + bc, at each node. */
function writeSplittings(indices: LaneArray, step: LaneArray): void {
  for (let node = 0; node < TIMED_NODES; node++) {
    const p = node * INDEX_SIZE + P;
    const b = node * INDEX_SIZE + B;
    const c = node * INDEX_SIZE + C;
    const square = indices[p] * indices[p] - indices[p + 1] * indices[p + 1];
    step[SPLITTINGS + 2 * node] = square + indices[b] * indices[c] - indices[b + 1] * indices[c + 1];
    step[SPLITTINGS + 2 * node + 1] =
      TWO * indices[p] * indices[p + 1] + indices[b] * indices[c + 1] + indices[b + 1] * indices[c];
  }
}

/** Writes the step of each slab at the first ω, then of each at the next, and so on. */
export function stepSlabs(steps: Output, slabs: Input, rule: Input, omegas: Input, lightSpeed: number): void {
  const slabSize = slabSizeFor(rule);
  const count = slabs.length / slabSize;
  const terms = laneArray(MOST_NODES * TERMS_SIZE);
  const indices = laneArray(INDICES_SIZE);
  const step = laneArray(STEP_SIZE);
  for (let one = 0; one < omegas.length; one++) {
    for (let slab = 0; slab < count; slab += LANE_COUNT) {
      // A spare lane repeats the last slab, since nonsense there would be slow to step.
      const next = slab + 1 < count ? 1 : 0;
      stepSlab(
        slabs,
        slab * slabSize,
        next * slabSize,
        rule,
        splat(omegas[one]),
        splat(omegas[one] / lightSpeed),
        terms,
        indices,
        step,
      );
      writeSplittings(indices, step);
      for (let part = 0; part < STEP_SIZE; part++)
        scatter(steps, (one * count + slab) * STEP_SIZE + part, next * STEP_SIZE, step[part]);
    }
  }
}
