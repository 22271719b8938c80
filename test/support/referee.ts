// An ionogram's traces from the full-wave solver alone: one solution for the whole path, with no zones and no rays.
import { product } from '../../src/base/matrix.js';
import { inset } from '../../src/medium/medium.js';
import { pathEnd } from '../../src/propagation/full-wave/ends.js';
import { crossLeg, turnCountingRule } from '../../src/propagation/full-wave/leg.js';
import { Solution } from '../../src/propagation/full-wave/solution.js';
import { tensorWaveMatrix } from '../../src/propagation/full-wave/tensor.js';
import { Course } from '../../src/propagation/turning/course.js';
import { matchTo } from '../../src/propagation/turning/matching.js';
import { soundingOf } from '../../src/scenario/build-sounding.js';
import { toScenario } from '../../src/scenario/scenario.js';

/** The phase is differentiated between two frequencies, this fraction below and above the radar's. */
const STEP = 2e-8;

/** The amplitude of a launch that a matrix leaves in the launch's own mode, as [re, im]. */
function asItself({ kept, sent }, matrix) {
  const launch = [sent[0], sent[1], 0, 0, sent[2], sent[3], 0, 0];
  const adjoint = [sent[0], -sent[1], sent[2], -sent[3], 0, 0, 0, 0];
  return product(adjoint, product(kept, product(matrix, launch)));
}

/** Gives a function of the mode's index and where its echo comes from, which gives that echo's delay and loss. */
export function referee(scenario) {
  const sounding = { ...soundingOf(toScenario(scenario).resolve()), tolerance: 1e-6 };
  const course = new Course(sounding);
  const medium = course.ray.through(sounding.medium);
  const { breakpoints, top } = medium;
  const ends = [inset(breakpoints[1]), top - inset(top - breakpoints.at(-2))];
  const omegas = [1 - STEP, 1 + STEP].map((factor) => factor * sounding.omega);
  // Plasma that went on unchanged past the radar would make a kink there, with an echo of its own. So it keeps its slope.
  const isInPlasma = course.column.modesAt(ends[1]).x > 1e-6;
  const endAt = (height, omega, way) =>
    height === ends[1] && isInPlasma
      ? matchTo(course.column.medium, omega, { edge: top, reach: -10, isCalm: true }, way)
      : pathEnd(medium, height, omega);
  function leg(route, [exit, entry]) {
    const way = Math.sign(exit - entry);
    const solutions = omegas.map((omega) => new Solution(tensorWaveMatrix, omega, endAt(exit, omega, way)));
    Array.from(crossLeg(medium, sounding.omega, route, turnCountingRule(sounding), solutions));
    return solutions.map((solution, at) => ({
      reflection: solution.finish(endAt(entry, omegas[at], way)),
      transmission: solution.transmission,
    }));
  }
  const out = leg(breakpoints, ends);
  return (mode, from) => {
    const matrices =
      from === 'ionosphere'
        ? out.map(({ reflection }) => reflection)
        : leg(breakpoints.toReversed(), ends.toReversed()).map((back, at) =>
            product(back.transmission, out[at].transmission),
          );
    const [[a, b], [c, d]] = matrices.map((matrix) => asItself(course.launch(mode), matrix));
    const delay = Math.atan2(b * c - a * d, a * c + b * d) / (omegas[1] - omegas[0]);
    return { delayUs: 1e6 * delay, lossDb: -10 * Math.log10(Math.hypot(a, b) * Math.hypot(c, d)) };
  };
}
