import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { PAUSE, type Pause, STEPS_PER_PAUSE } from '../../base/pause.js';
import { rounded } from '../../base/text.js';
import { LIGHT_SPEED, TWO_PI } from '../../plasma/constants.js';
import type { Plasma } from '../../plasma/plasma.js';
import { LARGEST_RETARDANCE } from '../packet/unwrapped-wave.js';
import type { PathMedium } from '../ray/ray.js';
import type { Sounding } from '../sounding.js';
import type { Cubic } from './cubic.js';
import { NODES } from './cubic.js';
import type { Solution } from './solution.js';

/** Radians of phase in a step: under π, so that whole turns of the polarization can be counted. */
const LONGEST_STEP = 2.5;
/** In metres. */
const SHORTEST_STEP = 1e-7;
/** An interval whose plasma shifts the phase by less than this is vacuum. */
const NEGLIGIBLE_PHASE = 1e-9;
/** The fraction of the tolerance that the cubic term of one step may reach, and the least that rounding allows. */
const [TOLERANCE_PER_STEP, LEAST_TOLERANCE] = [0.1, 1e-9];

const VACUUM_PROBES = [1e-9, ...NODES, 1 - 1e-9];

function isVacuum(medium: PathMedium, omega: number, from: number, to: number): boolean {
  return VACUUM_PROBES.every((u) => {
    const { plasmaOmegaSquared } = medium.plasmaAt(from + u * (to - from));
    return (plasmaOmegaSquared / omega ** 2) * (omega / LIGHT_SPEED) * Math.abs(to - from) < NEGLIGIBLE_PHASE;
  });
}

/** How many times too long a fitted step is: for its phase, or for a cubic to follow the medium. */
function excessOfStep(cubic: Cubic, kh: number, tolerance: number): number {
  let bend = 0;
  for (let part = cubic.length - 8; part < cubic.length; part++) bend += Math.abs(cubic[part]);
  const indexSquared = Math.max(1, Math.abs(cubic[0]) + Math.abs(cubic[1]), Math.abs(cubic[6]) + Math.abs(cubic[7]));
  const phase = kh * Math.sqrt(indexSquared);
  // n₁ − n₂ is about (M₁ − M₂) / 2n.
  const mixing = Math.abs(cubic[2]) + Math.abs(cubic[3]) + Math.abs(cubic[4]) + Math.abs(cubic[5]);
  const split = mixing + Math.abs(cubic[0] - cubic[6]) + Math.abs(cubic[1] - cubic[7]);
  const retardance = (phase * split) / (2 * indexSquared);
  return Math.max(phase / LONGEST_STEP, retardance / LARGEST_RETARDANCE, Math.sqrt(Math.sqrt((kh * bend) / tolerance)));
}

export interface StepRule {
  /** In metres, the first step that is tried in each interval. */
  readonly firstStride: number;
  /** The next step aims at this fraction of the limit. */
  readonly aim: number;
  /** Where a step's series may end. */
  readonly negligibleTerm: number;
  /** How many times too long a fitted step of kh radians is. */
  excess(cubic: Cubic, kh: number): number;
}

/** For a whole path, on which the polarization's whole turns are counted. */
export function turnCountingRule({ omega, tolerance }: Sounding): StepRule {
  const allowed = Math.max(LEAST_TOLERANCE, tolerance * TOLERANCE_PER_STEP);
  return {
    firstStride: LONGEST_STEP / (omega / LIGHT_SPEED),
    aim: 0.98,
    negligibleTerm: 1e-14,
    excess: (cubic, kh) => excessOfStep(cubic, kh, allowed),
  };
}

function tooManySteps(cause = ''): InputError {
  return new InputError(
    `${cause}the full-wave solver needs more than ${LIMITS.fullWaveSteps} steps. Use solver.method: stepped, which warns where reflection matters.`,
  );
}

/**
 * Carries two solutions along the breakpoints of `route`. The first chooses the steps, and the second takes the same ones, so
 * that the two differ by their frequency alone. For the second, each breakpoint may be moved by one of `shifts`.
 */
export function* crossLeg(
  medium: PathMedium,
  omega: number,
  route: readonly number[],
  rule: StepRule,
  [first, second]: readonly Solution[],
  shifts: readonly number[] = [],
): Generator<Pause> {
  const k = omega / LIGHT_SPEED;
  const intervals = route
    .slice(1)
    .map((to, at) => ({ from: route[at], to, vacuum: isVacuum(medium, omega, route[at], to) }));
  // Each step covers under half a wavelength, so a path of too many is refused before any work is done.
  const radians = k * intervals.reduce((sum, { from, to, vacuum }) => sum + (vacuum ? 0 : Math.abs(to - from)), 0);
  if (radians / LONGEST_STEP > LIMITS.fullWaveSteps)
    throw tooManySteps(`the path has ${rounded(radians / TWO_PI, 2)} wavelengths of plasma, so `);

  const nodesOf = (from: number, to: number): Plasma[] => NODES.map((u) => medium.plasmaAt(from + u * (to - from)));
  let steps = 0;
  for (let breakpoint = 0; breakpoint < intervals.length; breakpoint++) {
    const { from, to, vacuum } = intervals[breakpoint];
    const shift = shifts[breakpoint] ?? 0;
    const stretching = ((shifts[breakpoint + 1] ?? 0) - shift) / (to - from);
    let stride = vacuum ? Number.POSITIVE_INFINITY : rule.firstStride;
    for (let at = from; at !== to; ) {
      const next = stride >= Math.abs(to - at) ? to : at + Math.sign(to - from) * stride;
      const length = Math.abs(next - at);
      const nodes = vacuum ? undefined : nodesOf(at, next);
      const cubic = nodes && first.fit(nodes);
      if (cubic) {
        const excess = rule.excess(cubic, k * length);
        // The next step is from a fifth to twice as long as this one.
        stride = Math.max(SHORTEST_STEP / 2, length * Math.min(2, Math.max(0.2, rule.aim / excess)));
        if (!(excess <= 1 || length < SHORTEST_STEP)) continue;
      }
      const isMoved = nodes && (shift !== 0 || stretching !== 0);
      const moved = isMoved
        ? nodesOf(at + shift + stretching * (at - from), next + shift + stretching * (next - from))
        : nodes;
      first.step(length, cubic, rule.negligibleTerm);
      second.step(length * (1 + stretching), moved && second.fit(moved), rule.negligibleTerm);
      at = next;
      if (++steps > LIMITS.fullWaveSteps) throw tooManySteps();
      if (steps % STEPS_PER_PAUSE === 0) yield PAUSE;
    }
  }
}
