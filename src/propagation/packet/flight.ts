// What a solver tells of the packet's way, and what that makes of the packet.

import type { PathSurvey } from '../ray/cutoff.js';
import type { Passage } from '../slabs/slab.js';
import type { Sounding } from '../sounding.js';
import type { Leg } from '../traversal.js';
import type { PacketFigures } from './packet.js';
import { Packet } from './packet.js';

export type EventType = 'launched' | 'slab' | 'cutoff' | 'surface' | 'echo';

export interface SolverEvent<Crossed = Passage> {
  /** The full-wave solver's steps are `unseen`, since it has no packet inside the plasma. */
  readonly type: EventType | 'unseen';
  readonly leg: Leg;
  /** What the packet crosses on its way to this event. */
  readonly crossed: readonly Crossed[];
  /** Where it is then, if that is not where the last crossing ends. */
  readonly height?: number;
  readonly warnings?: readonly string[];
  readonly reflectionLossDb?: number;
}

/** The packet at one event, with what is known by then of its path. It is deeply frozen. */
export interface PacketState extends PacketFigures {
  readonly type: EventType;
  readonly tecPerM2: number;
  /** Along the whole ray. Null if it is cut off. */
  readonly slantTecPerM2: number | null;
  readonly cutoffAltitudeKm?: number;
  /** From the `surface` event of the full-wave solver on. */
  readonly reflectionLossDb?: number;
  /** On the `echo` event. */
  readonly polarizationLossDb?: number;
  readonly warnings: readonly string[];
}

/** One packet from its launch on. */
export class Flight {
  type: SolverEvent['type'] = 'launched';
  readonly omega: number;
  private readonly packet: Packet;
  private readonly ofPath: Pick<PacketState, 'tecPerM2' | 'slantTecPerM2' | 'cutoffAltitudeKm'>;
  private warnings: readonly string[];
  private reflectionLossDb: number | undefined;

  constructor({ medium, polarization, method, warnings }: Sounding, { ray, cutoffHeight }: PathSurvey) {
    const tecPerM2 = medium.totalElectronContent();
    this.packet = new Packet(polarization, ray, method === 'stepped');
    this.omega = ray.omega;
    this.warnings = warnings;
    this.ofPath =
      cutoffHeight === null
        ? { tecPerM2, slantTecPerM2: ray.electronContent(tecPerM2) }
        : { tecPerM2, slantTecPerM2: null, cutoffAltitudeKm: ray.altitudeAt(cutoffHeight) / 1e3 };
  }

  advance({ type, leg, crossed, height, warnings, reflectionLossDb }: SolverEvent): this {
    const { packet } = this;
    this.type = type;
    for (const passage of crossed) packet.cross(passage, leg);
    if (height !== undefined) packet.height = height;
    if (warnings) this.warnings = this.warnings.concat(warnings);
    if (type === 'echo' || type === 'cutoff') this.warnings = this.warnings.concat(packet.warnings());
    this.reflectionLossDb ??= reflectionLossDb;
    return this;
  }

  state(): PacketState {
    const { type, packet, reflectionLossDb } = this;
    const figures = packet.figures();
    if (Number.isNaN(figures.absorptionDb + figures.rotationDeg + figures.timeUs))
      throw new Error(`the solver broke down at ${figures.altitudeKm} km, probably on a plasma resonance.`);
    return Object.assign(
      { type: type as EventType },
      figures,
      this.ofPath,
      { warnings: [...this.warnings] },
      reflectionLossDb !== undefined && { reflectionLossDb },
      type === 'echo' && { polarizationLossDb: packet.polarizationLossDb() },
    );
  }
}
