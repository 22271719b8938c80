import { complex, exp } from '../../base/complex.js';
import type { Matrix } from '../../base/matrix.js';
import { IDENTITY, times } from '../../base/matrix.js';
import type { Paced, Pause } from '../../base/pause.js';
import { STEPS_PER_PAUSE } from '../../base/pause.js';
import { inset } from '../../medium/medium.js';
import { GYRO_OMEGA_PER_TESLA, LIGHT_SPEED, lossDb, TWO_PI } from '../../plasma/constants.js';
import { launch, power, transform } from '../../plasma/polarization.js';
import type { SolverEvent } from '../packet/flight.js';
import { goingDown } from '../packet/packet.js';
import type { PathSurvey } from '../ray/cutoff.js';
import type { PathMedium, Ray } from '../ray/ray.js';
import type { Passage } from '../slabs/slab.js';
import type { Sounding } from '../sounding.js';
import type { Leg } from '../traversal.js';
import { WARNINGS } from '../warnings.js';
import { pathEnd } from './ends.js';
import { crossLeg, turnCountingRule } from './leg.js';
import { Solution } from './solution.js';
import { tensorWaveMatrix } from './tensor.js';

/** The relative rise in frequency that differentiates the phase. The whole phase is in the matrices, so it is a small one. */
const RISE = 1e-9;

/** The upper hybrid resonance needs a horizontal field, and the gyroresonance a strong one. */
function mayResonate({ medium, omega }: Sounding, ray: Ray, cutoffHeight: number): boolean {
  return [cutoffHeight, ...ray.heightsOf(medium).filter((height) => height < cutoffHeight)].some((height) => {
    const altitude = ray.altitudeAt(height);
    const [east, north, up] = medium.field.at(altitude);
    const hasPole =
      east !== 0 ||
      north !== 0 ||
      (medium.field.scale !== Number.POSITIVE_INFINITY && GYRO_OMEGA_PER_TESLA * Math.abs(up) > omega / 2);
    return hasPole && medium.collisionRate(altitude) === 0;
  });
}

/** Solves one leg, tells of its steps, and returns its reflection matrix. */
function* solveLeg(
  sounding: Sounding,
  medium: PathMedium,
  leg: Leg,
  [exit, entry]: readonly number[],
): Generator<SolverEvent | Pause, Matrix> {
  const { omega } = sounding;
  const { breakpoints, top } = medium;
  const omegas = [omega, omega * (1 + RISE)];
  const [own, higher] = omegas.map((one) => new Solution(tensorWaveMatrix, one, pathEnd(medium, exit, one)));
  yield* crossLeg(medium, omega, leg === 'out' ? breakpoints : breakpoints.toReversed(), turnCountingRule(sounding), [
    own,
    higher,
  ]);
  const [reflection] = [own, higher].map((solution, at) => solution.finish(pathEnd(medium, entry, omegas[at])));

  const passage = (jones: Matrix, raised: Matrix, delay = 0): Passage => ({
    top,
    bottom: 0,
    phase: 0,
    loss: 0,
    out: jones,
    back: jones,
    timing: { delay, modePhase: 0, out: raised, back: raised, rise: omega * RISE },
  });
  for (let end = own.factors.length; end > 0; end -= STEPS_PER_PAUSE) {
    const start = Math.max(0, end - STEPS_PER_PAUSE);
    const crossed = own.factors.slice(start, end).map((factor, at) => passage(factor, higher.factors[start + at]));
    yield { type: 'unseen', leg, crossed: crossed.reverse() };
  }
  // The delay that both modes share is taken out of the matrices, and counted beyond vacuum.
  const shift = own.phase - higher.phase;
  const lag = (shift - TWO_PI * Math.round(shift / TWO_PI)) / 2;
  const shared = passage(IDENTITY, times(exp(complex(0, lag)), IDENTITY), lag / (omega * RISE) - top / LIGHT_SPEED);
  yield { type: 'unseen', leg, crossed: [shared] };
  return reflection;
}

/**
 * Solves the wave equation itself, on a vertical path. Inside the medium it has a standing wave and no packet, so it reports the two ends
 * alone. The echo is the first to come back: later bounces between ground and ionosphere are separate pulses.
 */
export function* fullWaveEvents(sounding: Sounding, { ray, cutoffHeight }: PathSurvey): Paced<SolverEvent> {
  const medium = ray.through(sounding.medium);
  const { breakpoints, top } = medium;
  const [atFarEnd, atRadar] = [inset(breakpoints[1]), top - inset(top - breakpoints[breakpoints.length - 2])];
  const { modes } = pathEnd(medium, atRadar, sounding.omega);
  if (modes === 0)
    return yield { type: 'cutoff', leg: 'out', crossed: [], warnings: [WARNINGS.radarCutOff], reflectionLossDb: 0 };
  const warnings = [
    ...(modes === 1 ? [WARNINGS.oneModeLaunched] : []),
    ...(cutoffHeight !== null && mayResonate(sounding, ray, cutoffHeight) ? [WARNINGS.resonance] : []),
  ];
  const reflection = yield* solveLeg(sounding, medium, 'out', [atFarEnd, atRadar]);
  const reflected = transform(reflection, launch(goingDown(sounding.polarization, sounding.path)));
  yield { type: 'surface', leg: 'out', crossed: [], warnings, reflectionLossDb: lossDb(Math.min(1, power(reflected))) };
  yield* solveLeg(sounding, medium, 'back', [atRadar, atFarEnd]);
  yield { type: 'echo', leg: 'back', crossed: [] };
}
