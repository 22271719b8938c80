import type { Matrix } from '../../base/matrix.js';
import { TWO_PI } from '../../plasma/constants.js';
import { type Jones, launch, mixesHands, type Polarization, power, transform } from '../../plasma/polarization.js';

/**
 * The most phase, in radians, that a solver's step may put between the two modes. It is small enough to count whole
 * turns of a wave that stays a degree or more from circular.
 */
export const LARGEST_RETARDANCE = 0.5;
/** The square of a linear part so small that the weaker hand is about to underflow. */
const VANISHING = 1e-200;
/** Two linear parts whose product is over this are well clear of zero, and under a quarter turn apart. */
const QUARTER_TURN_DOT = 1e-3;

/** The phase by which a matrix puts the anticlockwise hand ahead. */
const turnOf = (m: Matrix): number => Math.atan2(m[1] * m[6] - m[0] * m[7], m[0] * m[6] + m[1] * m[7]);

/**
 * A wave whose whole turns are counted. Its linear part is the point (Q, U) of the Stokes parameters over the power.
 * That point's angle is the phase between the two hands, and its distance from the origin is cos 2χ.
 */
export class UnwrappedWave {
  jones: Jones;
  /** The phase difference when it was last worked out, and the linear part then. */
  private known = 0;
  private knownQ: number;
  private knownU: number;
  private readonly launchPhase: number;
  private q: number;
  private u: number;
  /** The least cos² 2χ so far. */
  private leastLinear: number;

  constructor(polarization: Polarization) {
    const linear = Math.cos(2 * polarization.ellipticity);
    this.jones = launch(polarization);
    this.launchPhase = 2 * polarization.angle;
    this.knownQ = this.q = linear * Math.cos(this.launchPhase);
    this.knownU = this.u = linear * Math.sin(this.launchPhase);
    this.leastLinear = linear * linear;
  }

  /** Since launch, the phase that the anticlockwise hand has gained on the clockwise one, in radians. */
  get phaseDifference(): number {
    return this.q === this.knownQ && this.u === this.knownU ? this.known : this.phaseNearKnown(this.q, this.u);
  }

  /** The largest size that the ellipticity has had, in radians. */
  get largestEllipticity(): number {
    return Math.acos(Math.min(1, Math.sqrt(this.leastLinear))) / 2;
  }

  /** Applies a 2×2 matrix that changes the phase between the hands by less than half a turn. */
  apply(matrix: Matrix): void {
    const jones = transform(matrix, this.jones);
    this.jones = jones;
    const perPower = 2 / power(jones);
    const q = perPower * (jones[0] * jones[2] + jones[1] * jones[3]);
    const u = perPower * (jones[1] * jones[2] - jones[0] * jones[3]);
    const linear = q * q + u * u;
    // An arctangent is slow, and no turn can be lost until the wave is a quarter turn from where it was last known.
    if (!(linear > VANISHING && q * this.knownQ + u * this.knownU > QUARTER_TURN_DOT)) {
      this.known = this.phaseDifference;
      // A hand that is absent, or all but gone, still has a phase: the one that the matrix would give it.
      this.known = linear > VANISHING ? this.phaseNearKnown(q, u) : this.known + turnOf(matrix);
      this.knownQ = q;
      this.knownU = u;
    }
    this.leastLinear = Math.min(this.leastLinear, mixesHands(matrix) ? this.leastOnChord(q, u) : linear);
    this.q = q;
    this.u = u;
  }

  private phaseNearKnown(q: number, u: number): number {
    const seen = Math.atan2(u, q) - this.launchPhase;
    return seen + TWO_PI * Math.round((this.known - seen) / TWO_PI);
  }

  /** The wave can pass close to circular within a step, and then the side on which it passed is in doubt. */
  private leastOnChord(q: number, u: number): number {
    const dq = this.q - q;
    const du = this.u - u;
    const along = Math.max(0, Math.min(1, -(q * dq + u * du) / (dq * dq + du * du) || 0));
    return (q + along * dq) ** 2 + (u + along * du) ** 2;
  }
}
