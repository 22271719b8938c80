// The heart of the stepped solver. kernels/step.simd.ts is its fast form, and a test holds that to this.

import { complex, norm, scale } from '../../base/complex.js';
import type { Matrix } from '../../base/matrix.js';
import {
  commutator,
  exponential,
  IDENTITY,
  minus,
  plus,
  splitting,
  times,
  trace,
  traceless,
  ZERO_MATRIX,
} from '../../base/matrix.js';
import { LIGHT_SPEED } from '../../plasma/constants.js';
import { indexMatrix } from '../../plasma/permittivity.js';
import type { Slab, Step } from './slab.js';

/**
 * Solves da/ds = −ik·√M·a across one slab, for the Jones vector a.
 *
 * What the two modes share of √M − I is a multiple of I, so it is a plain integral. The traceless rest, A = −ik·h·(√M − n·I),
 * does not commute with itself at other heights. It takes the fourth-order Magnus rule, exp(Ā ∓ [Ā, A′]/12), where Ā is its mean
 * and A′ its slope along the way out (Blanes, Casas, Oteo and Ros 2009, doi:10.1016/j.physrep.2008.11.001).
 */
export function stepSlab(slab: Slab, omega: number): Step {
  const { top, bottom, rule, nodes } = slab;
  const kh = (omega / LIGHT_SPEED) * (top - bottom);

  // A slant ray spends longer at each height, by its secant. All else is as for a vertical one.
  const excesses = nodes.map((plasma) => times(complex(plasma.secant), minus(indexMatrix(plasma, omega), IDENTITY)));
  const integral = (weightOf: (node: number) => number): Matrix =>
    excesses.reduce((sum, excess, node) => plus(sum, excess, kh * weightOf(node)), ZERO_MATRIX);
  const mean = integral((node) => rule.weights[node]);
  const moment = integral((node) => rule.weights[node] * rule.offsets[node]);

  const shared = scale(trace(mean), 0.5);
  const a = times(complex(0, -1), traceless(mean));
  // The moment is upward, so it is −1/12 of the slope along the way out.
  const slopeOver12 = times(complex(0, 1), traceless(moment));
  const twist = commutator(a, slopeOver12);

  return {
    slab,
    top,
    bottom,
    phase: shared.re,
    loss: -shared.im,
    out: exponential(minus(a, twist)),
    back: exponential(plus(a, twist)),
    halfRetardance: norm(splitting(plus(a, twist))) ** 0.25,
    phaseMoment: trace(moment).re / 2,
    splittingAt: (node) => splitting(excesses[node]),
  };
}
