import {
  gather,
  type Input,
  type Int,
  LANE_COUNT,
  type LaneArray,
  laneArray,
  type Output,
  scatter,
  splat,
  sqrt,
  TWO,
  ZERO,
} from '../base/lanes.js';
import { JONES_SIZE, transform } from '../plasma/jones.simd.js';
import { DELAY, DOWN, HALF_RETARDANCE_SQUARED, LOSS, PHASE, SLAB_SIZE, UP } from './slab-record.js';
import { INDICES_SIZE, stepSlab, tune } from './step.simd.js';
import { FREQUENCY_STEP, stepAndTime } from './timing.simd.js';

/** What comes back at one frequency: its Jones vector, then the whole trip's shared phase, shared loss and half retardance. */
export const TRIP_PHASE = JONES_SIZE;
export const TRIP_LOSS = TRIP_PHASE + 1;
export const TRIP_HALF_RETARDANCE = TRIP_LOSS + 1;
export const TRIP_SIZE = TRIP_HALF_RETARDANCE + 1;
export const MATRIX_SIZE = UP - DOWN;

/** Steps each of the slabs at one frequency, and with `timed` 1 times it too. */
export function stepSlabs(records: Output, slabCount: Int, omega: number, timed: Int): void {
  const slab = laneArray(SLAB_SIZE);
  const indices = laneArray(INDICES_SIZE);
  const wave = tune(laneArray(2), splat(omega));
  const raised = tune(laneArray(2), splat(omega * (1 + FREQUENCY_STEP)));
  const end = timed ? SLAB_SIZE : DELAY;
  for (let index = 0; index < slabCount; index += LANE_COUNT) {
    // A spare lane repeats the last item, since nonsense there would be slow to step.
    const stride = index + 1 < slabCount ? SLAB_SIZE : 0;
    for (let part = 0; part < PHASE; part++) slab[part] = gather(records, index * SLAB_SIZE + part, stride);
    if (timed) stepAndTime(slab, wave, raised, indices);
    else stepSlab(slab, wave, indices);
    for (let part = PHASE; part < end; part++) scatter(records, index * SLAB_SIZE + part, stride, slab[part]);
  }
}

/** Steps the slabs at each frequency, and takes the sent wave down and back. `returns` keeps the matrices for the way up. */
export function roundTrips(
  records: Input,
  omegas: Input,
  sent: Input,
  trips: Output,
  returns: LaneArray,
  slabCount: Int,
  frequencyCount: Int,
): void {
  const slab = laneArray(SLAB_SIZE);
  const indices = laneArray(INDICES_SIZE);
  const wave = laneArray(2);
  const echo = laneArray(JONES_SIZE);
  for (let frequency = 0; frequency < frequencyCount; frequency += LANE_COUNT) {
    tune(wave, gather(omegas, frequency, frequency + 1 < frequencyCount ? 1 : 0));
    for (let part = 0; part < JONES_SIZE; part++) echo[part] = splat(sent[part]);
    let phase = ZERO;
    let loss = ZERO;
    let halfRetardance = ZERO;
    for (let index = 0; index < slabCount; index++) {
      for (let part = 0; part < PHASE; part++) slab[part] = splat(records[index * SLAB_SIZE + part]);
      stepSlab(slab, wave, indices);
      transform(echo, slab, DOWN);
      for (let part = 0; part < MATRIX_SIZE; part++) returns[index * MATRIX_SIZE + part] = slab[UP + part];
      phase += slab[PHASE];
      loss += slab[LOSS];
      halfRetardance += sqrt(slab[HALF_RETARDANCE_SQUARED]);
    }
    for (let index = slabCount - 1; index >= 0; index--) transform(echo, returns, index * MATRIX_SIZE);

    const to = frequency * TRIP_SIZE;
    for (let part = 0; part < JONES_SIZE; part++) scatter(trips, to + part, TRIP_SIZE, echo[part]);
    scatter(trips, to + TRIP_PHASE, TRIP_SIZE, TWO * phase);
    scatter(trips, to + TRIP_LOSS, TRIP_SIZE, TWO * loss);
    scatter(trips, to + TRIP_HALF_RETARDANCE, TRIP_SIZE, TWO * halfRetardance);
  }
}
