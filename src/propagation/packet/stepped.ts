import { isSlant } from '../../medium/path.js';
import { transform } from '../../plasma/jones.simd.js';
import { launch } from '../../plasma/polarization.js';
import { STANDOFF } from '../ray/slant-ray.js';
import { RAISED_DOWN, RAISED_UP, SLAB_SIZE } from '../slab-record.js';
import { modesPart } from '../slabs/parting.js';
import { ReflectionEstimate } from '../slabs/reflection.js';
import type { Sounding } from '../sounding.js';
import { FREQUENCY_STEP } from '../timing.simd.js';
import { WARNINGS } from '../warnings.js';
import type { Workspace } from '../workspace.js';
import { goingDown } from './packet.js';
import type { EventType, SolverState } from './solver.js';
import { LARGEST_RETARDANCE } from './unwrapped-wave.js';

/** Out through adaptive slabs, off a perfect mirror, and back through the same slabs. */
export function* steppedSolver(sounding: Sounding, state: SolverState, { slabs }: Workspace): Generator<EventType> {
  const { omega, path, tolerance, largestThickness } = sounding;
  const { packet, ray, cutoffHeight, warnings } = state;
  const steppedMedium = ray.through(state.steppedMedium);
  const floor = cutoffHeight === null ? 0 : cutoffHeight + STANDOFF;
  slabs.begin(
    steppedMedium,
    omega,
    { tolerance, largestRetardance: LARGEST_RETARDANCE, largestThickness, timed: true },
    floor,
  );
  slabs.cutIfFew();
  const reflection = new ReflectionEstimate(steppedMedium, omega);

  // The same launch at a slightly higher frequency travels beside the packet. Its lag gives the packet's own delay.
  const raised = launch(goingDown(sounding.polarization, path));
  const cross = (at: number, remainder: number): void => {
    packet.cross(slabs.records, at);
    transform(raised, slabs.records, at + remainder);
    packet.arrivalDelay = packet.meanDelay + packet.delayAgainst(raised, omega * FREQUENCY_STEP);
  };

  let at = 0;
  for (; at < slabs.end || slabs.extend(); at += SLAB_SIZE) {
    cross(at, RAISED_DOWN);
    if (cutoffHeight === null) reflection.cross(slabs.records, at);
    yield 'slab';
  }
  if (cutoffHeight !== null) {
    packet.height = cutoffHeight;
    warnings.push(isSlant(path) ? WARNINGS.slantCutoff : WARNINGS.cutoff);
    yield 'cutoff';
    return;
  }
  if (reflection.matters) warnings.push(isSlant(path) ? WARNINGS.slantReflection : WARNINGS.reflection);
  if (isSlant(path) && modesPart(ray, slabs)) warnings.push(WARNINGS.modesPart);
  yield 'surface';
  packet.isReturning = true;
  for (at -= SLAB_SIZE; at >= 0; at -= SLAB_SIZE) {
    cross(at, RAISED_UP);
    yield 'slab';
  }
  yield 'echo';
}
