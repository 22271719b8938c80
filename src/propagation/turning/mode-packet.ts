import { type Complex, complex } from '../../base/complex.js';
import type { Matrix } from '../../base/matrix.js';
import { DB_PER_NEPER, LIGHT_SPEED } from '../../plasma/constants.js';
import { type Mode, type Modes, projector } from '../../plasma/modes.js';
import {
  absorptionDb,
  type Jones,
  launch,
  nepersLost,
  type Polarization,
  phaseLead,
  power,
  transform,
} from '../../plasma/polarization.js';
import { UnwrappedWave } from '../packet/unwrapped-wave.js';
import type { Passage } from '../slabs/slab.js';
import type { Timed } from '../slabs/timing.js';
import { FREQUENCY_STEP } from '../slabs/timing.js';
import type { Leg } from '../traversal.js';

/** A projector's columns are both the mode's own wave, and the larger is the surer. */
function polarizationOf(kept: Matrix): Polarization {
  const at = kept[0] >= kept[6] ? 0 : 2;
  const [left, right] = [Math.hypot(kept[at], kept[at + 1]), Math.hypot(kept[at + 4], kept[at + 5])];
  return {
    angle:
      Math.atan2(
        kept[at + 1] * kept[at + 4] - kept[at] * kept[at + 5],
        kept[at] * kept[at + 4] + kept[at + 1] * kept[at + 5],
      ) / 2,
    ellipticity: Math.atan((right - left) / (right + left)),
  };
}

/** One characteristic wave in flight, with the same launch at a slightly higher frequency beside it. */
export class ModePacket {
  isReturning = false;
  /** Metres of height covered. */
  distance = 0;
  /** What the passages have given beyond vacuum, apart from their matrices: radians, nepers and seconds. */
  phase = 0;
  loss = 0;
  private delay = 0;
  readonly sent: Jones;
  jones: Jones;
  /** Only once `countTurns` has been called. */
  private unwrapped: UnwrappedWave | undefined;
  /** Keeps the launched mode. */
  readonly kept: Matrix;
  private raised: Jones;

  constructor(
    atRadar: Modes,
    mode: Mode,
    public height: number,
    private readonly omega: number,
  ) {
    this.kept = projector(atRadar, mode);
    this.sent = launch(polarizationOf(this.kept));
    this.jones = this.sent;
    this.raised = this.sent;
  }

  /** Call it before the launch. It gives a wave that goes beside the packet, and knows its rotation. */
  countTurns(): UnwrappedWave {
    this.unwrapped = new UnwrappedWave(polarizationOf(this.kept));
    return this.unwrapped;
  }

  cross(passage: Timed<Passage>, leg: Leg): void {
    const { top, bottom, phase, loss, timing } = passage;
    this.isReturning = leg === 'back';
    this.jones = transform(passage[leg], this.jones);
    this.unwrapped?.apply(passage[leg]);
    this.raised = transform(timing[leg], this.raised);
    this.height = this.isReturning ? top : bottom;
    this.distance += top - bottom;
    this.phase += phase;
    this.loss += loss;
    this.delay += timing.delay;
  }

  /** The amplitude of its own launch that another launch holds. */
  partOf(launched: Jones): Complex {
    const [part, { sent }] = [transform(this.kept, launched), this];
    return complex(
      sent[0] * part[0] + sent[1] * part[1] + sent[2] * part[2] + sent[3] * part[3],
      sent[0] * part[1] - sent[1] * part[0] + sent[2] * part[3] - sent[3] * part[2],
    );
  }

  /** The logarithm of the factor that its two amplitudes share. */
  get logScale(): number {
    return -nepersLost(this.jones) - 0.5 * Math.log(power(this.jones));
  }

  /** Of all its power so far. */
  get lossDb(): number {
    return absorptionDb(this.jones, this.loss);
  }

  /** The share of its power that a matrix would leave. */
  shareAfter(matrix: Matrix): number {
    const { jones } = this;
    return Math.exp(2 * (nepersLost(jones) - nepersLost(transform(matrix, jones)))) || 0;
  }

  /** The mode that holds most of its power, and the other's share. */
  strongerOf(modes: Modes): [Mode, otherShare: number] {
    const [first, second] = [projector(modes, 0), projector(modes, 1)].map((kept) => this.shareAfter(kept));
    return first >= second ? [0, second] : [1, first];
  }

  /** The delay, in seconds, that a matrix and its fellow at the raised frequency would add. */
  delayOf([own, raised]: readonly Matrix[]): number {
    const { jones } = this;
    return phaseLead(transform(own, jones), transform(raised, jones)) / (this.omega * FREQUENCY_STEP);
  }

  /** Of all its power, in seconds beyond vacuum. */
  get excessDelay(): number {
    return this.delay + phaseLead(this.jones, this.raised) / (this.omega * FREQUENCY_STEP);
  }

  /** The part that is in the launched mode, once it is back. */
  asItself(): { delay: number; excessDelay: number; lossDb: number } {
    const [own, raised] = [transform(this.kept, this.jones), transform(this.kept, this.raised)];
    const excessDelay = this.delay + phaseLead(own, raised) / (this.omega * FREQUENCY_STEP);
    return {
      delay: this.distance / LIGHT_SPEED + excessDelay,
      excessDelay,
      lossDb: Math.max(0, DB_PER_NEPER * (this.loss + nepersLost(own))),
    };
  }
}
