import { freeze } from 'immer';
import { PAUSE, type Paced, STEPS_PER_PAUSE, withoutPauses } from '../../base/pause.js';
import { fullWaveSolver } from '../full-wave/solver.js';
import { surveyPath } from '../ray/cutoff.js';
import type { Sounding } from '../sounding.js';
import { Workspace } from '../workspace.js';
import { Packet, type PacketFigures } from './packet.js';
import { legOf, type Result } from './result.js';
import type { EventType, Solver, SolverState } from './solver.js';
import { steppedSolver } from './stepped.js';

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

const SOLVERS: Record<Sounding['method'], Solver> = { stepped: steppedSolver, 'full-wave': fullWaveSolver };

/** A PacketState in parts, since a result needs few of them and spreading objects is slow. */
interface Moment extends Omit<PacketState, keyof PacketFigures> {
  readonly figures: PacketFigures;
}

/** The one route through a solver. Without `everySlab` it keeps to the events that a result needs. */
function* events(sounding: Sounding, workspace: Workspace, everySlab: boolean): Paced<Moment> {
  const { medium, omega, polarization } = sounding;
  const { ray, cutoffHeight, steppedMedium } = surveyPath(sounding, omega);
  const packet = new Packet(polarization, ray);
  const warnings = [...sounding.warnings];
  const state: SolverState = { packet, warnings, ray, cutoffHeight, steppedMedium };
  const tecPerM2 = medium.totalElectronContent();
  const slantTecPerM2 = cutoffHeight === null ? ray.electronContent(tecPerM2) : null;
  const snapshot = (type: EventType): Moment => {
    if (type === 'echo' || type === 'cutoff') warnings.push(...packet.warnings());
    const figures = packet.figures();
    if (Number.isNaN(figures.absorptionDb + figures.rotationDeg + figures.timeUs))
      throw new Error(`the solver broke down at ${figures.altitudeKm} km, probably on a plasma resonance.`);
    return {
      type,
      figures,
      tecPerM2,
      slantTecPerM2,
      cutoffAltitudeKm: cutoffHeight === null ? undefined : ray.altitudeAt(cutoffHeight) / 1e3,
      warnings: [...warnings],
      reflectionLossDb: state.reflectionLossDb,
      polarizationLossDb: type === 'echo' ? packet.polarizationLossDb() : undefined,
    };
  };

  if (everySlab) yield snapshot('launched');
  let skipped = 0;
  for (const event of SOLVERS[sounding.method](sounding, state, workspace)) {
    if (event === PAUSE) yield PAUSE;
    else if (everySlab || event !== 'slab') yield snapshot(event);
    else if (++skipped % STEPS_PER_PAUSE === 0) yield PAUSE;
  }
}

function stateOf(moment: Moment): PacketState {
  const { type, figures, tecPerM2, slantTecPerM2, cutoffAltitudeKm, warnings, reflectionLossDb, polarizationLossDb } =
    moment;
  return {
    type,
    ...figures,
    tecPerM2,
    slantTecPerM2,
    ...(cutoffAltitudeKm !== undefined && { cutoffAltitudeKm }),
    warnings,
    ...(reflectionLossDb !== undefined && { reflectionLossDb }),
    ...(polarizationLossDb !== undefined && { polarizationLossDb }),
  };
}

/** The packet at every event, in order of simulated time. */
export function* statesOf(sounding: Sounding): Paced<PacketState> {
  for (const moment of events(sounding, new Workspace(), true))
    yield moment === PAUSE ? PAUSE : freeze(stateOf(moment), true);
}

/** The keys are added in the order in which outputs show them. */
function resultFrom(farEnd: PacketFigures | undefined, last: Moment): Result {
  const { tecPerM2, slantTecPerM2, cutoffAltitudeKm, reflectionLossDb, polarizationLossDb } = last;
  const result: { -readonly [Key in keyof Result]?: Result[Key] } = {
    status: cutoffAltitudeKm === undefined ? 'echo' : 'cutoff',
    tecPerM2,
    slantTecPerM2,
    groundRangeKm: farEnd && cutoffAltitudeKm === undefined ? farEnd.groundRangeKm : null,
  };
  if (cutoffAltitudeKm !== undefined) result.cutoffAltitudeKm = cutoffAltitudeKm;
  result.oneWay = farEnd ? legOf(farEnd) : null;
  result.twoWay = polarizationLossDb === undefined ? null : Object.assign(legOf(last.figures), { polarizationLossDb });
  if (reflectionLossDb !== undefined) result.reflectionLossDb = reflectionLossDb;
  result.warnings = last.warnings;
  return result as Result;
}

/** Pauses while it works, and then gives one value: the events, reduced to what became of the packet. */
export function* pacedResultOf(sounding: Sounding, workspace: Workspace): Paced<Result> {
  let farEnd: PacketFigures | undefined;
  for (const moment of events(sounding, workspace, false)) {
    if (moment === PAUSE) yield PAUSE;
    else if (moment.type === 'surface') farEnd = moment.figures;
    else yield resultFrom(farEnd, moment);
  }
}

export function resultOf(sounding: Sounding, workspace = new Workspace()): Result {
  const [result] = withoutPauses(pacedResultOf(sounding, workspace));
  return result;
}
