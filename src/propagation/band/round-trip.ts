import type { Complex } from '../../base/complex.js';
import { scale } from '../../base/complex.js';
import { FIVE_NODES } from '../../base/gauss-rule.js';
import { matrixAt } from '../../base/matrix.js';
import { TRIP_HALF_RETARDANCE, TRIP_LOSS, TRIP_PHASE, TRIP_SIZE } from '../../kernels/round-trip.simd.js';
import { runKernel } from '../../kernels/run.js';
import { fewestBreakpoints } from '../../medium/medium.js';
import { isSlant } from '../../medium/path.js';
import { LIGHT_SPEED, TWO_PI } from '../../plasma/constants.js';
import type { Jones } from '../../plasma/polarization.js';
import { launch, nepersLost, power, receive } from '../../plasma/polarization.js';
import { goingDown, Packet } from '../packet/packet.js';
import { farEndOf, geometricPhase } from '../ray/far-end.js';
import type { PathMedium, Ray, RaySegment } from '../ray/ray.js';
import { traceRay } from '../ray/slant-ray.js';
import { packSlabs, stepSlabs } from '../slabs/bulk-step.js';
import { cutSlabs, untimedStepper } from '../slabs/cut.js';
import type { Slab, Step } from '../slabs/slab.js';
import { sampleSlab } from '../slabs/slab.js';
import type { Sounding } from '../sounding.js';
import { outAndBack } from '../traversal.js';

/** Under π, so that whole turns can still be counted while the wave stays well away from circular. */
const LARGEST_RETARDANCE = 2;
/** Five nodes allow slabs twice as thick, unless the field or a table keeps them thin. More slabs than this show that it does. */
const MOST_THICK_SLABS = 64;
/** Slabs serve higher frequencies too, where the plasma acts less. But cutting afresh gives fewer, which pays if they are many. */
const SHARING = { frequencyRatio: 5, slabs: 100 };
/** In radians and nepers. A slab that does less is lost in the rounding of the others' sums. */
const NOTHING = 1e-12;

/** The round trip at one frequency. An antenna hears exp(−loss − i·phase) times its own amplitude. */
export interface TripTransfer {
  readonly phase: number;
  readonly loss: number;
  /** The two have unit power together. */
  readonly coPolar: Complex;
  readonly crossPolar: Complex;
  /** Half the phase between the modes, which is the most that the trip can rotate the wave. */
  readonly halfRetardance: number;
}

/** What a band is made from. */
export interface Trip {
  transfer(frequencies: readonly number[]): TripTransfer[];
}

/** The sums over a round trip that both modes share. */
export type TripSums = Pick<TripTransfer, 'phase' | 'loss' | 'halfRetardance'>;

export function hear(sent: Jones, echo: Jones, { phase, loss, halfRetardance }: TripSums): TripTransfer {
  const [coPolar, crossPolar] = receive(sent, echo).map((heard) => scale(heard, 1 / Math.sqrt(power(echo))));
  return { phase, loss: loss + nepersLost(echo), coPolar, crossPolar, halfRetardance };
}

function cutBand(medium: PathMedium, omega: number, { tolerance, largestThickness }: Sounding): Step[] {
  const limits = { tolerance, largestRetardance: LARGEST_RETARDANCE, largestThickness };
  const breakpoints = fewestBreakpoints(medium);
  if (breakpoints.length <= MOST_THICK_SLABS) {
    const thick: Step[] = [];
    for (const step of cutSlabs(medium, breakpoints, untimedStepper(omega, FIVE_NODES), limits))
      if (thick.push(step) > MOST_THICK_SLABS) break;
    if (thick.length <= MOST_THICK_SLABS) return thick;
  }
  return [...cutSlabs(medium, medium.breakpoints, untimedStepper(omega), limits)];
}

/** The slabs at one frequency, and the ray that they lie on. */
export interface SteppedPath {
  readonly ray: Ray;
  readonly steps: readonly Step[];
}

/** One set of slabs, crossed out and back at many frequencies, with no events. On a slant path each has its own ray. */
export class RoundTrip implements Trip {
  readonly sent: Jones;
  private readonly cut: SteppedPath;
  /** Only on a slant path. */
  private readonly farEnd: RaySegment | undefined;
  /** On a vertical path, those slabs that hold any plasma. */
  private readonly packed: ReturnType<typeof packSlabs> | undefined;

