// A wave may split on its way out, and each part makes an echo. This finds the way that the strongest one takes.

import type { Pause } from '../../base/pause.js';
import type { Mode } from '../../plasma/modes.js';
import type { Passage } from '../slabs/slab.js';
import type { Timed } from '../slabs/timing.js';
import { outAndBack } from '../traversal.js';
import { WARNINGS } from '../warnings.js';
import type { Course } from './course.js';
import type { ModePacket } from './mode-packet.js';
import { type Stage, stageAcross } from './stages.js';

/** Reflections on the way that are too slight to be followed lie near −120 dB. Beyond this loss, they can move a delay by 1 µs. */
const DEEPEST_SURE_DB = 70;
/** A second echo matters if its beat with the first can move the delay by so many seconds. */
const NOTABLE_BEAT = 0.3e-6;
/** One that is so many dB the weaker would have to come 3 ms apart for that. */
const FAINTEST_RIVAL_DB = 80;

export interface Way {
  /** To where the wave turns, or else to the far end. It comes back by the same ones. */
  readonly passages: readonly Timed<Passage>[];
  readonly turns: boolean;
  readonly turningHeight: number;
  /** As it is once it is back. */
  readonly packet: ModePacket;
  /** Of what comes back as the launched mode. The delay is in seconds since the launch. */
  readonly echo: { readonly delay: number; readonly excessDelay: number; readonly lossDb: number };
  readonly warnings: readonly string[];
}

/** A zone at which part of the wave goes another way, and the least that its echo can lose. */
interface Fork {
  readonly zone: number;
  readonly leastLossDb: number;
}

/** Follows the stronger part at every zone but that of the `detour`. */
function* explore(course: Course, packet: ModePacket, detour?: number): Generator<Pause, [Way, Fork[]]> {
  const [stages, forks]: [Stage[], Fork[]] = [[], []];
  let turns = false;
  for (let index = 0, zone = course.zone(0); zone; zone = turns ? undefined : course.zone(++index)) {
    const usual = yield* stageAcross(course, zone, packet);
    const { rival } = usual;
    if (rival) forks.push({ zone: index, leastLossDb: 2 * packet.lossDb - 10 * Math.log10(rival.share) });
    const stage = rival && index === detour ? yield* rival.stage() : usual;
    stages.push(stage);
    for (const passage of stage.passages) packet.cross(passage, 'out');
    turns = stage.turns ?? false;
  }
  const turningHeight = packet.height;
  const passages = stages.flatMap((stage) => stage.passages);
  // The way out had to be taken zone by zone, since each choice rests on the packet.
  for (const { leg, slab } of outAndBack(passages)) if (leg === 'back') packet.cross(slab, leg);
  const warnings = stages.flatMap((stage) => stage.warnings ?? []);
  return [{ passages, turns, turningHeight, packet, echo: packet.asItself(), warnings }, forks];
}

/** By this much, the sum of two echoes at one pure frequency can be later or earlier than the stronger. */
function beatOf({ echo }: Way, { echo: weaker }: Way): number {
  const amplitude = 10 ** ((echo.lossDb - weaker.lossDb) / 20);
  return (amplitude / (1 - amplitude)) * Math.abs(weaker.delay - echo.delay) || 0;
}

/** A mode that cannot travel at the radar has no way. The ground's echo and the ionosphere's are no rivals. */
export function* strongestWay(course: Course, mode: Mode): Generator<Pause, Way | undefined> {
  const launched = course.launch(mode);
  if (!launched) return undefined;
  const [first, forks] = yield* explore(course, launched);
  if (!first.turns && course.leavesUpward) return first;
  const ways = [first];
  for (const { zone, leastLossDb } of forks) {
    if (leastLossDb > Math.min(first.echo.lossDb, DEEPEST_SURE_DB) + FAINTEST_RIVAL_DB) continue;
    const [way] = yield* explore(course, course.launch(mode) as ModePacket, zone);
    if (way.turns === first.turns) ways.push(way);
  }
  const [best, ...rivals] = ways.sort((one, other) => one.echo.lossDb - other.echo.lossDb);
  const warnings = [...best.warnings];
  if (best.echo.lossDb > DEEPEST_SURE_DB) warnings.push(WARNINGS.veryFaint);
  if (rivals.reduce((sum, rival) => sum + beatOf(best, rival), 0) > NOTABLE_BEAT) warnings.push(WARNINGS.secondEcho);
  return { ...best, warnings };
}
