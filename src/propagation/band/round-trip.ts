import { accelerated, scratch } from '../../base/accelerated.js';
import { MOST_LANES } from '../../base/lanes.js';
import { shortLived } from '../../base/pool.js';
import { isSlant } from '../../medium/path.js';
import { TWO_PI } from '../../plasma/constants.js';
import { type Jones, launch } from '../../plasma/polarization.js';
import { TRANSFER_SIZE } from '../band-series.simd.js';
import { goingDown, Packet } from '../packet/packet.js';
import { LARGEST_RETARDANCE as COUNTED_RETARDANCE } from '../packet/unwrapped-wave.js';
import { farEndOf, geometricPhase } from '../ray/far-end.js';
import type { Ray, RaySegment } from '../ray/ray.js';
import { traceRay } from '../ray/slant-ray.js';
import { joinSlabs, MATRIX_SIZE, roundTrips } from '../round-trip.simd.js';
import { HALF_RETARDANCE_SQUARED, LOSS, MANY_NODES, PHASE, SLAB_SIZE } from '../slab-record.js';
import { modesPart } from '../slabs/parting.js';
import { ReflectionEstimate } from '../slabs/reflection.js';
import type { SlabStack } from '../slabs.js';
import type { Sounding } from '../sounding.js';
import type { Workspace } from '../workspace.js';

/** Under π, so that whole turns can still be counted while the wave stays well away from circular. */
const LARGEST_RETARDANCE = 2;

/** What decides the slabs, besides the frequency. */
const SHAPING = ['medium', 'path', 'tolerance', 'largestThickness'] as const;
/** Slabs serve higher frequencies too, where the plasma acts less. But cutting afresh gives fewer, which pays if they are many. */
const SHARING = { frequencyRatio: 5, slabs: 100 };

/** What a band is made from. */
export interface Trip {
  /**
   * Writes the six numbers of band-series.simd.ts for each frequency in turn, from `out[to]` on. It gives each one's half
   * retardance: half the round trip's phase between the modes, which is the most that it can rotate the wave.
   */
  transfer(frequencies: readonly number[], out: Float64Array, to: number): ArrayLike<number>;
}

const sendAll = accelerated({ roundTrips }, 'read', 'read', 'read', 'write', 'result', 'scratch');
const joinAll = accelerated({ joinSlabs }, 'read', 'leading');

/** One set of slabs, crossed out and back at many frequencies, with no events. On a slant path each has its own ray. */
export class RoundTrip implements Trip {
  readonly sent: Jones;
  readonly stack: SlabStack;
  /** Only on a slant path. */
  private readonly farEnd: RaySegment | undefined;
  private ray!: Ray;
  private steppedAt = 0;

  constructor(
    private readonly sounding: Sounding,
    private readonly workspace: Workspace,
  ) {
    this.stack = workspace.slabs;
    this.sent = launch(goingDown(sounding.polarization, sounding.path));
    this.farEnd = isSlant(sounding.path) ? farEndOf(sounding) : undefined;
  }

  /** Cuts the slabs at the lowest frequency to come, where the plasma acts most. Both modes must reach the far end. */
  prepare(frequency: number): this {
    const { tolerance, largestThickness } = this.sounding;
    this.ray = traceRay(this.sounding, TWO_PI * frequency);
    this.stack.cut(
      this.ray.through(this.ray.medium),
      TWO_PI * frequency,
      tolerance,
      LARGEST_RETARDANCE,
      largestThickness,
    );
    this.steppedAt = frequency;
    if (!this.farEnd) this.stack.cutFor = { sounding: this.sounding, frequency };
    return this;
  }

  /** The same, but it keeps the slabs of a lower band on this very path where those will do. */
  prepareOrShare(frequency: number): this {
    const { sounding, stack } = this;
    const { cutFor } = stack;
    const isShared =
      cutFor !== undefined &&
      SHAPING.every((key) => cutFor.sounding[key] === sounding[key]) &&
      frequency >= cutFor.frequency &&
      frequency <= SHARING.frequencyRatio * cutFor.frequency &&
      stack.end <= SHARING.slabs * SLAB_SIZE;
    if (!isShared) return this.prepare(frequency);
    this.ray = traceRay(sounding, TWO_PI * frequency);
    return this;
  }

