import { accelerated, scratch } from '../../base/accelerated.js';
import { MOST_LANES } from '../../base/lanes.js';
import { determinantPhase, halfSum, inverse, type Matrix, product, zero } from '../../base/matrix.js';
import { addProduct } from '../../base/matrix.simd.js';
import { LIGHT_SPEED, TWO_PI } from '../../plasma/constants.js';
import type { WaveMatrix } from '../../plasma/permittivity.js';
import { fitCubic, NODES, vacuumStep } from './taylor.js';
import { H_AT, TERMS_SIZE, taylorStep } from './taylor.simd.js';

const stepField = accelerated({ taylorStep }, 'read', 'write', 'scratch');

/** How the plasma beyond one end of a solution carries waves. */
export interface WaveEnd {
  /** M^¼, which turns a forward wave's field into amplitudes normalised to power. */
  readonly rootOfIndex: Matrix;
  /** Where that plasma is not uniform, every wave's H has this matrix times its E besides. */
  readonly gradient?: Matrix;
}

/**
 * Two independent solutions of the wave equation at one frequency, as the columns of E and H. They start at the far
 * end as waves that only leave, and are carried back to the source. In that direction the wanted solutions grow, so
 * evanescent layers are stable. After each step both are rescaled to a forward wave of unit size, which keeps them apart.
 */
export class Solution {
  /** Applied last to first, these carry the launched amplitudes to the transmitted ones. Eight numbers each. */
  factors = new Float64Array(8 * 64);
  /** The offset just past the last factor. */
  end = 0;
  /** The wave matrix over the step last fitted, as the four matrix coefficients of a cubic. */
  readonly cubic = new Float64Array(8 * NODES.length);
  private readonly matrices = new Float64Array(8 * NODES.length);
  private readonly terms = scratch(MOST_LANES * TERMS_SIZE);
  private readonly factor = zero();
  private readonly spare = zero();
  private readonly field = new Float64Array(2 * H_AT);
  private readonly e: Matrix = this.field.subarray(0, H_AT);
  private readonly h: Matrix = this.field.subarray(H_AT);

  constructor(
    private readonly waveMatrix: WaveMatrix,
    private readonly omega: number,
    exit: WaveEnd,
  ) {
    this.h.set(exit.rootOfIndex);
    inverse(this.h, this.e);
    if (exit.gradient) addProduct(this.h, exit.gradient, 0, this.e, 0);
    this.rescale();
  }

  /** Takes the plasma at each of the NODES of a step. */
  fit(samples: readonly Float64Array[]): void {
    for (let node = 0; node < NODES.length; node++) this.waveMatrix(samples[node], this.omega, this.matrices, 8 * node);
    fitCubic(this.matrices, this.cubic);
  }

  /** Goes back by so many metres, through the plasma last fitted or through vacuum. */
  step(length: number, isVacuum: boolean, negligibleTerm: number): void {
    const kh = (this.omega / LIGHT_SPEED) * length;
    if (isVacuum) vacuumStep(kh, this.e, this.h);
    else stepField(this.cubic, this.field, this.terms, kh, negligibleTerm);
    this.rescale();
  }

  /** Ends at the source, and gives the matrix from launched amplitudes to reflected ones. */
  finish({ rootOfIndex, gradient }: WaveEnd): Matrix {
    if (gradient)
      addProduct(
        this.h,
        gradient.map((part) => -part),
        0,
        this.e,
        0,
      );
    this.e.set(product(rootOfIndex, this.e));
    this.h.set(product(inverse(rootOfIndex), this.h));
    this.rescale();
    return halfSum(this.e, this.h, -1);
  }

  /** The phase of the transmission's determinant, which is the two modes' phases added, to within whole turns. */
  get phase(): number {
    let phase = 0;
    for (let at = 0; at < this.end; at += 8) {
      phase += determinantPhase(this.factors.subarray(at, at + 8));
      phase -= TWO_PI * Math.round(phase / TWO_PI);
    }
    return phase;
  }

  /** Once it is finished: the matrix from launched amplitudes to transmitted ones. */
  get transmission(): Matrix {
    let [whole, spare]: Matrix[] = [this.factors.slice(0, 8), zero()];
    for (let at = 8; at < this.end; at += 8) {
      addProduct(spare.fill(0), whole, 0, this.factors, at);
      [whole, spare] = [spare, whole];
    }
    return whole;
  }

  private rescale(): void {
    const { e, h } = this;
    const factor = inverse(halfSum(e, h, 1, this.spare), this.factor);
    e.set(product(e, factor, this.spare));
    h.set(product(h, factor, this.spare));
    if (this.end === this.factors.length) {
      const full = this.factors;
      this.factors = new Float64Array(2 * full.length);
      this.factors.set(full);
    }
    this.factors.set(factor, this.end);
    this.end += 8;
  }
}
