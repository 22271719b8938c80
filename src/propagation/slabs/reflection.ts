import type { Complex } from '../../base/complex.js';
import { FIVE_NODES } from '../../base/gauss-rule.js';
import { inset } from '../../medium/medium.js';
import { LIGHT_SPEED } from '../../plasma/constants.js';
import { modesOf } from '../../plasma/modes.js';
import type { PathMedium } from '../ray/ray.js';
import { raySine, verticalWaveNumber } from './parting.js';
import type { Slab } from './slab.js';
import { nodeHeight } from './slab.js';

/** Reflecting 0.58% of the power on each leg costs 0.05 dB in all. The estimate is rough, so it warns at a third. */
const TRUSTED_ERROR = 0.002;

/**
 * What stepping leaves out for one characteristic wave, from the first terms of Bremmer's series (Bremmer 1951,
 * Comm. Pure Appl. Math. 4, 105). The first is the reflection r = ∫ (n′/2n)·exp(−2iφ) dz. The second,
 * ∫ n′²/(8kn³) dz, changes the phase of the wave that goes on, and in a lossy medium its loss.
 */
class BremmerSeries {
  /** The largest |r|² along the path, so that no lucky cancellation hides it. */
  reflected = 0;
  /** The sum of |r| over the jumps, which is their reflection at a frequency where they are all in phase. */
  jumps = 0;
  secondOrderPhase = 0;
  secondOrderLoss = 0;
  indexRe = Number.NaN;
  indexIm = Number.NaN;
  private phase = 0;
  private sumRe = 0;
  private sumIm = 0;

  /** Goes on by `kh` radians of vacuum, to where the index is this one. */
  advance(kh: number, { re, im }: Complex): void {
    const isFirst = Number.isNaN(this.indexRe);
    const lastRe = isFirst ? re : this.indexRe;
    const lastIm = isFirst ? im : this.indexIm;
    this.indexRe = re;
    this.indexIm = im;
    const turn = (kh * (lastRe + re)) / 2;
    this.phase += turn;
    // Fresnel's coefficient for the change, (n₁ − n₂) / (n₁ + n₂).
    const below = (lastRe + re) ** 2 + (lastIm + im) ** 2;
    const stepRe = ((lastRe - re) * (lastRe + re) + (lastIm - im) * (lastIm + im)) / below;
    const stepIm = ((lastIm - im) * (lastRe + re) - (lastRe - re) * (lastIm + im)) / below;
    if (stepRe === 0 && stepIm === 0) return;
    // A jump has no second term, and a change steeper than itself is as good as one.
    if (turn * turn > stepRe * stepRe + stepIm * stepIm) {
      const weight = re / (re * re + im * im) / turn;
      const squareRe = stepRe * stepRe - stepIm * stepIm;
      const squareIm = 2 * stepRe * stepIm;
      this.secondOrderPhase += weight * (squareRe * re + squareIm * im);
      this.secondOrderLoss += weight * (squareIm * re - squareRe * im);
    } else {
      this.jumps += Math.sqrt(stepRe * stepRe + stepIm * stepIm);
    }
    const spread = turn > 0 ? Math.sin(turn) / turn : 1;
    const cos = spread * Math.cos(2 * this.phase - turn);
    const sin = spread * Math.sin(2 * this.phase - turn);
    this.sumRe += stepRe * cos + stepIm * sin;
    this.sumIm += stepIm * cos - stepRe * sin;
    const own = spread * spread * (stepRe * stepRe + stepIm * stepIm);
    this.reflected = Math.max(this.reflected, own, this.sumRe * this.sumRe + this.sumIm * this.sumIm);
  }
}

/** Follows both characteristic waves down through the slabs, and estimates what stepping leaves out. */
export class ReflectionEstimate {
  private readonly first = new BremmerSeries();
  private readonly second = new BremmerSeries();
  private readonly mayJump: boolean;
  private height: number;

  constructor(
    private readonly medium: PathMedium,
    private readonly omega: number,
  ) {
    this.mayJump = medium.finestScale === 0;
    this.height = medium.top;
  }

  /** Whether it may change a loss by 0.05 dB, or an angle by 0.5°. */
  get matters(): boolean {
    const { first, second } = this;
    const lossError = Math.max(...[first, second].map((mode) => mode.reflected + Math.abs(mode.secondOrderLoss)));
    return !(Math.max(lossError, Math.abs(first.secondOrderPhase - second.secondOrderPhase)) <= TRUSTED_ERROR);
  }

  /** Whether it already matters, whatever the later slabs hold. */
  get isCertain(): boolean {
    return Math.max(this.first.reflected, this.second.reflected) > TRUSTED_ERROR;
  }

  /** Whether it matters anywhere in a band that starts here. Edges whose reflections cancel at one frequency add at another. */
  get mattersInBand(): boolean {
    return this.matters || Math.max(this.first.jumps, this.second.jumps) ** 2 > TRUSTED_ERROR;
  }

  /** A thin slab is known by its middle and its edges. One of five nodes is too thick for that, so all of those are taken. */
  cross({ top, bottom, rule, nodes }: Slab): void {
    const isThick = rule === FIVE_NODES;
    if (this.mayJump || top === this.medium.top) this.reach(top - inset(top - bottom));
    for (const [node, offset] of rule.offsets.entries())
      if (isThick || offset === 0) this.reach(nodeHeight(top, bottom, offset), nodes[node]);
    if (!isThick || this.mayJump || bottom === 0) this.reach(bottom + inset(top - bottom));
  }

  private reach(height: number, plasma = this.medium.plasmaAt(height)): void {
    const { first, second, omega } = this;
    const { squares } = modesOf(plasma, omega);
    // On a slant path, q reflects as the index does on a vertical one.
    const sine = raySine(plasma, omega);
    const one = verticalWaveNumber(squares[0], sine);
    const other = verticalWaveNumber(squares[1], sine);
    // The modes' names can change places, so each series takes the one that continues it.
    const isSwapped =
      (one.re - other.re) * (first.indexRe - second.indexRe) + (one.im - other.im) * (first.indexIm - second.indexIm) <
      0;
    const kh = (omega / LIGHT_SPEED) * (this.height - height);
    (isSwapped ? second : first).advance(kh, one);
    (isSwapped ? first : second).advance(kh, other);
    this.height = height;
  }
}
