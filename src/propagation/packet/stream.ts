// The packet's stream, and the result that it comes to.

import { freeze } from 'immer';
import { filter, map, type OperatorFunction, pipe } from 'rxjs';
import type { Paced } from '../../base/pause.js';
import { PAUSE, STEPS_PER_PAUSE, withoutPauses } from '../../base/pause.js';
import { pulled } from '../../base/pipeline.js';
import { fullWaveEvents } from '../full-wave/solver.js';
import { surveyPath } from '../ray/cutoff.js';
import type { Passage } from '../slabs/slab.js';
import { stepSlab } from '../slabs/step.js';
import type { Timed } from '../slabs/timing.js';
import { raised, timed } from '../slabs/timing.js';
import type { Sounding } from '../sounding.js';
import type { PacketState, SolverEvent } from './flight.js';
import { Flight } from './flight.js';
import type { Result } from './result.js';
import { resultFrom } from './result.js';
import { steppedEvents } from './stepped.js';

/** What the solver tells, with the flight of the one packet that it concerns. */
type Told = { readonly flight: Flight; readonly event: SolverEvent<Passage | Timed> };

/** The launch, and then each slab and end that the packet meets. With a batch of one slab, no work is done before its time. */
export function* eventsOf(sounding: Sounding, batch?: number): Paced<Told> {
  const survey = surveyPath(sounding, sounding.omega);
  const flight = new Flight(sounding, survey);
  yield { flight, event: { type: 'launched', leg: 'out', crossed: [] } };
  const events =
    sounding.method === 'stepped' ? steppedEvents(sounding, survey, batch) : fullWaveEvents(sounding, survey);
  for (const event of events) yield event === PAUSE ? PAUSE : { flight, event };
}

/** The full-wave solver's passages have no slab, and come solved. */
function stepped(passage: Passage | Timed, omega: number): Passage {
  return 'slab' in passage
    ? timed(stepSlab(passage.slab, omega), stepSlab(passage.slab, raised(omega)), omega)
    : passage;
}

const isEnd = (type: SolverEvent['type']): boolean => type === 'surface' || type === 'echo' || type === 'cutoff';

/** Steps each slab, takes the packet across it, and gives the packet's state at the events that are wanted. */
export function followPacket(
  isWanted = (type: SolverEvent['type']): boolean => type !== 'unseen',
): OperatorFunction<Told, PacketState> {
  return pipe(
    map(({ flight, event }) => ({
      flight,
      event: { ...event, crossed: event.crossed.map((one) => stepped(one, flight.omega)) },
    })),
    map(({ flight, event }) => flight.advance(event)),
    filter(({ type }) => isWanted(type)),
    map((flight) => freeze(flight.state(), true)),
  );
}

export const statesOf = (sounding: Sounding): Paced<PacketState> => pulled(eventsOf(sounding, 1), followPacket());

/** What became of one sounding, from its stream. */
export const streamedResultOf = (sounding: Sounding): Result =>
  resultFrom([...withoutPauses(pulled(eventsOf(sounding), followPacket(isEnd)))]);

/** A result for bulk work, from the kernel's own steps. The generator pauses while it works, and then gives one value. */
export function* pacedResultOf(sounding: Sounding): Paced<Result> {
  const ends: PacketState[] = [];
  let count = 0;
  for (const told of eventsOf(sounding)) {
    if (told === PAUSE || ++count % STEPS_PER_PAUSE === 0) yield PAUSE;
    if (told !== PAUSE && isEnd(told.flight.advance(told.event).type)) ends.push(told.flight.state());
  }
  yield resultFrom(ends);
}

export function resultOf(sounding: Sounding): Result {
  const [result] = withoutPauses(pacedResultOf(sounding));
  return result;
}