  mayReflect(frequency: number): boolean {
    if (this.farEnd) this.stepAt(frequency);
    const reflection = new ReflectionEstimate(this.ray.through(this.ray.medium), TWO_PI * frequency);
    const { records, end, nodeCount } = this.stack;
    for (let at = 0; at < end && !reflection.isCertain; at += SLAB_SIZE) {
      if (nodeCount === MANY_NODES) reflection.crossThick(records, at);
      else reflection.cross(records, at);
    }
    return reflection.mattersInBand;
  }

  modesPart(frequency: number): boolean {
    if (!this.farEnd) return false;
    this.stepAt(frequency);
    return modesPart(this.ray, this.stack);
  }

  transfer(frequencies: readonly number[], out: Float64Array, to: number): ArrayLike<number> {
    if (!this.farEnd) return this.send(frequencies, 0, out, to);
    return frequencies.map((frequency, index) => {
      this.aimAt(frequency);
      const bendingPhase = geometricPhase(this.ray, this.farEnd as RaySegment);
      return this.send([frequency], bendingPhase, out, to + index * TRANSFER_SIZE)[0];
    });
  }

  /** Sends them all along the ray that the slabs were last sampled on, whose bending adds this phase one way. */
  private send(frequencies: readonly number[], bendingPhase: number, out: Float64Array, to: number): Float64Array {
    const { sent } = this;
    const { records, end, nodeCount } = this.stack;
    const count = end / SLAB_SIZE;
    const { length } = frequencies;
    const halfRetardances = shortLived(length);
    const returns = scratch(count * MATRIX_SIZE * MOST_LANES);
    sendAll(
      records.subarray(0, end),
      frequencies,
      sent,
      out,
      halfRetardances,
      returns,
      count,
      nodeCount,
      length,
      to,
      bendingPhase,
    );
    return halfRetardances;
  }

  /** Of the round trip, at the frequency last stepped. */
  sharedPhaseAndLoss(): [phase: number, loss: number] {
    const { records, end } = this.stack;
    let phase = this.farEnd ? geometricPhase(this.ray, this.farEnd) : 0;
    let loss = 0;
    for (let at = 0; at < end; at += SLAB_SIZE) {
      phase += records[at + PHASE];
      loss += records[at + LOSS];
    }
    return [2 * phase, 2 * loss];
  }

  halfRetardance(): number {
    const { records, end } = this.stack;
    let sum = 0;
    for (let at = 0; at < end; at += SLAB_SIZE) sum += Math.sqrt(records[at + HALF_RETARDANCE_SQUARED]);
    return 2 * sum;
  }

  /** The packet at one end of the path. These slabs are not timed, so its delay and mode phase mean nothing. */
  packet(frequency: number, place: 'ground' | 'radar' = 'radar'): Packet {
    this.stepAt(frequency);
    const records = this.workspace.array('joined slabs', this.stack.end);
    const end = joinAll(this.stack.records.subarray(0, this.stack.end), records, this.stack.end, COUNTED_RETARDANCE);
    const packet = new Packet(this.sounding.polarization, this.ray);
    for (let at = 0; at < end; at += SLAB_SIZE) packet.cross(records, at);
    if (place === 'ground') return packet;
    packet.isReturning = true;
    for (let at = end - SLAB_SIZE; at >= 0; at -= SLAB_SIZE) packet.cross(records, at);
    return packet;
  }

  stepAt(frequency: number): void {
    if (frequency === this.steppedAt) return;
    if (this.farEnd) this.aimAt(frequency);
    this.stack.restep(TWO_PI * frequency);
    this.steppedAt = frequency;
  }

  /** Gives the slabs the samples of this frequency's own slant ray. */
  private aimAt(frequency: number): void {
    if (TWO_PI * frequency === this.ray.omega) return;
    this.ray = traceRay(this.sounding, TWO_PI * frequency);
    this.stack.resample(this.ray.through(this.ray.medium));
    this.steppedAt = 0;
  }
}
