import { memo } from '../base/memo.js';
import type { FieldFormula } from './formulas.js';
import { SERIES_FIELD } from './formulas.simd.js';
import { fieldByDegree, type Harmonics, seriesAbout } from './harmonics.js';
import { sumPowers } from './harmonics.simd.js';
import { E_FOLDINGS_PER_INTERVAL, type Field, type FieldSection } from './medium.js';
import { GreatCircle, type Site } from './sphere.js';

/**
 * Summing the angles is slow, so a slant ray's field is interpolated between evenly spaced places. With eight of them
 * at 0.4 radians of the highest degree, even that degree is right to 10⁻⁶.
 */
const [STENCIL, RADIANS_PER_PLACE] = [[-3, -2, -1, 0, 1, 2, 3, 4], 0.4];

function lagrangeWeight(own: number, x: number): number {
  let weight = 1;
  for (const other of STENCIL) if (other !== own) weight *= (x - other) / (own - other);
  return weight;
}

function interpolated(circle: GreatCircle, spacing: number): FieldSection['write'] {
  const [places, part] = [memo<Pick<Field, 'write'>>(Number.POSITIVE_INFINITY), new Float64Array(3)];
  return (angle, altitude, out, to) => {
    const behind = Math.floor(angle / spacing);
    out.fill(0, to, to + 3);
    for (const step of STENCIL) {
      places(behind + step, () => circle.fieldAt((behind + step) * spacing)).write(altitude, part, 0);
      const weight = lagrangeWeight(step, angle / spacing - behind);
      for (let axis = 0; axis < 3; axis++) out[to + axis] += weight * part[axis];
    }
  };
}

/** B = −∇V, with V = a Σ (a/r)ⁿ⁺¹ (g cos mφ + h sin mφ) Pₙᵐ(cos θ). Each altitude costs one series in a/r. */
export class CrustalField implements Field {
  readonly breakpoints: readonly number[] = [];
  /** Degree n falls by a factor e over r/(n + 2). */
  readonly scale: number;
  private readonly sums: Float64Array;
  /** The rays of a whole band share one. */
  private sections: ReturnType<typeof memo<FieldSection>> | undefined;

  constructor(
    private readonly harmonics: Harmonics,
    private readonly referenceRadius: number,
    private readonly site: Site,
  ) {
    this.sums = fieldByDegree(harmonics, site);
    this.scale = site.radius / (harmonics.degree + 2);
  }

  longestInterval(bottom: number): number {
    return E_FOLDINGS_PER_INTERVAL * this.scaleAt(bottom);
  }

  /** A degree that falls by e within a sixth of this altitude has faded away by then. */
  private scaleAt(altitude: number): number {
    return Math.max(this.scale, altitude / 6);
  }

  toward(azimuth: number): FieldSection {
    const { harmonics, referenceRadius } = this;
    this.sections ??= memo();
    return this.sections(azimuth, () => ({
      write: interpolated(
        new GreatCircle(this.site, azimuth, (site) => new CrustalField(harmonics, referenceRadius, site)),
        RADIANS_PER_PLACE / (harmonics.degree + 1),
      ),
      scaleAt: (altitude) => this.scaleAt(altitude),
    }));
  }

  write(altitude: number, out: Float64Array, to: number): void {
    const ratio = this.referenceRadius / (this.site.radius + altitude);
    sumPowers(this.sums, 0, this.sums.length, ratio, ratio * ratio, out, to);
  }

  formula(bottom: number, top: number): FieldFormula {
    const { radius } = this.site;
    const middle = 2 / (1 / (radius + bottom) + 1 / (radius + top));
    const reach = middle / (radius + bottom) - 1;
    const series = seriesAbout(this.sums, this.harmonics.degree, this.referenceRadius / middle, reach);
    return { kind: SERIES_FIELD, place: [radius, middle, 0], values: series };
  }
}
