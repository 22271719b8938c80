import { complex } from '../../base/complex.js';
import type { Matrix } from '../../base/matrix.js';
import {
  determinant,
  IDENTITY,
  inverse,
  matrixAt,
  minus,
  plus,
  product,
  times,
  ZERO_MATRIX,
} from '../../base/matrix.js';
import { runKernel } from '../../kernels/run.js';
import { H_AT } from '../../kernels/taylor.simd.js';
import { LIGHT_SPEED, TWO_PI } from '../../plasma/constants.js';
import type { Plasma } from '../../plasma/plasma.js';
import type { Cubic } from './cubic.js';
import { fitCubic } from './cubic.js';

/** The wave matrix M of a plasma at one ω. */
export type WaveMatrix = (plasma: Plasma, omega: number) => Matrix;

/** How the plasma beyond one end of a solution carries waves. */
export interface WaveEnd {
  /** M^¼, which turns a forward wave's field into amplitudes normalised to power. */
  readonly rootOfIndex: Matrix;
  /** Where that plasma is not uniform, every wave's H has this matrix times its E besides. */
  readonly gradient?: Matrix;
}

const HALF = complex(0.5);

/**
 * Two independent solutions of the wave equation at one frequency, as the columns of E and H. They start at the far
 * end as waves that only leave, and are carried back to the source. In that direction the wanted solutions grow, so
 * evanescent layers are stable. After each step both are rescaled to a forward wave of unit size, which keeps them apart.
 */
export class Solution {
  /** Applied last to first, these carry the launched amplitudes to the transmitted ones. */
  readonly factors: Matrix[] = [];
  private e = IDENTITY;
  private h = IDENTITY;
  private readonly stepped = new Float64Array(2 * H_AT);

  constructor(
    private readonly waveMatrix: WaveMatrix,
    private readonly omega: number,
    { rootOfIndex, gradient = ZERO_MATRIX }: WaveEnd,
  ) {
    const e = inverse(rootOfIndex);
    this.rescale(e, plus(rootOfIndex, product(gradient, e)));
  }

  /** The wave matrix over a step, from the plasma at each of its NODES. */
  fit(nodes: readonly Plasma[]): Cubic {
    return fitCubic(nodes.map((plasma) => this.waveMatrix(plasma, this.omega)));
  }

  /** Goes back by so many metres, through a fitted plasma or else through vacuum. */
  step(length: number, cubic: Cubic | undefined, negligibleTerm: number): void {
    const { e, h, stepped } = this;
    const kh = (this.omega / LIGHT_SPEED) * length;
    if (cubic) {
      runKernel('taylorStep', stepped, cubic, e, h, kh, negligibleTerm);
      this.rescale(matrixAt(stepped, 0), matrixAt(stepped, H_AT));
    } else {
      const [cos, iSin] = [complex(Math.cos(kh)), complex(0, Math.sin(kh))];
      this.rescale(plus(times(cos, e), times(iSin, h)), plus(times(cos, h), times(iSin, e)));
    }
  }

  /** Ends at the source, and gives the matrix from launched amplitudes to reflected ones. */
  finish({ rootOfIndex, gradient = ZERO_MATRIX }: WaveEnd): Matrix {
    this.rescale(product(rootOfIndex, this.e), product(inverse(rootOfIndex), minus(this.h, product(gradient, this.e))));
    return times(HALF, minus(this.e, this.h));
  }

  /** The phase of the transmission's determinant, which is the two modes' phases added, to within whole turns. */
  get phase(): number {
    let phase = 0;
    for (const factor of this.factors) {
      const { re, im } = determinant(factor);
      phase += Math.atan2(im, re);
      phase -= TWO_PI * Math.round(phase / TWO_PI);
    }
    return phase;
  }

  /** Once it is finished: the matrix from launched amplitudes to transmitted ones. */
  get transmission(): Matrix {
    return this.factors.reduce(product);
  }

  private rescale(e: Matrix, h: Matrix): void {
    const factor = inverse(times(HALF, plus(e, h)));
    this.e = product(e, factor);
    this.h = product(h, factor);
    this.factors.push(factor);
  }
}
