// What the ionosphere sends back of a whole band. Each frequency is slow to follow, so most are interpolated.

import { add, type Complex, complex, exp, multiply, norm, scale, subtract } from '../../base/complex.js';
import { addWarnings } from '../../base/errors.js';
import type { PathGeometry } from '../../medium/path.js';
import { LIGHT_SPEED, TWO_PI } from '../../plasma/constants.js';
import { MODES, type Mode } from '../../plasma/modes.js';
import { launch, receive } from '../../plasma/polarization.js';
import { goingDown } from '../packet/packet.js';
import type { Sounding } from '../sounding.js';
import { Course } from './course.js';
import { type Trace, traceOf } from './trace.js';
import { strongestWay } from './way.js';

/** One mode's part of the echo at one frequency. */
export interface Reflection {
  /** Since the launch, in seconds. */
  readonly delay: number;
  /** What the sending antenna and the orthogonal one hear of a unit launch, with the whole phase. Of the spreading it holds only the layer's curvature. */
  readonly heard: readonly Complex[];
}

/** For each mode. There is none where the ionosphere does not turn it. */
export type Reflections = readonly (Reflection | undefined)[];

/**
 * The amplitude from a spherical layer, over that from a flat one. Rays near the vertical spread as over a distance
 * ∫ (r₀/r)² dr/n, where ∫ dr/n is the apparent range. What that has beyond the true range is gained near the turning point.
 */
function curvatureFactor({ radius, from }: PathGeometry, { turningAltitudeKm, apparentRangeKm }: Trace): number {
  const ratio = (radius + from) / (radius + 1e3 * turningAltitudeKm);
  const trueShare = Math.min(1, Math.abs(from / 1e3 - turningAltitudeKm) / apparentRangeKm);
  return 1 / (trueShare * ratio + (1 - trueShare) * ratio ** 2);
}

/** The scenario's own launch is split into the two modes, and each is followed. */
export function reflectionsAt(
  sounding: Sounding,
  frequency: number,
): { reflections: Reflections; warnings: readonly string[] } {
  const warnings: string[] = [];
  const omega = TWO_PI * frequency;
  const [course, sent] = [new Course({ ...sounding, omega }), launch(goingDown(sounding.polarization, sounding.path))];
  const reflections = MODES.map((mode) => {
    const work = strongestWay(course, mode);
    let step = work.next();
    while (!step.done) step = work.next();
    const way = step.value;
    addWarnings(warnings, way?.warnings ?? []);
    const trace = way?.turns && traceOf(course, way);
    if (!trace) return undefined;
    const { packet } = way;
    const lag = packet.phase + (omega * packet.distance) / LIGHT_SPEED;
    const launched = scale(packet.partOf(sent), curvatureFactor(sounding.path, trace));
    const factor = multiply(launched, exp(complex(packet.logScale - packet.loss, -lag)));
    return {
      delay: way.echo.delay,
      heard: receive(sent, packet.jones).map((part) => multiply(factor, part)),
    };
  });
  return { reflections, warnings };
}

/** The error that one parabola may have over a whole span, as a fraction of the amplitude. Each half then gets its own. */
const ALLOWED_ERROR = 0.01;

/** Between three evenly spaced frequencies. The delay's integral takes out the fast phase, and a parabola gives the rest. */
function interpolator(nodes: readonly Reflection[], spacing: number): (offset: number) => Reflection {
  const [low, middle, high] = nodes.map(({ delay }) => delay);
  const [slope, bend] = [(high - low) / 2, (high + low) / 2 - middle];
  const lagAt = (x: number): number => TWO_PI * spacing * x * (middle + x * (slope / 2 + (x * bend) / 3));
  const slow = nodes.map(({ heard }, at) => heard.map((one) => multiply(one, exp(complex(0, lagAt(at - 1))))));
  return (offset) => {
    const x = offset / spacing;
    const [weights, turn] = [[(x * (x - 1)) / 2, 1 - x * x, (x * (x + 1)) / 2], exp(complex(0, -lagAt(x)))];
    const sum = (antenna: number): Complex => weights.map((weight, at) => scale(slow[at][antenna], weight)).reduce(add);
    return { delay: middle + x * (slope + x * bend), heard: [multiply(turn, sum(0)), multiply(turn, sum(1))] };
  };
}

/** The reflections at `count` frequencies, `step` apart. `exact` follows the one with a given index. */
export function interpolateBand(count: number, step: number, exact: (index: number) => Reflections): Reflections[] {
  const known = new Map<number, Reflections>();
  const at = (index: number): Reflections => {
    if (!known.has(index)) known.set(index, exact(index));
    return known.get(index) as Reflections;
  };
  const fitOf = (mode: Mode, middle: number, half: number): ((offset: number) => Reflection) | undefined => {
    const nodes = [-1, 0, 1].map((side) => at(middle + side * half)[mode]);
    return nodes.includes(undefined) ? undefined : interpolator(nodes as Reflection[], half * step);
  };
  const isSmooth = (mode: Mode, middle: number, half: number): boolean => {
    const fit = fitOf(mode, middle, half);
    if (!fit) return [-1, -0.5, 0, 0.5, 1].every((side) => !at(middle + side * half)[mode]);
    return [-half / 2, half / 2].every((offset) => {
      const [own, guess] = [at(middle + offset)[mode]?.heard, fit(offset * step).heard];
      const miss = own ? norm(subtract(own[0], guess[0])) + norm(subtract(own[1], guess[1])) : Number.NaN;
      return miss <= ALLOWED_ERROR ** 2 * (norm(guess[0]) + norm(guess[1]));
    });
  };
  const found: Reflections[] = [];
  /** Gives the indices from `first` for a `span` that is a power of two. */
  const cover = (first: number, span: number): void => {
    const half = span / 2;
    if (first >= count) return;
    if (span === 1) found.push(at(first));
    else if (span >= 8 && first + span < count && MODES.every((mode) => isSmooth(mode, first + half, half))) {
      for (const middle of [first + half / 2, first + half + half / 2]) {
        const fits = MODES.map((mode) => fitOf(mode, middle, half / 2));
        for (let offset = -half / 2; offset < half / 2; offset++) found.push(fits.map((fit) => fit?.(offset * step)));
      }
    } else for (const start of [first, first + half]) cover(start, half);
  };
  cover(0, 2 ** Math.ceil(Math.log2(count)));
  return found;
}
