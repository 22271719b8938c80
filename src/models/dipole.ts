import * as z from 'zod/mini';
import type { Field, FieldSection } from '../medium/medium.js';
import { E_FOLDINGS_PER_INTERVAL } from '../medium/medium.js';
import type { Site, Vector } from '../medium/sphere.js';
import { dot, localAxes } from '../medium/sphere.js';
import { VACUUM_PERMEABILITY } from '../plasma/constants.js';
import { components, latitude, longitude, placeProblem, quantity } from './keys.js';
import { model } from './model.js';

interface Dipole {
  readonly latitude: number;
  readonly longitude: number;
  readonly depth: number;
  /** A·m², along east, north and up at the dipole's own place. */
  readonly moment: Readonly<Record<'east' | 'north' | 'up', number>>;
}

/** A dipole under the ground of a spherical planet. */
class DipoleField implements Field {
  readonly breakpoints: readonly number[] = [];
  private readonly moment: Vector;
  private readonly toGround: Vector;

  constructor(
    private readonly dipole: Dipole,
    private readonly site: Site,
  ) {
    const own = localAxes(dipole);
    const turn = localAxes(site).map((axis) => own.map((ownAxis) => dot(axis, ownAxis)));
    const { east, north, up } = dipole.moment;
    this.moment = turn.map((row) => (VACUUM_PERMEABILITY / (4 * Math.PI)) * dot(row, [east, north, up]));
    this.toGround = turn.map((row, axis) => (axis === 2 ? site.radius : 0) - row[2] * (site.radius - dipole.depth));
  }

  get scale(): number {
    return this.scaleAt(0);
  }

  longestInterval(bottom: number): number {
    return E_FOLDINGS_PER_INTERVAL * this.scaleAt(bottom);
  }

  /** The field is found in the site's axes, which are then tilted along the ground to the place. */
  toward(azimuth: number): FieldSection {
    const [toEast, toNorth] = [Math.sin(azimuth), Math.cos(azimuth)];
    const at = (angle: number, altitude: number): Vector => {
      const [sin, cos, radius] = [Math.sin(angle), Math.cos(angle), this.site.radius + altitude];
      const [east, north, up] = this.fromGround(
        radius * sin * toEast,
        radius * sin * toNorth,
        radius * cos - this.site.radius,
      );
      const ahead = east * toEast + north * toNorth;
      const change = (cos - 1) * ahead - sin * up;
      return [east + change * toEast, north + change * toNorth, cos * up + sin * ahead];
    };
    return { at, scaleAt: (altitude) => (this.dipole.depth + altitude) / 3 };
  }

  /** A field that falls as 1/r³ changes by a factor e over r/3. */
  private scaleAt(altitude: number): number {
    const [east, north, up] = this.toGround;
    return Math.hypot(east, north, up + altitude) / 3;
  }

  at(altitude: number): Vector {
    return this.fromGround(0, 0, altitude);
  }

  /** B = μ₀/4π · (3 (m·r̂) r̂ − m) / r³, at an offset from the site's datum. */
  private fromGround(east: number, north: number, up: number): Vector {
    const { moment, toGround } = this;
    const r = [toGround[0] + east, toGround[1] + north, toGround[2] + up];
    const squared = dot(r, r);
    const along = (3 * dot(moment, r)) / squared;
    const cubed = squared * Math.sqrt(squared);
    return [(along * r[0] - moment[0]) / cubed, (along * r[1] - moment[1]) / cubed, (along * r[2] - moment[2]) / cubed];
  }
}

export const DIPOLE_FIELD = model({
  kind: 'field',
  keys: z.strictObject({
    model: z.literal('dipole'),
    latitude,
    longitude,
    depth: quantity('length', 1, 1e9, 'Below the datum.'),
    moment: z.strictObject(components('moment', 1e30)),
  }),
  problem(dipole, site) {
    if (-dipole.depth >= (site.elevation ?? 0))
      return "the dipole's depth counts from the datum, and does not reach the ground here.";
    return dipole.depth > site.radius
      ? "the dipole's depth is more than the planet's radius."
      : placeProblem(dipole, site);
  },
  build: (dipole, { site }) => new DipoleField(dipole, site as Site),
});
