// Steps many slabs at once in the kernel, which is held to step.ts.

import type { Complex } from '../../base/complex.js';
import { complex } from '../../base/complex.js';
import { THREE_NODES } from '../../base/gauss-rule.js';
import type { Matrix } from '../../base/matrix.js';
import { matrixAt } from '../../base/matrix.js';
import { runKernel } from '../../kernels/run.js';
import {
  DOWN,
  HALF_RETARDANCE,
  LOSS,
  PHASE,
  PHASE_MOMENT,
  SPLITTINGS,
  STEP_SIZE,
  UP,
} from '../../kernels/step.simd.js';
import { LIGHT_SPEED } from '../../plasma/constants.js';
import type { Slab, Step } from './slab.js';

/** Slabs of one rule, as the kernels take them. */
export function packSlabs(slabs: readonly Slab[]): { slabs: number[]; rule: number[] } {
  const numbers: number[] = [];
  for (const { top, bottom, nodes } of slabs) {
    numbers.push(top - bottom);
    for (const { plasmaOmegaSquared, collisionRate, gyroEast, gyroNorth, gyroUp, secant } of nodes)
      numbers.push(plasmaOmegaSquared, collisionRate, gyroEast, gyroNorth, gyroUp, secant);
  }
  const { weights, offsets } = slabs[0]?.rule ?? THREE_NODES;
  return { slabs: numbers, rule: weights.concat(offsets) };
}

class KernelStep implements Step {
  constructor(
    readonly slab: Slab,
    private readonly numbers: Float64Array,
    private readonly at: number,
  ) {}

  get top(): number {
    return this.slab.top;
  }
  get bottom(): number {
    return this.slab.bottom;
  }
  get phase(): number {
    return this.numbers[this.at + PHASE];
  }
  get loss(): number {
    return this.numbers[this.at + LOSS];
  }
  get phaseMoment(): number {
    return this.numbers[this.at + PHASE_MOMENT];
  }
  get halfRetardance(): number {
    return this.numbers[this.at + HALF_RETARDANCE];
  }
  get out(): Matrix {
    return matrixAt(this.numbers, this.at + DOWN);
  }
  get back(): Matrix {
    return matrixAt(this.numbers, this.at + UP);
  }

  splittingAt(node: number): Complex {
    const at = this.at + SPLITTINGS + 2 * node;
    return complex(this.numbers[at], this.numbers[at + 1]);
  }
}

/** For each ω, the steps of all the slabs. */
export function stepSlabs(slabs: readonly Slab[], omegas: readonly number[]): Step[][] {
  const packed = packSlabs(slabs);
  const numbers = new Float64Array(omegas.length * slabs.length * STEP_SIZE);
  runKernel('stepSlabs', numbers, packed.slabs, packed.rule, omegas, LIGHT_SPEED);
  return omegas.map((_, one) =>
    slabs.map((slab, at) => new KernelStep(slab, numbers, (one * slabs.length + at) * STEP_SIZE)),
  );
}
