import { freeze } from 'immer';
import { addWarnings } from '../../base/errors.js';
import type { Paced } from '../../base/pause.js';
import { looksUp } from '../../medium/path.js';
import { DEGREES_PER_RADIAN, LIGHT_SPEED, TWO_PI } from '../../plasma/constants.js';
import { MODE_NAMES, MODES, type Mode, type ModeName } from '../../plasma/modes.js';
import { ellipticityGoingDown } from '../../plasma/polarization.js';
import type { Sounding } from '../sounding.js';
import { outAndBack } from '../traversal.js';
import { WARNINGS } from '../warnings.js';
import { Course } from './course.js';
import { strongestWay, type Way } from './way.js';

/** One characteristic wave's echo. */
export interface Trace {
  readonly from: 'ionosphere' | 'surface';
  /** Of the whole round trip. */
  readonly delayUs: number;
  /** c·delay/2 */
  readonly apparentRangeKm: number;
  /** Where it turned back: in the plasma, or at the far end. */
  readonly turningAltitudeKm: number;
  /** What a pure launch of this wave loses on coming back as itself, with no spreading and a perfect mirror for ground. */
  readonly lossDb: number;
}

/** One frequency of an ionogram. A trace is null if that wave cannot be launched, or leaves upward. */
export interface IonogramRow extends Readonly<Record<ModeName, Trace | null>> {
  readonly frequencyMhz: number;
  readonly warnings: readonly string[];
}

/** One characteristic wave at one event. It is deeply frozen. */
export interface ModeState {
  /** `cutoff` follows `launched` if the wave cannot travel at the radar. */
  readonly type: 'launched' | 'slab' | 'reflected' | 'surface' | 'echo' | 'cutoff';
  readonly direction: 'down' | 'up';
  readonly altitudeKm: number;
  /** Since launch. At `echo` it is the trace's delay. */
  readonly timeUs: number;
  /** Of `timeUs`, the part beyond the same way through vacuum. */
  readonly excessDelayUs: number;
  /** Anticlockwise seen from above. It means little while the wave is nearly circular. */
  readonly rotationDeg: number;
  /** Positive for RHCP about the direction of travel. */
  readonly ellipticityDeg: number;
  /** All the power that has been lost, in whichever mode the rest is. */
  readonly absorptionDb: number;
  /** On the `echo` event: the trace's loss, which counts what has changed to the other mode too. */
  readonly lossDb?: number;
  readonly warnings: readonly string[];
}

/** A wave that leaves upward has no trace. */
export function traceOf(course: Course, { turns, turningHeight, echo: { delay, lossDb } }: Way): Trace | null {
  if (!turns && course.leavesUpward) return null;
  const turningAltitudeKm = course.ray.altitudeAt(turningHeight) / 1e3;
  if (Number.isNaN(delay + lossDb)) throw new Error(`the solver broke down at ${turningAltitudeKm} km.`);
  const from = turns ? 'ionosphere' : 'surface';
  return { from, delayUs: delay * 1e6, apparentRangeKm: (LIGHT_SPEED * delay) / 2e3, turningAltitudeKm, lossDb };
}

/** Both traces at the sounding's own frequency. */
export function* ionogramRowOf(sounding: Sounding): Paced<IonogramRow> {
  const [course, warnings] = [new Course(sounding), [...sounding.warnings]];
  const traces: (Trace | null)[] = [];
  for (const mode of MODES) {
    const way = yield* strongestWay(course, mode);
    addWarnings(warnings, way?.warnings ?? []);
    traces.push(way ? traceOf(course, way) : null);
  }
  const frequencyMhz = Number((sounding.omega / TWO_PI / 1e6).toPrecision(14));
  yield { frequencyMhz, ordinary: traces[0], extraordinary: traces[1], warnings };
}

/** One characteristic wave at every event, in order of simulated time. */
export function* modeStatesOf(sounding: Sounding, name: ModeName): Paced<ModeState> {
  const [course, warnings] = [new Course(sounding), [...sounding.warnings]];
  const { ray } = course;
  const mode = MODE_NAMES.indexOf(name) as Mode;
  const packet = course.launch(mode);
  const unwrapped = packet?.countTurns();
  // The trace times the launched mode alone, and the packet all its power. The gap is spread over the way back.
  let lag = 0;
  let turnedAt = Number.POSITIVE_INFINITY;
  const snapshot = (type: ModeState['type']): ModeState => {
    const itself = type === 'echo' ? packet?.asItself() : undefined;
    const wayBack = packet?.isReturning ? packet.distance / turnedAt - 1 || 0 : 0;
    const excessDelay = itself?.excessDelay ?? (packet?.excessDelay ?? 0) + lag * wayBack;
    const down = looksUp(ray.path) === (packet?.isReturning ?? false);
    const ellipticityDeg = packet ? ellipticityGoingDown(packet.jones) * DEGREES_PER_RADIAN : 0;
    const state: ModeState = {
      type,
      direction: down ? 'down' : 'up',
      altitudeKm: ray.altitudeAt(packet?.height ?? ray.top) / 1e3,
      timeUs: packet ? (packet.distance / LIGHT_SPEED + excessDelay) * 1e6 : 0,
      excessDelayUs: excessDelay * 1e6,
      rotationDeg: ((unwrapped?.phaseDifference ?? 0) / 2) * DEGREES_PER_RADIAN,
      ellipticityDeg: down ? ellipticityDeg : 0 - ellipticityDeg,
      absorptionDb: packet?.lossDb ?? 0,
      ...(itself && { lossDb: itself.lossDb }),
      warnings: [...warnings],
    };
    return freeze(state, true);
  };
  yield snapshot('launched');
  const way = yield* strongestWay(course, mode);
  addWarnings(warnings, way?.warnings ?? [WARNINGS.radarCutOff]);
  if (!packet || !way) return yield snapshot('cutoff');
  for (const { leg, slab } of outAndBack(way.passages)) {
    if (leg === 'turn') {
      yield snapshot(way.turns ? 'reflected' : 'surface');
      [turnedAt, lag] = [packet.distance, way.echo.excessDelay - way.packet.excessDelay];
      continue;
    }
    packet.cross(slab, leg);
    if (leg === 'back' || !way.turns || packet.height !== way.turningHeight) yield snapshot('slab');
  }
  yield snapshot('echo');
}
