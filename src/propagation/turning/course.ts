import { InputError } from '../../base/errors.js';
import { PAUSE, type Pause, STEPS_PER_PAUSE } from '../../base/pause.js';
import { inset } from '../../medium/medium.js';
import { isSlant, looksUp } from '../../medium/path.js';
import { type Mode, modesOf } from '../../plasma/modes.js';
import { COLLISION_RATE, PLASMA_OMEGA_SQUARED, SAMPLE_SIZE } from '../../plasma/sample.js';
import { isolateGyroresonances } from '../ray/gyroresonance.js';
import { Ray } from '../ray/ray.js';
import { DELAY, DOWN, PHASE, RAISED_DOWN, SLAB_SIZE } from '../slab-record.js';
import type { Sounding } from '../sounding.js';
import { FREQUENCY_STEP } from '../timing.simd.js';
import type { Workspace } from '../workspace.js';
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
  private readonly slabsByZone = new Map<Zone, Float64Array>();
  private readonly solved = { out: new Map<Zone, Scattering>(), back: new Map<Zone, Scattering>() };

  constructor(
    readonly sounding: Sounding,
    workspace: Workspace,
  ) {
    const { medium, path, omega, tolerance } = sounding;
    checkVertical(sounding);
    this.ray = new Ray(medium, path, omega);
    this.column = new Column(this.ray.through(isolateGyroresonances(medium, omega)), omega, tolerance, workspace);
    this.finder = zonesOf(this.column);
  }

  /** Whether a wave that never turns is lost to space. */
  get leavesUpward(): boolean {
    return looksUp(this.ray.path);
  }

  /** It gives nothing if that mode cannot travel at the radar. */
  launch(mode: Mode): ModePacket | undefined {
    const { medium, omega } = this.column;
    const [sample, { breakpoints, top }] = [new Float64Array(SAMPLE_SIZE), medium];
    medium.sample(top - inset(top - breakpoints[breakpoints.length - 2]), sample, 0);
    if (sample[PLASMA_OMEGA_SQUARED] < NO_PLASMA * omega ** 2) sample[COLLISION_RATE] = 0;
    const modes = modesOf(sample, omega);
    return modes.squares[mode].re > 0 ? new ModePacket(modes, mode, top, omega) : undefined;
  }

  zone(index: number): Zone | undefined {
    if (index === this.found.length) {
      const { value } = this.finder.next();
      if (value) this.found.push(value);
    }
    return this.found[index];
  }

  *slabsOf(zone: Zone): Generator<Pause, Float64Array> {
    const known = this.slabsByZone.get(zone);
    if (known) return known;
    const { column } = this;
    const stack = column.workspace.slabs;
    const [top, bottom] = [zone.cells[0].top, zone.cells[zone.cells.length - 1].bottom];
    const breakpoints = [bottom, ...zone.cells.map((cell) => cell.top).reverse()];
    const { tolerance, largestThickness } = this.sounding;
    stack.begin(
      { breakpoints, top, finestScale: 0, sample: (height, out, to) => column.medium.sample(height, out, to) },
      column.omega,
      { tolerance, largestRetardance: LARGEST_RETARDANCE, largestThickness, timed: false },
      bottom,
    );
    for (let count = 1; stack.extend(); count++) if (count % STEPS_PER_PAUSE === 0) yield PAUSE;
    const slabs = stack.records.slice(0, stack.end);
    // No cell holds much change, so slabs that are right in phase are right in delay too.
    stack.restep(column.omega * (1 + FREQUENCY_STEP));
    for (let at = 0; at < slabs.length; at += SLAB_SIZE) {
      slabs[at + DELAY] = (stack.records[at + PHASE] - slabs[at + PHASE]) / (column.omega * FREQUENCY_STEP);
      for (let part = 0; part < SLAB_SIZE - RAISED_DOWN; part++)
        slabs[at + RAISED_DOWN + part] = stack.records[at + DOWN + part];
    }
    this.slabsByZone.set(zone, slabs);
    return slabs;
  }

  *scattering(zone: Zone, leg: 'out' | 'back'): Generator<Pause, Scattering> {
    const found = this.solved[leg].get(zone) ?? (yield* scatter(this.column, zone, leg));
    this.solved[leg].set(zone, found);
    return found;
  }
}
