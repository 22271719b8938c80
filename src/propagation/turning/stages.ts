// How a packet gets across each kind of zone.

import { complex, exp } from '../../base/complex.js';
import { IDENTITY, type Matrix, plus, product, times, ZERO_MATRIX } from '../../base/matrix.js';
import { PAUSE, type Pause } from '../../base/pause.js';
import { linspace } from '../../base/search.js';
import { LIGHT_SPEED } from '../../plasma/constants.js';
import { MODES, type Mode, type Modes, projector } from '../../plasma/modes.js';
import type { Passage } from '../slabs/slab.js';
import type { Timed } from '../slabs/timing.js';
import { FREQUENCY_STEP } from '../slabs/timing.js';
import { WARNINGS } from '../warnings.js';
import type { Cell, Column } from './column.js';
import type { Course } from './course.js';
import type { ModePacket } from './mode-packet.js';
import { OneMode, passageOf } from './one-mode.js';
import { TurningPoint } from './turning-point.js';
import type { Zone } from './zones.js';

/** At the usual tolerance, a zone's own errors would show in an echo that has less than this share of the power. */
const FAINTEST_REFLECTION = 1e-4;
/** A share of the power that goes the other way is worth a warning from here on. */
const NOTABLE_SHARE = 0.01;
/** With this Z, the complex turning point lies too far off to be placed well. */
const NOTABLE_DAMPING = 0.03;
/** In metres of range. */
const NOTABLE_RANGE = 20;

/** A wave that gets past X = 1 outside a `wave` zone does so in a field near the vertical. */
const grazes = ({ upper }: Cell): boolean => upper.denominator !== undefined && Math.abs(1 - upper.x) < 2e-4;

/** The passages of one stage of the way out, and whether the wave turns back at its end. */
export interface Stage {
  readonly passages: readonly Timed<Passage>[];
  readonly turns?: boolean;
  readonly warnings?: readonly string[];
  /** The other way that part of the wave takes from here, and the most of the power that could come back by it. */
  readonly rival?: { readonly share: number; stage(): Generator<Pause, Stage> };
}

const warningIf = (isDue: boolean, warning: string): string[] => (isDue ? [warning] : []);

/** One mode through cells, as far as the place where collisions let it turn without the wave equation. */
function asRay(course: Course, cells: readonly Cell[], mode: Mode): Stage & { readonly mode: Mode } {
  const passages: Timed<Passage>[] = [];
  let current = mode;
  for (const cell of cells) {
    const ray = new OneMode(course.column, cell, current);
    const turn = ray.turningHeight();
    const end = turn ?? cell.bottom;
    const heights = linspace(
      cell.top,
      end,
      1 + Math.max(1, Math.ceil((cell.top - end) / course.sounding.largestThickness)),
    );
    for (let at = 1; at < heights.length; at++)
      passages.push(ray.passage(heights[at - 1], at === heights.length - 1 ? end : heights[at]));
    if (turn !== undefined) return { passages: [...passages, ray.dampedTurn(turn)], turns: true, mode: current };
    current = ray.modeAtBottom;
  }
  return { passages, mode: current };
}

/** The stronger mode goes on, and the other is its rival. */
function alone(course: Course, cells: readonly Cell[], packet: ModePacket): Stage {
  const { upper } = cells[0];
  const [mode, otherShare] = packet.strongerOf(upper);
  const other = (1 - mode) as Mode;
  const rival = {
    share: otherShare ** 2,
    *stage(): Generator<Pause, Stage> {
      yield PAUSE;
      return asRay(course, cells, other);
    },
  };
  return {
    ...asRay(course, cells, mode),
    warnings: warningIf(otherShare > NOTABLE_SHARE, WARNINGS.changedMode),
    rival: upper.squares[other].re > 0 ? rival : undefined,
  };
}

/** Keeps what can travel on, since an evanescent wave has a size but carries no power. */
function travelling(modes: Modes): Matrix {
  return MODES.reduce(
    (kept, mode) => (modes.squares[mode].re > 0 ? plus(kept, projector(modes, mode)) : kept),
    ZERO_MATRIX,
  );
}

