import { integrate } from '../base/quadrature.js';
import { GYRO_OMEGA_PER_TESLA, PLASMA_OMEGA_SQUARED_PER_DENSITY } from '../plasma/constants.js';
import type { Plasma } from '../plasma/plasma.js';
import type { Electrons } from './panel.js';
import { Panel } from './panel.js';
import type { Vector } from './sphere.js';

interface Piecewise {
  /** Rising altitudes (m) where slabs must break: jumps, kinks, and enough of a layer's outline that none is missed. */
  readonly breakpoints: readonly number[];
  /**
   * The longest interval up from this altitude in which a slab's few samples cannot miss a feature. A smooth part
   * gives this in place of breakpoints, so that it adds a break only where no other part has made one.
   */
  longestInterval?(bottom: number): number;
  /** The length over which it changes much. Absent where it may jump. */
  readonly scale?: number;
  /** Whether its slope jumps at a breakpoint, although it has a scale. */
  readonly hasKink?: boolean;
}

/** In m⁻³, s⁻¹ and tesla. Products of these stay finite. */
export const LARGEST = { density: 1e20, rate: 1e20, field: 1 } as const;

/** A slab is checked at nine points, which leave no gap wider than a fifth of it. So this many e-foldings are seen. */
export const E_FOLDINGS_PER_INTERVAL = 24;

/** In metres. It keeps the count of intervals finite where rounding would swallow a shorter one. */
const SHORTEST_INTERVAL = 1e-3;

/** A quantity in SI units against altitude in metres. */
export interface Profile extends Piecewise {
  at(altitude: number): number;
  /** Its integral from the datum up to `top`, where that has a closed form. */
  content?(top: number): number;
}

export interface Field extends Piecewise {
  /** East, north and up, in tesla. */
  at(altitude: number): Vector;
  /** The same field at other places, on a heading from the site. Absent where it is taken as the same everywhere. */
  toward?(azimuth: number): FieldSection;
}

/** A field in the vertical plane of a slant ray. Its axes are the site's, carried along the ground without turning. */
export interface FieldSection {
  /** `angle` is the distance from the site, in radians at the planet's centre. */
  at(angle: number, altitude: number): Vector;
  /** The shortest length over which it changes much, at this altitude above any place. */
  scaleAt(altitude: number): number;
}

/** Some parts' breakpoints as one rising list. */
export function breakpointsOf(parts: readonly Piecewise[]): readonly number[] {
  const lists: (readonly number[])[] = [];
  for (const { breakpoints } of parts) if (breakpoints.length > 0) lists.push(breakpoints);
  return lists.length === 1 ? lists[0] : lists.flat().sort((a, b) => a - b);
}

/** The layers' electrons add. */
export function densityOf(layers: readonly Profile[], altitude: number): number {
  let sum = 0;
  for (let layer = 0; layer < layers.length; layer++) sum += layers[layer].at(altitude);
  return sum;
}

/** The plasma between the two ends of a path. */
export class Medium {
  /** Rising from `bottom` to `top`. The medium is smooth between neighbours. */
  readonly breakpoints: readonly number[];
  private knownPanels: readonly Panel[] | undefined;

  constructor(
    readonly layers: readonly Profile[],
    readonly collisions: Profile,
    readonly field: Field,
    readonly top: number,
    readonly bottom = 0,
  ) {
    const breakpoints = breakpointsOf([...layers, collisions, field]);
    const breaks = [bottom];
    for (let at = 0, last = bottom; last < top; breaks.push(last)) {
      while (at < breakpoints.length && breakpoints[at] <= last) at++;
      const longest = Math.min(
        collisions.longestInterval?.(last) ?? top - bottom,
        field.longestInterval?.(last) ?? top - bottom,
      );
      last = Math.min(
        top,
        at < breakpoints.length ? breakpoints[at] : top,
        last + Math.max(SHORTEST_INTERVAL, longest),
      );
    }
    this.breakpoints = breaks;
  }

  /** The shortest length over which any part changes much, or 0 if one may jump. */
  get finestScale(): number {
    const others = Math.min(this.collisions.scale ?? 0, this.field.scale ?? 0);
    return this.layers.reduce((finest, { scale = 0 }) => Math.min(finest, scale), others);
  }

  /** Whether it has neither a jump nor a kink, so that its breakpoints only outline it. */
  get isSmooth(): boolean {
    return this.finestScale > 0 && !this.layers.some(({ hasKink }) => hasKink);
  }

  density(altitude: number): number {
    return densityOf(this.layers, altitude);
  }

  /** Of one electron, per second. The solvers know the rate from here alone. */
  collisionRate(altitude: number): number {
    return this.collisions.at(altitude);
  }

  plasmaAt(altitude: number): Plasma {
    const field = this.field.at(altitude);
    return {
      plasmaOmegaSquared: this.density(altitude) * PLASMA_OMEGA_SQUARED_PER_DENSITY,
      collisionRate: this.collisionRate(altitude),
      gyroEast: field[0] * GYRO_OMEGA_PER_TESLA,
      gyroNorth: field[1] * GYRO_OMEGA_PER_TESLA,
      gyroUp: field[2] * GYRO_OMEGA_PER_TESLA,
      secant: 1,
    };
  }

  electronsAt(altitude: number): Electrons {
    return { altitude, density: this.density(altitude), collisionRate: this.collisionRate(altitude) };
  }

  panel(bottom: number, top: number): Panel {
    return new Panel((altitude) => this.electronsAt(altitude), bottom, top, inset(top - bottom));
  }

  /** One for each interval, rising. */
  get panels(): readonly Panel[] {
    this.knownPanels ??= fewestBreakpoints(this).flatMap((top, at, all) =>
      at > 0 ? this.panel(all[at - 1], top) : [],
    );
    return this.knownPanels;
  }

  /** Electrons per square metre, in a vertical column from the bottom to the top. */
  totalElectronContent(): number {
    const upTo = (top: number): number =>
      this.layers.reduce((sum, layer) => sum + (layer.content?.(top) ?? Number.NaN), 0);
    const exact = upTo(this.top) - (this.bottom === 0 ? 0 : upTo(this.bottom));
    return Number.isNaN(exact) ? integrate((altitude) => this.density(altitude), this.breakpoints, 1e-6) : exact;
  }
}

/** How far inside an interval of this thickness to sample, so as to be on its own side of a jump at its end. */
export function inset(thickness: number): number {
  return Math.min(1e-6, thickness / 1024);
}

/** An interval that joins one at most this many times as long is still over a third of the whole. */
const ALIKE_INTERVALS = 1.6;

/** In a smooth medium, two intervals become one if they are about as long. */
export function fewestBreakpoints({
  breakpoints,
  isSmooth,
}: Pick<Medium, 'breakpoints' | 'isSmooth'>): readonly number[] {
  if (!isSmooth) return breakpoints;
  const fewer = [breakpoints[0]];
  for (let at = 1; at < breakpoints.length; at++) {
    const ratio =
      at + 1 < breakpoints.length
        ? (breakpoints[at + 1] - breakpoints[at]) / (breakpoints[at] - breakpoints[at - 1])
        : 0;
    if (ratio <= ALIKE_INTERVALS && ratio >= 1 / ALIKE_INTERVALS) at++;
    fewer.push(breakpoints[at]);
  }
  return fewer;
}
