import { addWarnings } from '../../base/errors.js';
import type { Pause } from '../../base/pause.js';
import { SLAB_SIZE } from '../slab-record.js';
import { WARNINGS } from '../warnings.js';
import type { Course } from './course.js';
import type { ModePacket } from './mode-packet.js';
import { stageAcross } from './stages.js';

export type ModeEvent = 'slab' | 'reflected' | 'surface' | 'echo';

/** Beyond this loss, the slightest reflection on the way would outshine the echo. */
const DEEPEST_SURE_DB = 100;

/** Takes the packet to where it turns, or else to the far end, and back the same way. It stops at each event. */
export function* follow(course: Course, packet: ModePacket, warnings: string[]): Generator<ModeEvent | Pause> {
  const warn = (warning: string): void => addWarnings(warnings, [warning]);
  const way: Float64Array[] = [];
  let turns = false;
  for (let index = 0, zone = course.zone(0); zone; zone = turns ? undefined : course.zone(++index)) {
    const stage = yield* stageAcross(course, zone, packet, warn);
    turns = stage.turns ?? false;
    for (const records of stage.records) {
      way.push(records);
      for (let at = 0; at < records.length; at += SLAB_SIZE) {
        packet.cross(records, at);
        if (!turns || records !== stage.records.at(-1)) yield 'slab';
      }
    }
  }
  yield turns ? 'reflected' : 'surface';
  packet.isReturning = true;
  for (const records of way.reverse()) {
    for (let at = records.length - SLAB_SIZE; at >= 0; at -= SLAB_SIZE) {
      packet.cross(records, at);
      yield 'slab';
    }
  }
  if (packet.asItself().lossDb > DEEPEST_SURE_DB) warn(WARNINGS.veryFaint);
  yield 'echo';
}
