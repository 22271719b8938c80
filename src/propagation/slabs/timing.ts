import type { Complex } from '../../base/complex.js';
import { sqrt } from '../../base/complex.js';
import { THREE_NODES } from '../../base/gauss-rule.js';
import { LIGHT_SPEED } from '../../plasma/constants.js';
import { stepSlabs } from './bulk-step.js';
import type { Passage, Slab, Step, Timing } from './slab.js';

/** The relative rise in frequency that differentiates the phase. It rises, so it never crosses a cutoff. */
export const FREQUENCY_STEP = 1 / 2 ** 26;

export const raised = (omega: number): number => omega * (1 + FREQUENCY_STEP);

export type Timed<Kind extends Passage = Step> = Kind & { readonly timing: Timing };

/** Re(n₁ − n₂), with the less absorbed mode first. */
function birefringence(splitting: Complex): number {
  return 2 * sqrt(splitting).re * (splitting.im < 0 ? -1 : 1);
}

/**
 * The mean of |f|, from f at the three nodes. Where f changes sign, |f| has a kink that the rule could miss near an end.
 * So the parabola through the nodes is integrated on each side of its root.
 */
function meanSize(first: number, middle: number, last: number): number {
  const [offset] = THREE_NODES.offsets;
  const slope = (last - first) / (2 * offset);
  const bend = (first + last - 2 * middle) / (2 * offset * offset);
  const whole = middle + bend / 12;
  if (Math.abs(middle + bend / 4) >= Math.abs(slope) / 2) return Math.abs(whole);
  const reach = Math.sqrt(slope * slope - 4 * bend * middle);
  const root = (-2 * middle) / (slope + (slope < 0 ? -reach : reach));
  const upToRoot = middle * (root + 1 / 2) + (slope * (root ** 2 - 1 / 4)) / 2 + (bend * (root ** 3 + 1 / 8)) / 3;
  return Math.abs(upToRoot) + Math.abs(whole - upToRoot);
}

/** The mean of |Re(n₁ − n₂)| over a slab of three nodes. */
function meanBirefringence(step: Step): number {
  const { weights } = THREE_NODES;
  const values = weights.map((_, node) => birefringence(step.splittingAt(node)));
  // Near ν = ω the modes differ more in loss than in phase, and the slow wave becomes the fast one. Elsewhere a change of
  // sign only swaps their names.
  if (step.splittingAt(1).re < 0) return meanSize(values[0], values[1], values[2]);
  return values.reduce((sum, value, node) => sum + weights[node] * Math.abs(value), 0);
}

/** Gives a step its group delay dφ/dω, from the same slab's step at the raised frequency. */
export function timed(step: Step, higher: Step, omega: number): Timed {
  const rise = omega * FREQUENCY_STEP;
  const delay = (higher.phase - step.phase) / rise;
  const modePhase = (omega / LIGHT_SPEED) * (step.top - step.bottom) * meanBirefringence(step);
  return Object.assign(step, { timing: { rise, delay, modePhase, out: higher.out, back: higher.back } });
}

/** Slabs of three nodes, stepped and timed in the kernel. */
export function timeSlabs(slabs: readonly Slab[], omega: number): Timed[] {
  const [steps, higher] = stepSlabs(slabs, [omega, raised(omega)]);
  return steps.map((step, at) => timed(step, higher[at], omega));
}
