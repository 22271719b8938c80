import { clearParts, copyParts, gatherParts, scatterParts, splatParts } from '../base/copy.simd.js';
import { log } from '../base/elementary.simd.js';
import {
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
  sqrt,
  TWO,
  ZERO,
} from '../base/lanes.js';
import { addProduct } from '../base/matrix.simd.js';
import { TWO_PI } from '../plasma/constants.js';
import { JONES_SIZE, LOG_SCALE, power, receive, transform } from '../plasma/jones.simd.js';
import { SAMPLE_SIZE } from '../plasma/sample.js';
import { CO_POLAR, TRANSFER_LOSS, TRANSFER_PHASE, TRANSFER_SIZE } from './band-series.simd.js';
import { BOTTOM, DELAY, DOWN, HALF_RETARDANCE_SQUARED, LOSS, PHASE, SAMPLES, SLAB_SIZE, UP } from './slab-record.js';
import { INDICES_SIZE, stepSlab, tune } from './step.simd.js';
import { FREQUENCY_STEP, stepAndTime } from './timing.simd.js';

export const MATRIX_SIZE = UP - DOWN;

/** Steps each of the slabs at one frequency, and with `timed` 1 times it too. Only slabs of three nodes can be timed. */
export function stepSlabs(records: Output, slabCount: Int, nodeCount: Int, omega: number, timed: Int): void {
  const slab = laneArray(SLAB_SIZE);
  const indices = laneArray(INDICES_SIZE);
  const wave = tune(laneArray(2), splat(omega));
  const raised = tune(laneArray(2), splat(omega * (1 + FREQUENCY_STEP)));
  const end = timed ? SLAB_SIZE : DELAY;
  for (let index = 0; index < slabCount; index += LANE_COUNT) {
    // A spare lane repeats the last item, since nonsense there would be slow to step.
    const stride = index + 1 < slabCount ? SLAB_SIZE : 0;
    gatherParts(records, index * SLAB_SIZE, stride, slab, 0, SAMPLES + nodeCount * SAMPLE_SIZE);
    if (timed) stepAndTime(slab, wave, raised, indices);
    else stepSlab(slab, wave, indices, nodeCount);
    scatterParts(records, index * SLAB_SIZE, stride, slab, PHASE, end);
  }
}

/** Writes the transfer of an echo, given the round trip's shared phase and loss. */
export function hear(sent: LaneArray, echo: LaneArray, phase: Lanes, loss: Lanes, out: LaneArray, to: Int): void {
  const size = sqrt(power(echo));
  out[to + TRANSFER_PHASE] = phase;
  out[to + TRANSFER_LOSS] = loss - (echo[LOG_SCALE] + log(size));
  receive(sent, echo, out, to + CO_POLAR);
  for (let part = CO_POLAR; part < TRANSFER_SIZE; part++) out[to + part] *= ONE / size;
}

/** In radians and nepers. It is lost in the rounding of the other slabs' sums. */
const NOTHING: number = 1e-12;

/** Whether a stepped slab holds next to no plasma, as beneath the lowest layer. */
function isEmpty(records: Input, at: Int): boolean {
  return (
    Math.abs(records[at + PHASE]) + records[at + LOSS] < NOTHING &&
    records[at + HALF_RETARDANCE_SQUARED] < NOTHING * NOTHING
  );
}

/**
 * Steps the slabs at each frequency, takes the launch down and back, and writes the transfers from `out[to]` on. The ray's
 * bending adds its own phase each way. `returns` keeps the matrices for the way up.
 */
export function roundTrips(
  records: Input,
  frequencies: Input,
  launch: Input,
  out: Output,
  halfRetardances: Output,
  returns: LaneArray,
  slabCount: Int,
  nodeCount: Int,
  frequencyCount: Int,
  to: Int,
  bendingPhase: number,
): void {
  const slab = laneArray(SLAB_SIZE);
  const indices = laneArray(INDICES_SIZE);
  const wave = laneArray(2);
  const echo = laneArray(JONES_SIZE);
  const sent = laneArray(JONES_SIZE);
  const transfer = laneArray(TRANSFER_SIZE);
  for (let part = 0; part < JONES_SIZE; part++) sent[part] = splat(launch[part]);
  for (let frequency = 0; frequency < frequencyCount; frequency += LANE_COUNT) {
    const stride = frequency + 1 < frequencyCount ? 1 : 0;
    tune(wave, splat(TWO_PI) * gather(frequencies, frequency, stride));
    for (let part = 0; part < JONES_SIZE; part++) echo[part] = sent[part];
    let phase = splat(bendingPhase);
    let loss = ZERO;
    let halfRetardance = ZERO;
    let crossed = 0;
    for (let at = 0; at < slabCount * SLAB_SIZE; at += SLAB_SIZE) {
      if (isEmpty(records, at)) continue;
      splatParts(records, at, slab, 0, SAMPLES + nodeCount * SAMPLE_SIZE);
      stepSlab(slab, wave, indices, nodeCount);
      transform(echo, slab, DOWN);
      for (let part = 0; part < MATRIX_SIZE; part++) returns[crossed + part] = slab[UP + part];
      crossed += MATRIX_SIZE;
      phase += slab[PHASE];
      loss += slab[LOSS];
      halfRetardance += sqrt(slab[HALF_RETARDANCE_SQUARED]);
    }
    for (let at = crossed - MATRIX_SIZE; at >= 0; at -= MATRIX_SIZE) transform(echo, returns, at);

    hear(sent, echo, TWO * phase, TWO * loss, transfer, 0);
    scatterParts(out, to + frequency * TRANSFER_SIZE, stride * TRANSFER_SIZE, transfer, 0, TRANSFER_SIZE);
    scatter(halfRetardances, frequency, stride, TWO * halfRetardance);
  }
}

/** Writes the two matrices for a wave that meets `upper` first going down, and `lower` first going up. */
export function joinPairs(upper: Input, upperAt: Int, lower: Input, lowerAt: Int, pair: Output): void {
  clearParts(pair, 0, 0, 2 * MATRIX_SIZE);
  addProduct(pair, lower, lowerAt, upper, upperAt);
  addProduct(pair, upper, upperAt + MATRIX_SIZE, lower, lowerAt + MATRIX_SIZE, MATRIX_SIZE);
}

/**
 * Joins runs of stepped slabs into thicker ones, none of which gains a retardance over `largest` by it. Those keep only
 * what a packet needs to cross them untimed. It gives the offset past the last.
 */
export function joinSlabs(records: Input, joined: Output, end: Int, largest: number): Int {
  const pair = numberArray(2 * MATRIX_SIZE);
  let to = -SLAB_SIZE;
  let retardance: number = 0;
  for (let at = 0; at < end; at += SLAB_SIZE) {
    const own = 2 * Math.sqrt(records[at + HALF_RETARDANCE_SQUARED]);
    retardance += own;
    if (to < 0 || retardance > largest) {
      to += SLAB_SIZE;
      retardance = own;
      copyParts(records, at, joined, to, 0, DELAY);
      clearParts(joined, to, DELAY, SLAB_SIZE);
    } else {
      joinPairs(joined, to + DOWN, records, at + DOWN, pair);
      copyParts(pair, 0, joined, to + DOWN, 0, 2 * MATRIX_SIZE);
      joined[to + BOTTOM] = records[at + BOTTOM];
      joined[to + LOSS] += records[at + LOSS];
    }
  }
  return to + SLAB_SIZE;
}