  /** Cuts the slabs at the lowest frequency to come, where the plasma acts most. Both modes must reach the far end. */
  constructor(
    private readonly sounding: Sounding,
    private readonly lowest: number,
  ) {
    const ray = traceRay(sounding, TWO_PI * lowest);
    this.sent = launch(goingDown(sounding.polarization, sounding.path));
    this.cut = { ray, steps: cutBand(ray.through(ray.medium), ray.omega, sounding) };
    const matters = ({ phase, loss, halfRetardance }: Step): boolean =>
      Math.abs(phase) + loss + halfRetardance > NOTHING;
    if (isSlant(sounding.path)) this.farEnd = farEndOf(sounding);
    else this.packed = packSlabs(this.cut.steps.filter(matters).map(({ slab }) => slab));
  }

  /** Whether these slabs will do for another band on the same path, which starts at this frequency. */
  serves(frequency: number): boolean {
    const isNear = frequency >= this.lowest && frequency <= SHARING.frequencyRatio * this.lowest;
    return isNear && !this.farEnd && this.cut.steps.length <= SHARING.slabs;
  }

  at(frequency: number): SteppedPath {
    if (frequency === this.lowest) return this.cut;
    const { ray, slabs } = this.slabsAt(frequency);
    return { ray, steps: stepSlabs(slabs, [ray.omega])[0] };
  }

  transfer(frequencies: readonly number[]): TripTransfer[] {
    const { packed, farEnd } = this;
    if (packed) return this.send(packed, frequencies, 0);
    return frequencies.flatMap((frequency) => {
      const { ray, slabs } = this.slabsAt(frequency);
      return this.send(packSlabs(slabs), [frequency], geometricPhase(ray, farEnd as RaySegment));
    });
  }

  sumsOf({ ray, steps }: SteppedPath): TripSums {
    const twice = (figure: keyof TripSums): number => 2 * steps.reduce((sum, step) => sum + step[figure], 0);
    const bending = this.farEnd ? geometricPhase(ray, this.farEnd) : 0;
    return { phase: twice('phase') + 2 * bending, loss: twice('loss'), halfRetardance: twice('halfRetardance') };
  }

  /** The packet at one end of the path. These slabs are not timed, so it has no delay and no mode phase. */
  packet(frequency: number, place: 'ground' | 'radar' = 'radar'): Packet {
    const { ray, steps } = this.at(frequency);
    const packet = new Packet(this.sounding.polarization, ray, false);
    for (const { leg, slab } of outAndBack(steps)) {
      if (leg !== 'turn') packet.cross(slab, leg);
      else if (place === 'ground') break;
    }
    return packet;
  }

  private slabsAt(frequency: number): { ray: Ray; slabs: Slab[] } {
    const slabs = this.cut.steps.map(({ slab }) => slab);
    if (frequency === this.lowest) return { ray: this.cut.ray, slabs };
    const ray = traceRay(this.sounding, TWO_PI * frequency);
    if (!this.farEnd) return { ray, slabs };
    const medium = ray.through(ray.medium);
    return { ray, slabs: slabs.map(({ top, bottom, rule }) => sampleSlab(medium, top, bottom, rule)) };
  }

  /** The ray's bending adds its phase each way. */
  private send(
    { slabs, rule }: ReturnType<typeof packSlabs>,
    frequencies: readonly number[],
    bending: number,
  ): TripTransfer[] {
    const omegas = frequencies.map((frequency) => TWO_PI * frequency);
    const trips = runKernel(
      'roundTrips',
      new Float64Array(omegas.length * TRIP_SIZE),
      slabs,
      rule,
      omegas,
      this.sent,
      LIGHT_SPEED,
    );
    return omegas.map((_, one) => {
      const at = one * TRIP_SIZE;
      return hear(this.sent, matrixAt(trips, at).slice(0, TRIP_PHASE), {
        phase: trips[at + TRIP_PHASE] + 2 * bending,
        loss: trips[at + TRIP_LOSS],
        halfRetardance: trips[at + TRIP_HALF_RETARDANCE],
      });
    });
  }
}
