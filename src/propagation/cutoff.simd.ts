import { BRACKET_SIZE, INSIDE, isWiderThan, narrow, nextProbe, openBracket } from '../base/bracket.simd.js';
import {
  choose,
  gather,
  HALF,
  type Input,
  type Int,
  LANE_COUNT,
  type LaneArray,
  type Lanes,
  laneArray,
  least,
  numberArray,
  type Output,
  scatter,
  splat,
  sqrt,
  TWO,
  unsplat,
  ZERO,
} from '../base/lanes.js';
import { sampleFormulas, WORK_PER_SAMPLE } from '../medium/formulas.simd.js';
import { COLLISION_RATE, gyroOmega, PLASMA_OMEGA_SQUARED, SAMPLE_SIZE } from '../plasma/sample.js';

/** A scan for a cutoff takes this many steps through each interval. */
export const STEPS_PER_INTERVAL = 3;
/** Maxima this far below the highest sample cannot overtake it. */
export const WORTH_REFINING: number = 0.8;
/** A maximum is placed to within this fraction of the two steps about it. */
export const PEAK_WIDTH: number = 1e-4;

/** The ω of the extraordinary wave's cutoff, at X = 1 − Y + Z². Collisions wash it out if X < 2Z. */
export function extraordinaryCutoff(samples: LaneArray, at: Int): Lanes {
  const rate = samples[at + COLLISION_RATE];
  const free = samples[at + PLASMA_OMEGA_SQUARED] - rate * rate;
  const half = HALF * gyroOmega(samples, at);
  const cutoff = least(sqrt(half * half + free) + half, samples[at + PLASMA_OMEGA_SQUARED] / (TWO * rate));
  return choose(free > ZERO, cutoff, ZERO);
}

/** The scan of a medium that is all formulas keeps three numbers for each point. */
const HEIGHT = 0;
const CUTOFF = 1;
const GYRO = 2;
const SCAN_SIZE = 3;
/** It needs this many for each breakpoint. */
export const INTERVAL_SIZE = STEPS_PER_INTERVAL * SCAN_SIZE;

/** Writes the highest of that cutoff along a path, and the highest gyrofrequency at its points, both as ω. */
export function scanFormulas(formulas: Input, breakpoints: Input, scan: Output, highest: Output, markCount: Int): void {
  const sample = laneArray(STEPS_PER_INTERVAL * SAMPLE_SIZE);
  const work = laneArray(STEPS_PER_INTERVAL * WORK_PER_SAMPLE);
  const bracket = numberArray(BRACKET_SIZE);
  const last = (markCount - 1) * INTERVAL_SIZE;
  for (let breakpoint = 1, at = 0; breakpoint < markCount; breakpoint++) {
    for (let step = 0; step < STEPS_PER_INTERVAL; step++, at += SCAN_SIZE)
      scan[at + HEIGHT] =
        breakpoints[breakpoint - 1] +
        ((breakpoints[breakpoint] - breakpoints[breakpoint - 1]) * step) / STEPS_PER_INTERVAL;
  }
  for (let step = 0; step < STEPS_PER_INTERVAL; step++)
    scan[last + step * SCAN_SIZE + HEIGHT] = breakpoints[markCount - 1];
  for (let first = 0; first <= last; first += LANE_COUNT * INTERVAL_SIZE) {
    const stride = first < last ? INTERVAL_SIZE : 0;
    for (let step = 0; step < STEPS_PER_INTERVAL; step++)
      sample[step * SAMPLE_SIZE + PLASMA_OMEGA_SQUARED] = gather(scan, first + step * SCAN_SIZE + HEIGHT, stride);
    sampleFormulas(formulas, sample, 0, STEPS_PER_INTERVAL, work);
    for (let step = 0; step < STEPS_PER_INTERVAL; step++) {
      scatter(scan, first + step * SCAN_SIZE + CUTOFF, stride, extraordinaryCutoff(sample, step * SAMPLE_SIZE));
      scatter(scan, first + step * SCAN_SIZE + GYRO, stride, gyroOmega(sample, step * SAMPLE_SIZE));
    }
  }
  let sampled: number = 0;
  let gyro: number = 0;
  for (let at = 0; at <= last; at += SCAN_SIZE) {
    sampled = Math.max(sampled, scan[at + CUTOFF]);
    gyro = Math.max(gyro, scan[at + GYRO]);
  }
  highest[0] = sampled;
  highest[1] = gyro;

  for (let at = 0; at <= last; at += SCAN_SIZE) {
    const below = at > 0 ? at - SCAN_SIZE : at;
    const above = at < last ? at + SCAN_SIZE : at;
    const value = scan[at + CUTOFF];
    if (value <= WORTH_REFINING * sampled || value < scan[below + CUTOFF] || value < scan[above + CUTOFF]) continue;
    openBracket(bracket, scan[below], scan[below + CUTOFF], scan[at], value, scan[above], scan[above + CUTOFF]);
    const width = PEAK_WIDTH * (scan[above] - scan[below]);
    while (isWiderThan(bracket, width)) {
      const probe = nextProbe(bracket, width);
      sample[PLASMA_OMEGA_SQUARED] = splat(probe);
      sampleFormulas(formulas, sample, 0, 1, work);
      narrow(bracket, probe, unsplat(extraordinaryCutoff(sample, 0)));
    }
    highest[0] = Math.max(highest[0], bracket[INSIDE + 1]);
  }
}
