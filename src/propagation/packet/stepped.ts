import { isSlant } from '../../medium/path.js';
import type { PathSurvey } from '../ray/cutoff.js';
import { STANDOFF } from '../ray/slant-ray.js';
import { cutSlabs, downTo, timedStepper } from '../slabs/cut.js';
import { modesPart } from '../slabs/parting.js';
import { ReflectionEstimate } from '../slabs/reflection.js';
import type { Step } from '../slabs/slab.js';
import type { Timed } from '../slabs/timing.js';
import type { Sounding } from '../sounding.js';
import { outAndBack } from '../traversal.js';
import { WARNINGS } from '../warnings.js';
import type { SolverEvent } from './flight.js';
import { LARGEST_RETARDANCE } from './unwrapped-wave.js';

/** Out through adaptive slabs, off a perfect mirror, and back through the same slabs. */
export function* steppedEvents(sounding: Sounding, survey: PathSurvey, batch?: number): Generator<SolverEvent<Timed>> {
  const { omega, path, tolerance, largestThickness } = sounding;
  const { ray, cutoffHeight } = survey;
  const medium = ray.through(survey.steppedMedium);
  const breakpoints = downTo(cutoffHeight === null ? 0 : cutoffHeight + STANDOFF, medium.breakpoints);
  const limits = { tolerance, largestRetardance: LARGEST_RETARDANCE, largestThickness };
  const reflection = new ReflectionEstimate(medium, omega);
  const steps: Step[] = [];

  for (const { leg, slab: step } of outAndBack(cutSlabs(medium, breakpoints, timedStepper(omega), limits, batch))) {
    if (leg === 'out' && cutoffHeight === null) {
      reflection.cross(step.slab);
      steps.push(step);
    }
    if (leg !== 'turn') yield { type: 'slab', leg, crossed: [step] };
    else if (cutoffHeight === null) {
      const warnings = [
        ...(reflection.matters ? [isSlant(path) ? WARNINGS.slantReflection : WARNINGS.reflection] : []),
        ...(isSlant(path) && modesPart(ray, steps) ? [WARNINGS.modesPart] : []),
      ];
      yield { type: 'surface', leg: 'out', crossed: [], warnings };
    } else {
      const warnings = [isSlant(path) ? WARNINGS.slantCutoff : WARNINGS.cutoff];
      yield { type: 'cutoff', leg: 'out', crossed: [], height: cutoffHeight, warnings };
      return;
    }
  }
  yield { type: 'echo', leg: 'back', crossed: [] };
}
