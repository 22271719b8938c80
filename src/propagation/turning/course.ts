import { InputError } from '../../base/errors.js';
import { PAUSE, type Pause, STEPS_PER_PAUSE } from '../../base/pause.js';
import { inset } from '../../medium/medium.js';
import { isSlant, looksUp } from '../../medium/path.js';
import { type Mode, modesOf } from '../../plasma/modes.js';
import { isolateGyroresonances } from '../ray/gyroresonance.js';
import { Ray } from '../ray/ray.js';
import { cutSlabs, untimedStepper } from '../slabs/cut.js';
import type { Slab } from '../slabs/slab.js';
import type { Timed } from '../slabs/timing.js';
import { timeSlabs } from '../slabs/timing.js';
import type { Sounding } from '../sounding.js';
import { Column } from './column.js';
import { ModePacket } from './mode-packet.js';
import { type Scattering, scatter } from './wave-zone.js';
import { type Zone, zonesOf } from './zones.js';

/** Whole turns mean little for a wave so near circular, so slabs may be thicker than those of `run`. */
const LARGEST_RETARDANCE = 2;
/** Under this X at the radar, the air's collisions have no electrons to act on, and do not shape the launch. */
const NO_PLASMA = 1e-6;

export function checkVertical({ path }: Pick<Sounding, 'path'>): void {
  if (isSlant(path))
    throw new InputError(
      'path.angle: a wave is followed through its turning point on vertical paths alone, since a slant ray that turns does not come back to the radar. Set path.angle to 0.',
    );
}

/** The way out at one frequency. Each part is worked out when a wave first gets there, and both modes share it. */
export class Course {
  readonly ray: Ray;
  readonly column: Column;
  private readonly found: Zone[] = [];
  private readonly finder: Generator<Zone, void>;
  private readonly slabsByZone = new Map<Zone, Timed[]>();
  private readonly solved = { out: new Map<Zone, Scattering>(), back: new Map<Zone, Scattering>() };

  constructor(readonly sounding: Sounding) {
    const { medium, path, omega, tolerance } = sounding;
    checkVertical(sounding);
    this.ray = new Ray(medium, path, omega);
    this.column = new Column(this.ray.through(isolateGyroresonances(medium, omega)), omega, tolerance);
    this.finder = zonesOf(this.column);
  }

  /** Whether a wave that never turns is lost to space. */
  get leavesUpward(): boolean {
    return looksUp(this.ray.path);
  }

  /** A mode that cannot travel at the radar has no packet. */
  launch(mode: Mode): ModePacket | undefined {
    const { medium, omega } = this.column;
    const { breakpoints, top } = medium;
    const plasma = medium.plasmaAt(top - inset(top - breakpoints[breakpoints.length - 2]));
    const modes = modesOf(
      plasma.plasmaOmegaSquared < NO_PLASMA * omega ** 2 ? { ...plasma, collisionRate: 0 } : plasma,
      omega,
    );
    return modes.squares[mode].re > 0 ? new ModePacket(modes, mode, top, omega) : undefined;
  }

  zone(index: number): Zone | undefined {
    if (index === this.found.length) {
      const { value } = this.finder.next();
      if (value) this.found.push(value);
    }
    return this.found[index];
  }

  *slabsOf(zone: Zone): Generator<Pause, Timed[]> {
    const known = this.slabsByZone.get(zone);
    if (known) return known;
    const { medium, omega } = this.column;
    const { tolerance, largestThickness } = this.sounding;
    const breakpoints = [zone.cells[zone.cells.length - 1].bottom, ...zone.cells.map(({ top }) => top).reverse()];
    const limits = { tolerance, largestRetardance: LARGEST_RETARDANCE, largestThickness };
    const untimed: Slab[] = [];
    for (const { slab } of cutSlabs(medium, breakpoints, untimedStepper(omega), limits))
      if (untimed.push(slab) % STEPS_PER_PAUSE === 0) yield PAUSE;
    // No cell holds much change, so slabs that are right in phase are right in delay too.
    const slabs = timeSlabs(untimed, omega);
    this.slabsByZone.set(zone, slabs);
    return slabs;
  }

  *scattering(zone: Zone, leg: 'out' | 'back'): Generator<Pause, Scattering> {
    const found = this.solved[leg].get(zone) ?? (yield* scatter(this.column, zone, leg));
    this.solved[leg].set(zone, found);
    return found;
  }
}
