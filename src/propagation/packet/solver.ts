import type { Paced } from '../../base/pause.js';
import type { PathSurvey } from '../ray/cutoff.js';
import type { Sounding } from '../sounding.js';
import type { Workspace } from '../workspace.js';
import type { Packet } from './packet.js';

export type EventType = 'launched' | 'slab' | 'cutoff' | 'surface' | 'echo';

/** What a solver starts from, and changes as it goes. */
export interface SolverState extends PathSurvey {
  readonly packet: Packet;
  readonly warnings: string[];
  reflectionLossDb?: number;
}

/** Moves the packet on, and stops at each event. It does no work until it is asked for the next. */
export type Solver = (sounding: Sounding, state: SolverState, workspace: Workspace) => Paced<EventType>;
