import { GAUSS_OFFSET } from '../base/gauss-rule.js';
import { SAMPLE_SIZE } from '../plasma/sample.js';
import type { PathMedium } from './ray.js';
import { BOTTOM, SAMPLES, SLAB_SIZE, TOP } from './slab-record.js';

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
