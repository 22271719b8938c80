import type { Complex } from '../../base/complex.js';
import type { GaussRule } from '../../base/gauss-rule.js';
import type { Matrix } from '../../base/matrix.js';
import type { Plasma } from '../../plasma/plasma.js';
import type { PathMedium } from '../ray/ray.js';

/** A part of the path between two heights, and the plasma at its Gauss nodes from the top down. */
export interface Slab {
  readonly top: number;
  readonly bottom: number;
  readonly rule: GaussRule;
  readonly nodes: readonly Plasma[];
}

export const nodeHeight = (top: number, bottom: number, offset: number): number =>
  (top + bottom) / 2 + (top - bottom) * offset;

export function sampleSlab(medium: PathMedium, top: number, bottom: number, rule: GaussRule): Slab {
  return { top, bottom, rule, nodes: rule.offsets.map((offset) => medium.plasmaAt(nodeHeight(top, bottom, offset))) };
}

/** What one crossing does to a wave. Heights count from the far end, so the way out is down. */
export interface Passage {
  readonly top: number;
  readonly bottom: number;
  /** The phase lag in radians and the loss in nepers, beyond vacuum, that both modes share. */
  readonly phase: number;
  readonly loss: number;
  /** The Jones matrices that do the rest, going out and coming back. */
  readonly out: Matrix;
  readonly back: Matrix;
  readonly timing?: Timing;
}

/** What a second step shows, at a slightly higher frequency. */
export interface Timing {
  /** How much higher, as ω. */
  readonly rise: number;
  /** The group delay beyond vacuum that both modes share, in seconds. */
  readonly delay: number;
  /** The slow mode's lag behind the fast, in radians. */
  readonly modePhase: number;
  /** The Jones matrices at that frequency, from which a launch's own delay follows. */
  readonly out: Matrix;
  readonly back: Matrix;
}

/** A slab that is solved at one frequency. */
export interface Step extends Passage {
  readonly slab: Slab;
  /** Half the size of the complex phase between the modes. */
  readonly halfRetardance: number;
  /** The first moment of the shared phase about the slab's middle, upward and in thicknesses. */
  readonly phaseMoment: number;
  /** ((n₁ − n₂)/2)² at a node, times the square of the secant. */
  splittingAt(node: number): Complex;
}
