import { cosineAndSine } from '../../base/elementary.simd.js';
import { inset } from '../../medium/medium.js';
import { INDEX_SIZE, indexMatrices } from '../../plasma/index-matrix.simd.js';
import { characteristicIndices } from '../../plasma/magnetoionic.js';
import { SAMPLE_SIZE, SECANT } from '../../plasma/sample.js';
import type { PathMedium } from '../ray/ray.js';
import { BOTTOM, MANY_NODES, SAMPLES, TOP } from '../slab-record.js';
import { nodeHeight, tune, type Wave } from '../step.simd.js';
import { rayIndex, toVerticalWaveNumbers } from './parting.js';

/** Reflecting 0.58% of the power on each leg costs 0.05 dB in all. The estimate is rough, so it warns at a third. */
const TRUSTED_ERROR = 0.002;
const NODES_DOWNWARD = [3, 0, 1, 2, 4];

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
  private readonly unit = new Float64Array(2);

  /** Goes on by `kh` radians of vacuum, to where the index is re + i·im. */
  advance(kh: number, re: number, im: number): void {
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
    const { unit } = this;
    cosineAndSine(turn, unit);
    const spread = turn > 0 ? unit[1] / turn : 1;
    cosineAndSine(2 * this.phase - turn, unit);
    const cos = spread * unit[0];
    const sin = spread * unit[1];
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
  private readonly wave: Wave;
  private readonly edge = new Float64Array(SAMPLE_SIZE);
  private readonly matrix = new Float64Array(INDEX_SIZE);
  private readonly indices = new Float64Array(4);
  private readonly mayJump: boolean;
  private height: number;

  constructor(
    private readonly medium: PathMedium,
    private readonly omega: number,
  ) {
    this.wave = tune(new Float64Array(2), omega);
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

  cross(slabs: Float64Array, at: number): void {
    const top = slabs[at + TOP];
    const bottom = slabs[at + BOTTOM];
    if (this.mayJump || at === 0) this.reachEdge(top - inset(top - bottom));
    this.reach((top + bottom) / 2, slabs, at + SAMPLES + SAMPLE_SIZE);
    this.reachEdge(bottom + inset(top - bottom));
  }

  /** A slab of five nodes is too thick to be known by its middle and its edge, so all its samples are taken. */
  crossThick(slabs: Float64Array, at: number): void {
    const top = slabs[at + TOP];
    const bottom = slabs[at + BOTTOM];
    if (at === 0) this.reachEdge(top - inset(top - bottom));
    for (const node of NODES_DOWNWARD)
      this.reach(nodeHeight(top, bottom, node, MANY_NODES), slabs, at + SAMPLES + node * SAMPLE_SIZE);
    if (bottom === 0) this.reachEdge(inset(top));
  }

  private reachEdge(height: number): void {
    this.medium.sample(height, this.edge, 0);
    this.reach(height, this.edge, 0);
  }

  private reach(height: number, samples: Float64Array, at: number): void {
    const { first, second, wave, indices: n } = this;
    indexMatrices(samples, at, 1, wave, this.matrix);
    characteristicIndices(this.matrix, n);
    // On a slant path, q reflects as the index does on a vertical one.
    if (samples[at + SECANT] !== 1) toVerticalWaveNumbers(n, rayIndex(samples, at, this.omega).s);
    // The two roots come in no set order, so each series takes the one that continues it.
    const isSwapped =
      (n[0] - n[2]) * (first.indexRe - second.indexRe) + (n[1] - n[3]) * (first.indexIm - second.indexIm) < 0;
    const kh = wave[1] * (this.height - height);
    (isSwapped ? second : first).advance(kh, n[0], n[1]);
    (isSwapped ? first : second).advance(kh, n[2], n[3]);
    this.height = height;
  }
}
