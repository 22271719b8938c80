import { E_FOLDINGS_PER_INTERVAL, type Field, type FieldSection, inset, Medium } from '../../medium/medium.js';
import type { Electrons, Panel } from '../../medium/panel.js';
import { isSlant, looksUp, type PathGeometry } from '../../medium/path.js';
import { PLASMA_OMEGA_SQUARED_PER_DENSITY } from '../../plasma/constants.js';
import type { Plasma } from '../../plasma/plasma.js';
import { isotropicX } from '../../plasma/plasma.js';
import type { Sounding } from '../sounding.js';
import { type PathMedium, Ray, type RaySegment } from './ray.js';
import { RunningIntegral } from './running-integral.js';
import { firstCrossing } from './scan.js';

/** The index or the secant is singular at a turning point, so the work ends this many metres short of it. */
export const STANDOFF = 0.01;
/** Keeps a ray's cosine finite past its turning point. */
const LEAST_Q_SQUARED = 1e-18;
/** The fraction of the solver's tolerance that the bending may be wrong by, since it is worth some 10⁵ radians. */
const BENDING_ACCURACY = { share: 1e-5, least: 1e-13, most: 1e-7 };
/** A ray flatter than this soon steepens, as the planet curves away under it. */
const LEAST_COSINE = 0.05;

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

/** A ray whose X/(1 − S²) stays under this at every node comes nowhere near turning. */
const CLEAR_OF_TURNING = 0.8;

/** The part of the path that a ray covers. */
interface Reach {
  /** The height at which the ray ends: the far end, or just short of its turning point. */
  readonly floor: number;
  readonly panels: readonly Panel[];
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
  private met: Medium | undefined;
  private knownReach: Reach | undefined;
  /** What the plasma adds to the length, and to the angle at the planet's centre, of the straight line that has the same invariant. */
  private addedLength: RunningIntegral | undefined;
  private addedAngle: RunningIntegral | undefined;

  constructor({ medium, path, tolerance }: Aimed, omega: number) {
    super(medium, path, omega);
    const { share, least, most } = BENDING_ACCURACY;
    this.accuracy = Math.min(most, Math.max(least, share * tolerance));
    const x = this.xOf(medium.electronsAt(this.altitudeAt(this.top - inset(this.top))));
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
    return height >= this.reach.floor;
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
    const [first, last] = [from, to].map((height) => this.path.radius + this.reachedAltitude(height));
    const angle = this.angleTo(to) - this.angleTo(from);
    const straight = Math.hypot(last - first, 2 * Math.sqrt(first * last) * Math.sin(angle / 2));
    return {
      straight,
      detour: Math.max(0, this.lengthTo(to) - this.lengthTo(from) - straight),
      groundRange: this.path.radius * angle,
    };
  }

  override electronContent(vertical: number): number {
    // Only what the slant adds is integrated, so that the two agree as the angle goes to 0.
    return (
      vertical + this.integral((s, _, q, { density }) => (density * s * s) / (q * (Math.sqrt(q * q + s * s) + q))).total
    );
  }

  private xOf({ density, collisionRate }: Electrons): number {
    return isotropicX(PLASMA_OMEGA_SQUARED_PER_DENSITY * density, collisionRate, this.omega);
  }

  private qOf(s: number, x: number): number {
    return Math.sqrt(Math.max(LEAST_Q_SQUARED, 1 - s * s - x));
  }

  private get reach(): Reach {
    this.knownReach ??= this.findReach();
    return this.knownReach;
  }

