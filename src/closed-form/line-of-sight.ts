import { memo } from '../base/memo.js';
import { integrate } from '../base/quadrature.js';
import type { Medium } from '../medium/medium.js';
import { looksUp, type PathGeometry } from '../medium/path.js';
import { GYRO_OMEGA_PER_TESLA, PLASMA_OMEGA_SQUARED_PER_DENSITY } from '../plasma/constants.js';
import type { PathMedium, Ray } from '../propagation/ray/ray.js';
import { type Aimed, traceRay } from '../propagation/ray/slant-ray.js';

/** The plasma at one point of the line, in SI units. */
export interface SightPoint {
  readonly density: number;
  readonly rate: number;
  /** The field along the line, positive towards its upper end, and the size of the field across it. */
  readonly along: number;
  readonly across: number;
  /** Of the line's angle from the vertical there. */
  readonly secant: number;
}

const MOST_POINTS = 100_000;

/** The straight line that closed forms are integrated along. It leaves the radar as the ray does. */
export class LineOfSight {
  /** Above the site. */
  readonly medium: Medium;
  readonly path: PathGeometry;
  /** In an upward field, RHCP has ω + ωc going down, and ω − ωc going up. This is that sign. */
  readonly rhcpSign: number;
  private readonly line: Ray;
  private readonly met: PathMedium;
  /** The forms' integrals ask for the same heights. */
  private readonly points = memo<SightPoint>(MOST_POINTS);

  constructor(aimed: Aimed) {
    this.medium = aimed.medium;
    this.path = aimed.path;
    this.rhcpSign = looksUp(aimed.path) ? -1 : 1;
    this.line = traceRay(aimed, Number.POSITIVE_INFINITY);
    this.met = this.line.through(this.line.medium);
  }

  at(altitude: number): SightPoint {
    return this.atHeight(this.line.heightOf(altitude));
  }

  /** ∫ term ds, from the radar to the far end. */
  integral(term: (point: SightPoint) => number): number {
    return integrate((height) => {
      const point = this.points(height, () => this.atHeight(height));
      return term(point) * point.secant;
    }, this.met.breakpoints);
  }

  private atHeight(height: number): SightPoint {
    const { plasmaOmegaSquared, collisionRate, gyroEast, gyroNorth, gyroUp, secant } = this.met.plasmaAt(height);
    return {
      density: plasmaOmegaSquared / PLASMA_OMEGA_SQUARED_PER_DENSITY,
      rate: collisionRate,
      along: gyroUp / GYRO_OMEGA_PER_TESLA,
      across: Math.hypot(gyroEast, gyroNorth) / GYRO_OMEGA_PER_TESLA,
      secant,
    };
  }
}
