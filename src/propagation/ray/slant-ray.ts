import { memo } from '../../base/memo.js';
import { integralToEnd, integrate } from '../../base/quadrature.js';
import { E_FOLDINGS_PER_INTERVAL, type Field, type FieldSection, inset, Medium } from '../../medium/medium.js';
import { isSlant, looksUp, type PathGeometry } from '../../medium/path.js';
import { PLASMA_OMEGA_SQUARED_PER_DENSITY } from '../../plasma/constants.js';
import type { Plasma } from '../../plasma/plasma.js';
import { isotropicX } from '../../plasma/plasma.js';
import type { Sounding } from '../sounding.js';
import { type PathMedium, Ray, type RaySegment } from './ray.js';
import { firstCrossing } from './scan.js';

/** The index or the secant is singular at a turning point, so the work ends this many metres short of it. */
export const STANDOFF = 0.01;
/** Keeps a ray's cosine finite past its turning point. */
const LEAST_Q_SQUARED = 1e-18;
/** The fraction of the solver's tolerance that the bending may be wrong by, since it is worth some 10⁵ radians. */
const BENDING_ACCURACY = { share: 1e-5, least: 1e-13, most: 1e-7 };
/** A ray flatter than this soon steepens, as the planet curves away under it. */
const LEAST_COSINE = 0.05;

type Curve = (height: number) => number;

type Tilt = (plasma: Plasma, sin: number, cos: number, secant: number) => Plasma;

/** Tilts the field's axes with a ray, by an angle further from the vertical, about the horizontal square to its plane. */
export function tilter(path: PathGeometry): Tilt {
  const [toEast, toNorth] = [Math.sin(path.azimuth), Math.cos(path.azimuth)];
  // The axes' "up" stays on the upper side: it points along a rising ray, and against a falling one.
  const lean = looksUp(path) ? -1 : 1;
  return ({ plasmaOmegaSquared, collisionRate, gyroEast, gyroNorth, gyroUp }, sin, cos, secant) => {
    const ahead = gyroEast * toEast + gyroNorth * toNorth;
    const change = (cos - 1) * ahead + lean * sin * gyroUp;
    return {
      plasmaOmegaSquared,
      collisionRate,
      gyroEast: gyroEast + change * toEast,
      gyroNorth: gyroNorth + change * toNorth,
      gyroUp: cos * gyroUp - lean * sin * ahead,
      secant,
    };
  };
}

const MOST_KNOWN = 10_000;

/** What the plasma has added from the radar to a height, over the straight line that has the same invariant. */
interface Bending {
  /** Where the ray ends: at the far end, or just short of its turning point. */
  readonly floor: number;
  readonly breakpoints: readonly number[];
  readonly length: Curve;
  /** In radians at the planet's centre. */
  readonly angle: Curve;
}

/**
 * One ray for both modes, bent by the index that the plasma would have with no field. In spherical shells r·n·sin i is
 * constant, which is Bouguer's law (Born and Wolf, Principles of Optics, §3.2.1). With S = n·sin i and q = n·cos i, the
 * ray goes n/q metres, and S/qr radians round the planet, for each metre of altitude.
 */
export class SlantRay extends Ray {
  /** r·n·sin i, in metres. */
  readonly invariant: number;
  private readonly accuracy: number;
  private traced: Bending | undefined;
  private met: Medium | undefined;
  /** The ray's integrals ask for the same altitudes. */
  private readonly knownX = memo<number>(MOST_KNOWN);

  constructor({ medium, path, tolerance }: Aimed, omega: number) {
    super(medium, path, omega);
    const { share, least, most } = BENDING_ACCURACY;
    this.accuracy = Math.min(most, Math.max(least, share * tolerance));
    const x = this.xAt(this.altitudeAt(this.top - inset(this.top)));
    this.invariant = (path.radius + path.from) * Math.sqrt(Math.max(0, 1 - x)) * Math.sin(path.angle);
  }

  override get medium(): Medium {
    const { layers, collisions, field, top, bottom } = this.overSite;
    const section = field.toward?.(this.path.azimuth);
    this.met ??= section ? new Medium(layers, collisions, this.fieldAlong(section), top, bottom) : this.overSite;
    return this.met;
  }

  override vacuumSine(altitude: number): number {
    return this.invariant / (this.path.radius + altitude);
  }

  /** Whether the ray gets to a height before it turns back. */
  reaches(height: number): boolean {
    return height >= this.bending.floor;
  }

  override through(medium: Medium): PathMedium {
    const tilt = tilter(this.path);
    return this.inHeights(medium, (altitude) => {
      const plasma = medium.plasmaAt(altitude);
      const s = this.vacuumSine(altitude);
      const q = this.qOf(s, isotropicX(plasma.plasmaOmegaSquared, plasma.collisionRate, this.omega));
      const n = Math.sqrt(q * q + s * s);
      return tilt(plasma, s / n, q / n, n / q);
    });
  }

