import { memo } from '../base/memo.js';
import { AXES } from '../kernels/harmonics.simd.js';
import type { Harmonics } from './harmonics.js';
import { fieldByDegree, seriesAbout } from './harmonics.js';
import type { Field, FieldSection } from './medium.js';
import { E_FOLDINGS_PER_INTERVAL } from './medium.js';
import type { Site, Vector } from './sphere.js';
import { GreatCircle } from './sphere.js';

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

function interpolated(circle: GreatCircle, spacing: number): FieldSection['at'] {
  const places = memo<Pick<Field, 'at'>>(Number.POSITIVE_INFINITY);
  return (angle, altitude) => {
    const behind = Math.floor(angle / spacing);
    const sum = [0, 0, 0];
    for (const step of STENCIL) {
      const part = places(behind + step, () => circle.fieldAt((behind + step) * spacing)).at(altitude);
      const weight = lagrangeWeight(step, angle / spacing - behind);
      for (let axis = 0; axis < AXES; axis++) sum[axis] += weight * part[axis];
    }
    return sum;
  };
}

/** factor·Σ sₙ·xⁿ, for east, north and up. */
function sumPowers(series: Float64Array, x: number, factor: number): Vector {
  let east = 0;
  let north = 0;
  let up = 0;
  for (let at = series.length - AXES; at >= 0; at -= AXES) {
    east = east * x + series[at];
    north = north * x + series[at + 1];
    up = up * x + series[at + 2];
  }
  return [factor * east, factor * north, factor * up];
}

/** B = −∇V, with V = a Σ (a/r)ⁿ⁺¹ (g cos mφ + h sin mφ) Pₙᵐ(cos θ). Each altitude costs one series in a/r. */
export class CrustalField implements Field {
  readonly breakpoints: readonly number[] = [];
  /** Degree n falls by a factor e over r/(n + 2). */
  readonly scale: number;
  private readonly byDegree: Float64Array;
  /** A shorter series that serves the span, about the radius at its harmonic middle. */
  private readonly shorter: { readonly series: Float64Array; readonly radius: number };
  /** The rays of a whole band share one. */
  private sections: ReturnType<typeof memo<FieldSection>> | undefined;

  /** The field is quickest to find within the `span` of altitudes. */
  constructor(
    private readonly harmonics: Harmonics,
    private readonly referenceRadius: number,
    private readonly site: Site,
    private readonly span: readonly [bottom: number, top: number],
  ) {
    this.byDegree = fieldByDegree(harmonics, site);
    this.scale = site.radius / (harmonics.degree + 2);
    const [lowest, highest] = [site.radius + span[0], site.radius + span[1]];
    const radius = 2 / (1 / lowest + 1 / highest);
    this.shorter = { series: seriesAbout(this.byDegree, referenceRadius / radius, radius / lowest - 1), radius };
  }

  longestInterval(bottom: number): number {
    return E_FOLDINGS_PER_INTERVAL * this.scaleAt(bottom);
  }

  /** A degree that falls by e within a sixth of this altitude has faded away by then. */
  private scaleAt(altitude: number): number {
    return Math.max(this.scale, altitude / 6);
  }

  toward(azimuth: number): FieldSection {
    const { harmonics, referenceRadius, span } = this;
    this.sections ??= memo();
    return this.sections(azimuth, () => ({
      at: interpolated(
        new GreatCircle(this.site, azimuth, (site) => new CrustalField(harmonics, referenceRadius, site, span)),
        RADIANS_PER_PLACE / (harmonics.degree + 1),
      ),
      scaleAt: (altitude) => this.scaleAt(altitude),
    }));
  }

  at(altitude: number): Vector {
    const { shorter, span } = this;
    const radius = this.site.radius + altitude;
    if (altitude >= span[0] && altitude <= span[1]) return sumPowers(shorter.series, shorter.radius / radius - 1, 1);
    const ratio = this.referenceRadius / radius;
    return sumPowers(this.byDegree, ratio, ratio * ratio);
  }
}
