// A wave may split on its way out, and each part makes an echo. This finds the way that the strongest one takes.
import type { Pause } from '../../base/pause.js';
import type { Mode } from '../../plasma/modes.js';
import { SLAB_SIZE } from '../slab-record.js';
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
  readonly stages: readonly Stage[];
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

/** Takes a packet across the records of some stages, and stops after each. */
export function* crossing(packet: ModePacket, stages: readonly Stage[]): Generator<void> {
  const inOrder = <T>(items: readonly T[]): readonly T[] => (packet.isReturning ? [...items].reverse() : items);
  for (const records of inOrder(stages.flatMap((stage) => stage.records)))
    for (let at = 0; at < records.length; at += SLAB_SIZE)
      yield packet.cross(records, packet.isReturning ? records.length - SLAB_SIZE - at : at);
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
    Array.from(crossing(packet, [stage]));
    turns = stage.turns ?? false;
  }
  const turningHeight = packet.height;
  packet.isReturning = true;
  Array.from(crossing(packet, stages));
  const warnings = stages.flatMap((stage) => stage.warnings ?? []);
  return [{ stages, turns, turningHeight, packet, echo: packet.asItself(), warnings }, forks];
}

/** By this much, the sum of two echoes at one pure frequency can be later or earlier than the stronger. */
function beatOf({ echo }: Way, { echo: weaker }: Way): number {
  const amplitude = 10 ** ((echo.lossDb - weaker.lossDb) / 20);
  return (amplitude / (1 - amplitude)) * Math.abs(weaker.delay - echo.delay) || 0;
}

/** It gives nothing if that mode cannot travel at the radar. The ground's echo and the ionosphere's are no rivals. */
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
