// The fast form of taking a launch through stepped slabs and back, at many frequencies.

import { nearest } from './elementary.simd.js';
import { TERMS_SIZE } from './index-matrix.simd.js';
import type { Input, Int, LaneArray, Lanes, Output } from './lanes.js';
import {
  choose,
  exponentOf,
  gather,
  HALF,
  inAnyLane,
  LANE_COUNT,
  laneArray,
  scatter,
  splat,
  TWO,
  twoTo,
  ZERO,
} from './lanes.js';
import {
  DOWN,
  HALF_RETARDANCE,
  INDICES_SIZE,
  LOSS,
  MATRIX_SIZE,
  MOST_NODES,
  PHASE,
  STEP_SIZE,
  slabSizeFor,
  stepSlab,
  UP,
} from './step.simd.js';

/** What comes back at one frequency: a Jones vector of five numbers, and then sums over the whole round trip. */
const JONES_SIZE = 5;
export const TRIP_PHASE = JONES_SIZE;
export const TRIP_LOSS = 6;
export const TRIP_HALF_RETARDANCE = 7;
export const TRIP_SIZE = 8;

const LOG_SCALE = 4;
/** Amplitudes are rescaled once their power is this far from 1, long before it could overflow or underflow. */
const SAFE_POWER: number = 1e100;

function transform(wave: LaneArray, matrices: LaneArray, at: Int): void {
  const aRe = wave[0];
  const aIm = wave[1];
  const cRe = wave[2];
  const cIm = wave[3];
  wave[0] = matrices[at] * aRe - matrices[at + 1] * aIm + matrices[at + 2] * cRe - matrices[at + 3] * cIm;
  wave[1] = matrices[at] * aIm + matrices[at + 1] * aRe + matrices[at + 2] * cIm + matrices[at + 3] * cRe;
  wave[2] = matrices[at + 4] * aRe - matrices[at + 5] * aIm + matrices[at + 6] * cRe - matrices[at + 7] * cIm;
  wave[3] = matrices[at + 4] * aIm + matrices[at + 5] * aRe + matrices[at + 6] * cIm + matrices[at + 7] * cRe;
  const power = aRe * aRe + aIm * aIm + cRe * cRe + cIm * cIm;
  if (inAnyLane(power > splat(SAFE_POWER)) || inAnyLane(power < splat(1 / SAFE_POWER))) rescale(wave, power);
}

/** Moves a power of two, which changes no digit, from the amplitudes into their common factor. */
function rescale(wave: LaneArray, power: Lanes): void {
  const excess = nearest(HALF * exponentOf(power));
  const moved = choose(power > splat(SAFE_POWER), excess, choose(power < splat(1 / SAFE_POWER), excess, ZERO));
  for (let part = 0; part < LOG_SCALE; part++) wave[part] *= twoTo(-moved);
  wave[LOG_SCALE] += moved * splat(Math.LN2);
}

/** Writes a trip for each ω. The slabs and the rule are as `stepSlabs` takes them. */
export function roundTrips(
  trips: Output,
  slabs: Input,
  rule: Input,
  omegas: Input,
  launch: Input,
  lightSpeed: number,
): void {
  const slabSize = slabSizeFor(rule);
  const terms = laneArray(MOST_NODES * TERMS_SIZE);
  const indices = laneArray(INDICES_SIZE);
  const step = laneArray(STEP_SIZE);
  const trip = laneArray(TRIP_SIZE);
  const returns = laneArray((slabs.length / slabSize) * MATRIX_SIZE);
  for (let one = 0; one < omegas.length; one += LANE_COUNT) {
    const stride = one + 1 < omegas.length ? 1 : 0;
    const omega = gather(omegas, one, stride);
    const k = omega / splat(lightSpeed);
    for (let part = 0; part < TRIP_SIZE; part++) trip[part] = splat(part < JONES_SIZE ? launch[part] : 0);
    let crossed = 0;
    for (let at = 0; at < slabs.length; at += slabSize, crossed += MATRIX_SIZE) {
      stepSlab(slabs, at, 0, rule, omega, k, terms, indices, step);
      transform(trip, step, DOWN);
      for (let part = 0; part < MATRIX_SIZE; part++) returns[crossed + part] = step[UP + part];
      trip[TRIP_PHASE] += TWO * step[PHASE];
      trip[TRIP_LOSS] += TWO * step[LOSS];
      trip[TRIP_HALF_RETARDANCE] += TWO * step[HALF_RETARDANCE];
    }
    for (let at = crossed - MATRIX_SIZE; at >= 0; at -= MATRIX_SIZE) transform(trip, returns, at);
    for (let part = 0; part < TRIP_SIZE; part++) scatter(trips, one * TRIP_SIZE + part, stride * TRIP_SIZE, trip[part]);
  }
}
