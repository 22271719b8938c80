import type { Matrix } from '../../base/matrix.js';
import { PAUSE, type Paced, type Pause, STEPS_PER_PAUSE } from '../../base/pause.js';
import { inset } from '../../medium/medium.js';
import { GYRO_OMEGA_PER_TESLA, LIGHT_SPEED, lossDb, TWO_PI } from '../../plasma/constants.js';
import { power, transform } from '../../plasma/jones.simd.js';
import { waveMatrix } from '../../plasma/permittivity.js';
import { launch } from '../../plasma/polarization.js';
import { goingDown } from '../packet/packet.js';
import type { EventType, SolverState } from '../packet/solver.js';
import type { Ray } from '../ray/ray.js';
import type { Sounding } from '../sounding.js';
import { WARNINGS } from '../warnings.js';
import { pathEnd } from './ends.js';
import { crossLeg, turnCountingRule } from './leg.js';
import { Solution } from './solution.js';

/** The relative rise in frequency that differentiates the phase. */
const FREQUENCY_STEP = 1e-9;

/** The upper hybrid resonance needs a horizontal field, and the gyroresonance a strong one. */
function mayResonate({ medium, omega }: Sounding, ray: Ray, cutoffHeight: number): boolean {
  return [cutoffHeight, ...ray.heightsOf(medium).filter((height) => height < cutoffHeight)].some((height) => {
    const altitude = ray.altitudeAt(height);
    const [east, north, up] = medium.fieldAt(altitude);
    const hasPole =
      east !== 0 ||
      north !== 0 ||
      (medium.field.scale !== Number.POSITIVE_INFINITY && GYRO_OMEGA_PER_TESLA * Math.abs(up) > omega / 2);
    return hasPole && medium.collisions.at(altitude) === 0;
  });
}

/**
 * Solves the wave equation itself, on a vertical path. Inside the medium it has a standing wave and no packet, so it reports the two ends
 * alone. The echo is the first to come back: later bounces between ground and ionosphere are separate pulses.
 */
export function* fullWaveSolver(sounding: Sounding, state: SolverState): Paced<EventType> {
  const { omega } = sounding;
  const { packet, ray, cutoffHeight, warnings } = state;
  const [medium, polarization] = [ray.through(sounding.medium), goingDown(sounding.polarization, sounding.path)];
  const { breakpoints, top } = medium;
  const [atFarEnd, atRadar] = [inset(breakpoints[1]), top - inset(top - breakpoints[breakpoints.length - 2])];
  packet.modePhase = null;
  const { modes } = pathEnd(medium, atRadar, omega);
  if (modes === 0) {
    warnings.push(WARNINGS.radarCutOff);
    state.reflectionLossDb = 0;
    yield 'cutoff';
    return;
  }
  if (modes === 1) warnings.push(WARNINGS.oneModeLaunched);
  if (cutoffHeight !== null && mayResonate(sounding, ray, cutoffHeight)) warnings.push(WARNINGS.resonance);

  const vacuumDelay = top / LIGHT_SPEED;
  // The same launch at a slightly higher frequency takes the same steps. Its lag gives the delays.
  const raised = launch(polarization);
  /** Takes the packet across the medium, and returns that leg's reflection matrix. */
  function* travel(leg: 'out' | 'back'): Generator<Pause, Matrix> {
    const isOut = leg === 'out';
    const [exit, entry] = isOut ? [atFarEnd, atRadar] : [atRadar, atFarEnd];
    const omegas = [omega, omega * (1 + FREQUENCY_STEP)];
    const [own, higher] = omegas.map((one) => new Solution(waveMatrix, one, pathEnd(medium, exit, one)));
    yield* crossLeg(medium, omega, isOut ? breakpoints : breakpoints.toReversed(), turnCountingRule(sounding), [
      own,
      higher,
    ]);
    const [reflection] = [own, higher].map((solution, at) => solution.finish(pathEnd(medium, entry, omegas[at])));
    for (let at = own.end - 8; at >= 0; at -= 8) {
      packet.apply(own.factors, at);
      transform(raised, higher.factors, at);
      if (at % (8 * STEPS_PER_PAUSE) === 0) yield PAUSE;
    }
    const shift = own.phase - higher.phase;
    packet.isReturning = !isOut;
    packet.height = isOut ? 0 : top;
    packet.meanDelay += (shift - TWO_PI * Math.round(shift / TWO_PI)) / (2 * omega * FREQUENCY_STEP) - vacuumDelay;
    packet.arrivalDelay = packet.delayAgainst(raised, omega * FREQUENCY_STEP) - (isOut ? 1 : 2) * vacuumDelay;
    return reflection;
  }

  const reflected = launch(polarization);
  transform(reflected, yield* travel('out'), 0);
  state.reflectionLossDb = lossDb(Math.min(1, power(reflected)));
  yield 'surface';
  yield* travel('back');
  yield 'echo';
}
