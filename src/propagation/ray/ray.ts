import type { Medium } from '../../medium/medium.js';
import { looksUp, type PathGeometry } from '../../medium/path.js';

/**
 * The plasma as the solvers see it, against height: the vertical distance from the far end. So the radar is at the top
 * even when it looks up. The wave matrix is the same for both directions of travel.
 */
export type PathMedium = Pick<Medium, 'breakpoints' | 'top' | 'finestScale' | 'isSmooth' | 'plasmaAt'>;

/** From one point of a ray to a later one, in metres. */
export interface RaySegment {
  readonly straight: number;
  /** How much longer the ray is than the straight line. */
  readonly detour: number;
  /** Between the points beneath them. */
  readonly groundRange: number;
}

/** The way that a wave of one frequency takes. This one is vertical, and SlantRay adds the bending. */
export class Ray {
  /** The radar's height. */
  readonly top: number;
  private readonly rise: number;
  private readonly heightIsAltitude: boolean;

  constructor(
    protected readonly overSite: Medium,
    readonly path: PathGeometry,
    readonly omega: number,
  ) {
    this.top = Math.abs(path.from - path.to);
    this.rise = looksUp(path) ? -1 : 1;
    this.heightIsAltitude = path.to === 0 && !looksUp(path);
  }

  /** Against altitude, with the field taken where the ray is. */
  get medium(): Medium {
    return this.overSite;
  }

  altitudeAt(height: number): number {
    return height === this.top ? this.path.from : this.path.to + this.rise * height;
  }

  heightOf(altitude: number): number {
    return Math.abs(altitude - this.path.to);
  }

  /** A medium's breakpoints, as rising heights. */
  heightsOf({ breakpoints }: Medium): readonly number[] {
    if (this.heightIsAltitude) return breakpoints;
    return [...new Set(breakpoints.map((breakpoint) => this.heightOf(breakpoint)))].sort((a, b) => a - b);
  }

  /** `medium` is this ray's own, or one made from it. */
  through(medium: Medium): PathMedium {
    return this.heightIsAltitude ? medium : this.inHeights(medium, (altitude) => medium.plasmaAt(altitude));
  }

  protected inHeights(medium: Medium, plasmaAt: Medium['plasmaAt']): PathMedium {
    return {
      breakpoints: this.heightsOf(medium),
      top: this.top,
      finestScale: medium.finestScale,
      isSmooth: medium.isSmooth,
      plasmaAt: (height) => plasmaAt(this.altitudeAt(height)),
    };
  }

  /** n·sin i, which is the sine of the ray's angle from the vertical where there is no plasma. */
  vacuumSine(_altitude: number): number {
    return 0;
  }

  /** From a height to a lower one. */
  between(from: number, to: number): RaySegment {
    return { straight: from - to, detour: 0, groundRange: 0 };
  }

  /** Electrons per square metre along the whole ray, given those in a vertical column. */
  electronContent(vertical: number): number {
    return vertical;
  }
}