  private findReach(): Reach {
    const { overSite } = this;
    const nearness = (electrons: Electrons): number =>
      this.xOf(electrons) / (1 - this.vacuumSine(electrons.altitude) ** 2);
    const isClear = overSite.panels.every(({ nodes }) => nodes.every((node) => nearness(node) < CLEAR_OF_TURNING));
    const turn = isClear
      ? null
      : firstCrossing((height) => nearness(overSite.electronsAt(this.altitudeAt(height))), this.heightsOf(overSite), 1)
          .height;
    if (turn === null) return { floor: 0, panels: overSite.panels };
    const floor = Math.min(this.top, turn + STANDOFF);
    const [bottom, top] = [this.altitudeAt(floor), this.path.from].sort((a, b) => a - b);
    const panels = overSite.panels
      .filter((panel) => panel.top > bottom && panel.bottom < top)
      .map((panel) =>
        panel.bottom >= bottom && panel.top <= top
          ? panel
          : overSite.panel(Math.max(bottom, panel.bottom), Math.min(top, panel.top)),
      );
    return { floor, panels };
  }

  private integral(curve: (s: number, x: number, q: number, electrons: Electrons) => number): RunningIntegral {
    const ofElectrons = (electrons: Electrons): number => {
      const s = this.vacuumSine(electrons.altitude);
      const x = this.xOf(electrons);
      return curve(s, x, this.qOf(s, x), electrons);
    };
    return new RunningIntegral(this.reach.panels, ofElectrons, this.accuracy);
  }

  /** Past a turning point the ray stays there. */
  private reachedAltitude(height: number): number {
    return this.altitudeAt(Math.max(this.reach.floor, Math.min(this.top, height)));
  }

  private fromRadar(integral: RunningIntegral, altitude: number): number {
    if (altitude === this.path.from) return 0;
    return looksUp(this.path) ? integral.upTo(altitude) : integral.total - integral.upTo(altitude);
  }

  /** The straight line from the radar to an altitude. Its ends lie `first` and `last` from where it comes nearest the centre. */
  private lineTo(altitude: number): { length: number; angle: number } {
    const { invariant, path } = this;
    const start = path.radius + path.from;
    const end = path.radius + altitude;
    const first = Math.sqrt(Math.max(0, (start - invariant) * (start + invariant)));
    const last = Math.sqrt(Math.max(0, (end - invariant) * (end + invariant)));
    const length = altitude === path.from ? 0 : (Math.abs(path.from - altitude) * (start + end)) / (first + last);
    return { length, angle: Math.atan2(invariant * length, invariant * invariant + first * last) };
  }

  /** The added length and angle are written with X as a factor, so that thin plasma loses no digits. */
  private lengthTo(height: number): number {
    this.addedLength ??= this.integral((s, x, q) => {
      const c = this.qOf(s, 0);
      return (s * s * x) / (q * c * (c * Math.sqrt(q * q + s * s) + q));
    });
    const altitude = this.reachedAltitude(height);
    return this.lineTo(altitude).length + this.fromRadar(this.addedLength, altitude);
  }

  private angleTo(height: number): number {
    this.addedAngle ??= this.integral((s, x, q, { altitude }) => {
      const c = this.qOf(s, 0);
      return (s * x) / (q * c * (c + q) * (this.path.radius + altitude));
    });
    const altitude = this.reachedAltitude(height);
    return this.lineTo(altitude).angle + this.fromRadar(this.addedAngle, altitude);
  }

  private fieldAlong(section: FieldSection): Field {
    const cosine = (altitude: number): number => Math.max(LEAST_COSINE, this.qOf(this.vacuumSine(altitude), 0));
    return {
      breakpoints: [],
      scale: section.scaleAt(this.overSite.bottom) * cosine(this.overSite.bottom),
      longestInterval: (bottom) => E_FOLDINGS_PER_INTERVAL * section.scaleAt(bottom) * cosine(bottom),
      at: (altitude) => section.at(this.angleTo(this.heightOf(altitude)), altitude),
    };
  }
}

export type Aimed = Pick<Sounding, 'medium' | 'path' | 'tolerance'>;

/** At an infinite ω, it is the straight line. */
export const traceRay = (aimed: Aimed, omega: number): Ray =>
  isSlant(aimed.path) ? new SlantRay(aimed, omega) : new Ray(aimed.medium, aimed.path, omega);
