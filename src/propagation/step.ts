import { GAUSS_MIDDLE_WEIGHT, GAUSS_OFFSET, GAUSS_SIDE_WEIGHT } from '../base/gauss-rule.js';
import { meanSize } from '../base/quadrature.js';
import { LIGHT_SPEED } from '../plasma/constants.js';
import { EXCESS } from '../plasma/index-matrix.simd.js';
import { birefringence, isDichroic } from '../plasma/magnetoionic.js';
import { SAMPLE_SIZE } from '../plasma/sample.js';
import type { PathMedium } from './ray.js';
import { BOTTOM, DELAY, MODE_PHASE, SAMPLES, SLAB_SIZE, TOP } from './slab-record.js';
import { findIndices, LAST, MIDDLE, mean, type Wave } from './step.simd.js';

/** The height of one of a slab's three Gauss points, from the top down. */
const nodeOf = (slabs: Float64Array, at: number, node: number): number =>
  (slabs[at + TOP] + slabs[at + BOTTOM]) / 2 + (1 - node) * (slabs[at + TOP] - slabs[at + BOTTOM]) * GAUSS_OFFSET;

/** Samples the medium in a slab whose top and bottom are set. */
export function sampleSlab(medium: PathMedium, slabs: Float64Array, at: number): void {
  for (let node = 0; node < 3; node++) medium.sample(nodeOf(slabs, at, node), slabs, at + SAMPLES + node * SAMPLE_SIZE);
}

/** The same for the slabs between two offsets, all at once if the medium can. It writes over what lies beyond them. */
export function sampleSlabs(medium: PathMedium, slabs: Float64Array, from: number, to: number): void {
  if (!medium.sampleAll) {
    for (let at = from; at < to; at += SLAB_SIZE) sampleSlab(medium, slabs, at);
    return;
  }
  const count = (3 * (to - from)) / SLAB_SIZE;
  const heights = slabs.subarray(to, to + count);
  for (let at = from, one = 0; at < to; at += SLAB_SIZE)
    for (let node = 0; node < 3; node++) heights[one++] = nodeOf(slabs, at, node);
  medium.sampleAll(heights, slabs.subarray(to + count, to + count + count * SAMPLE_SIZE));
  for (let at = from, taken = to + count; at < to; at += SLAB_SIZE, taken += 3 * SAMPLE_SIZE)
    slabs.copyWithin(at + SAMPLES, taken, taken + 3 * SAMPLE_SIZE);
}

/** The relative rise in frequency that differentiates the phase. It rises, so it never crosses a cutoff. */
export const FREQUENCY_STEP = 2 ** -26;

/** Adds the group delay dφ/dω and the phase between the characteristic waves. Call it straight after `stepSlab`. */
export function timeSlab(slabs: Float64Array, at: number, wave: Wave, raised: Wave, indices: Float64Array): void {
  const thickness = slabs[at + TOP] - slabs[at + BOTTOM];
  const first = birefringence(indices, 0);
  const middle = birefringence(indices, MIDDLE);
  const last = birefringence(indices, LAST);
  // Near ν = ω the slow wave becomes the fast one. Elsewhere a change of sign only swaps their names.
  const split = isDichroic(indices, MIDDLE)
    ? meanSize(first, middle, last)
    : GAUSS_SIDE_WEIGHT * (Math.abs(first) + Math.abs(last)) + GAUSS_MIDDLE_WEIGHT * Math.abs(middle);
  slabs[at + MODE_PHASE] = wave[1] * thickness * split;
  const excess = mean(indices, EXCESS);
  findIndices(slabs, at, raised, indices);
  slabs[at + DELAY] = (thickness / LIGHT_SPEED) * (excess + (mean(indices, EXCESS) - excess) / FREQUENCY_STEP);
}