  override between(from: number, to: number): RaySegment {
    const [first, last] = [from, to].map((height) => this.pointAt(height));
    const angle = last.angle - first.angle;
    const straight = Math.hypot(last.r - first.r, 2 * Math.sqrt(first.r * last.r) * Math.sin(angle / 2));
    return {
      straight,
      detour: Math.max(0, last.length - first.length - straight),
      groundRange: this.path.radius * angle,
    };
  }

  override electronContent(vertical: number): number {
    // Only what the slant adds is integrated, so that the two agree as the angle goes to 0.
    const added = this.ofRay((s, x, altitude) => {
      const q = this.qOf(s, x);
      return (this.overSite.density(altitude) * s * s) / (q * (Math.sqrt(q * q + s * s) + q));
    });
    return vertical + integrate(added, this.bending.breakpoints, this.accuracy);
  }

  private xAt(altitude: number): number {
    const { overSite } = this;
    return isotropicX(
      PLASMA_OMEGA_SQUARED_PER_DENSITY * overSite.density(altitude),
      overSite.collisionRate(altitude),
      this.omega,
    );
  }

  private qOf(s: number, x: number): number {
    return Math.sqrt(Math.max(LEAST_Q_SQUARED, 1 - s * s - x));
  }

  private ofRay(curve: (s: number, x: number, altitude: number) => number): Curve {
    return (height) => {
      const altitude = this.altitudeAt(height);
      const x = this.knownX(altitude, () => this.xAt(altitude));
      return curve(this.vacuumSine(altitude), x, altitude);
    };
  }

  /** The differences from vacuum are written with X as a factor, so that thin plasma loses no digits. */
  private get bending(): Bending {
    if (this.traced) return this.traced;
    const heights = this.heightsOf(this.overSite);
    const turn = firstCrossing(
      this.ofRay((s, x) => x / (1 - s * s)),
      heights,
      1,
    ).height;
    const floor = turn === null ? 0 : Math.min(this.top, turn + STANDOFF);
    const breakpoints = [floor, ...heights.filter((height) => height > floor)];
    const length = this.ofRay((s, x) => {
      const c = this.qOf(s, 0);
      const q = this.qOf(s, x);
      return (s * s * x) / (q * c * (c * Math.sqrt(q * q + s * s) + q));
    });
    const angle = this.ofRay((s, x, altitude) => {
      const c = this.qOf(s, 0);
      const q = this.qOf(s, x);
      return (s * x) / (q * c * (c + q) * (this.path.radius + altitude));
    });
    this.traced = {
      floor,
      breakpoints,
      length: integralToEnd(length, breakpoints, this.accuracy),
      angle: integralToEnd(angle, breakpoints, this.accuracy),
    };
    return this.traced;
  }

  /** The radius, and the length and angle from the radar. Past a turning point it stays there. */
  private pointAt(height: number): { r: number; length: number; angle: number } {
    const { invariant, bending, path } = this;
    const at = Math.max(bending.floor, Math.min(this.top, height));
    const [start, r] = [path.radius + path.from, path.radius + this.altitudeAt(at)];
    // Along a straight line, from the point where it comes nearest the centre.
    const [first, last] = [start, r].map((radius) =>
      Math.sqrt(Math.max(0, (radius - invariant) * (radius + invariant))),
    );
    const length = at === this.top ? 0 : ((this.top - at) * (start + r)) / (first + last);
    const angle = Math.atan2(invariant * length, invariant * invariant + first * last);
    return { r, length: length + bending.length(at), angle: angle + bending.angle(at) };
  }

  private fieldAlong(section: FieldSection): Field {
    const cosine = (altitude: number): number => Math.max(LEAST_COSINE, this.qOf(this.vacuumSine(altitude), 0));
    return {
      breakpoints: [],
      scale: section.scaleAt(this.overSite.bottom) * cosine(this.overSite.bottom),
      longestInterval: (bottom) => E_FOLDINGS_PER_INTERVAL * section.scaleAt(bottom) * cosine(bottom),
      at: (altitude) => section.at(this.pointAt(this.heightOf(altitude)).angle, altitude),
    };
  }
}

export type Aimed = Pick<Sounding, 'medium' | 'path' | 'tolerance'>;

/** At an infinite ω, it is the straight line. */
export const traceRay = (aimed: Aimed, omega: number): Ray =>
  isSlant(aimed.path) ? new SlantRay(aimed, omega) : new Ray(aimed.medium, aimed.path, omega);
