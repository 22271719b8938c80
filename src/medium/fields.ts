import { VACUUM_PERMEABILITY } from '../plasma/constants.js';
import type { FieldFormula } from './formulas.js';
import { DIPOLE_FIELD, UNIFORM_FIELD, writeDipole } from './formulas.simd.js';
import { E_FOLDINGS_PER_INTERVAL, type Field, type FieldSection, type Profile } from './medium.js';
import { dot, GreatCircle, localAxes, type Site, type Vector } from './sphere.js';

export interface Components<T = number> {
  readonly east: T;
  readonly north: T;
  readonly up: T;
}

export class UniformField implements Field {
  readonly breakpoints: readonly number[] = [];
  readonly scale = Number.POSITIVE_INFINITY;

  constructor(private readonly value: Components) {}

  write(_altitude: number, out: Float64Array, to: number): void {
    out[to] = this.value.east;
    out[to + 1] = this.value.north;
    out[to + 2] = this.value.up;
  }

  formula(): FieldFormula {
    const { east, north, up } = this.value;
    return { kind: UNIFORM_FIELD, place: [0, 0, 0], values: [east, north, up] };
  }
}

export class TableField implements Field {
  readonly breakpoints: readonly number[];

  constructor(private readonly columns: Components<Profile>) {
    this.breakpoints = columns.up.breakpoints;
  }

  write(altitude: number, out: Float64Array, to: number): void {
    out[to] = this.columns.east.at(altitude);
    out[to + 1] = this.columns.north.at(altitude);
    out[to + 2] = this.columns.up.at(altitude);
  }
}

export interface Dipole {
  readonly latitude: number;
  readonly longitude: number;
  readonly depth: number;
  /** A·m², along east, north and up at the dipole's own place. */
  readonly moment: Components;
}

/** A dipole under the ground of a spherical planet. */
export class DipoleField implements Field {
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

  toward(azimuth: number): FieldSection {
    const { dipole } = this;
    const circle = new GreatCircle(this.site, azimuth, (site) => new DipoleField(dipole, site));
    return {
      write: (angle, altitude, out, to) => circle.fieldAt(angle).write(altitude, out, to),
      scaleAt: (altitude) => (dipole.depth + altitude) / 3,
    };
  }

  /** A field that falls as 1/r³ changes by a factor e over r/3. */
  private scaleAt(altitude: number): number {
    const [east, north, up] = this.toGround;
    return Math.hypot(east, north, up + altitude) / 3;
  }

  write(altitude: number, out: Float64Array, to: number): void {
    const { moment, toGround } = this;
    writeDipole(moment, 0, toGround[0], toGround[1], toGround[2] + altitude, out, to);
  }

  formula(): FieldFormula {
    return { kind: DIPOLE_FIELD, place: this.toGround, values: this.moment };
  }
}