/** The reflection as one passage down to the turning point, which takes half of the delay each way. */
function turnPassage(
  packet: ModePacket,
  column: Column,
  reflection: readonly Matrix[],
  height: number,
): Timed<Passage> {
  const { omega } = column;
  const [delay, depth] = [packet.delayOf(reflection), packet.height - height];
  const vacuumPhase = (2 * omega * depth) / LIGHT_SPEED;
  const back = [0, FREQUENCY_STEP].map((rise, at) =>
    times(exp(complex(0, vacuumPhase + omega * rise * delay)), reflection[at]),
  );
  const passage = passageOf(column, packet.height, height, [IDENTITY], back);
  return { ...passage, timing: { ...passage.timing, delay: delay / 2 - depth / LIGHT_SPEED } };
}

/** The wave turns if it has a turning point here, unless more of its power gets through than comes back. */
function* acrossWaveZone(course: Course, zone: Zone, packet: ModePacket): Generator<Pause, Stage> {
  const { column } = course;
  const { cells } = zone;
  const [mode] = packet.strongerOf(cells[0].upper);
  if (zone.after && cells.every(({ isRough, isCoupled }) => !isRough[mode] && !isCoupled))
    return alone(course, cells, packet);
  const warnings = [
    ...warningIf(!zone.before && cells[0].isSteep, WARNINGS.turnsAtRadar),
    ...warningIf(
      cells.some(({ upper, lower }) => Math.max(upper.y, lower.y) >= 1),
      WARNINGS.belowGyrofrequency,
    ),
  ];

  const { reflection, transmission } = yield* course.scattering(zone, 'out');
  const { top } = cells[0];
  const { bottom, lower } = cells[cells.length - 1];
  const transmitted = transmission.map((matrix) => product(travelling(zone.after?.upper ?? lower), matrix));
  const reflected = packet.shareAfter(reflection[0]);
  const passed = zone.isOpaque ? 0 : packet.shareAfter(transmitted[0]);
  const faintest = FAINTEST_REFLECTION * column.errorScale ** 2;
  function* passing(): Generator<Pause, Stage> {
    const back = yield* course.scattering(zone, 'back');
    return { passages: [passageOf(column, top, bottom, transmitted, back.transmission)], warnings };
  }
  const passingRival = passed > 0 ? { share: passed ** 2, stage: passing } : undefined;
  if (Math.max(reflected, passed) < faintest) {
    const damped = asRay(course, cells, mode);
    const isInDoubt = ({ isCoupled, upper }: Cell): boolean => isCoupled || upper.squares[mode].im < -NOTABLE_DAMPING;
    if (damped.turns) {
      const doubt = warningIf(cells.some(isInDoubt), WARNINGS.dampedTurn);
      return { ...damped, warnings: [...warnings, ...doubt], rival: passingRival };
    }
    if (passed === 0 || lower.squares[damped.mode].re < 0) warnings.push(WARNINGS.absorbedWhole);
  }
  if (Math.min(reflected, passed) > Math.max(faintest, NOTABLE_SHARE * Math.max(reflected, passed)))
    warnings.push(WARNINGS.partlyTurned);
  const turn = new TurningPoint(column, cells, mode);
  function* turning(): Generator<Pause, Stage> {
    yield PAUSE;
    const doubts = [
      ...warningIf(turn.rangeFromTunnelling() > NOTABLE_RANGE, WARNINGS.nearPeak),
      ...warningIf(turn.rangeFromKinks() > NOTABLE_RANGE, WARNINGS.nearKink),
    ];
    return {
      passages: [turnPassage(packet, column, reflection, turn.height)],
      turns: true,
      warnings: [...warnings, ...doubts],
    };
  }
  if (passed > reflected || (reflected < faintest && passed > 0) || (!turn.exists && passed > faintest))
    return { ...(yield* passing()), rival: reflected > 0 ? { share: reflected, stage: turning } : undefined };
  return { ...(yield* turning()), rival: passingRival };
}

/** The passages that take a packet across one zone, or to where it turns within it. */
export function* stageAcross(course: Course, zone: Zone, packet: ModePacket): Generator<Pause, Stage> {
  if (zone.kind === 'wave') return yield* acrossWaveZone(course, zone, packet);
  const stage: Stage =
    zone.kind === 'apart' ? alone(course, zone.cells, packet) : { passages: yield* course.slabsOf(zone) };
  return {
    ...stage,
    warnings: [...(stage.warnings ?? []), ...warningIf(zone.cells.some(grazes), WARNINGS.grazesPeak)],
  };
}
