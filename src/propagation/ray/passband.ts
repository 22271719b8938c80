import { InputError } from '../../base/errors.js';
import { linspace } from '../../base/search.js';
import { rounded } from '../../base/text.js';
import { TWO_PI } from '../../plasma/constants.js';
import { highestCutoff, surveyPath } from './cutoff.js';
import { FAR_FROM_RESONANCE, highestGyroOmega } from './gyroresonance.js';
import { type Aimed, traceRay } from './slant-ray.js';

const FREQUENCIES_TO_TRY = 17;

/** The frequencies at which whole bands can take one path: those above both the cutoff and the gyrofrequency. */
export class Passband {
  /** In Hz: above the gyrofrequency, the frequency over which both modes reach the far end. */
  readonly cutoff: number;
  /** In Hz: the higher of the cutoff and the highest gyrofrequency. */
  readonly lowerEdge: number;
  /** In Hz: a bound on the gyrofrequency, with or without electrons. The highest among them is slow to find, and seldom matters. */
  private readonly gyroBound: number;
  private knownGyrofrequency: number | undefined;

  constructor(private readonly aimed: Aimed) {
    const { cutoff, gyro } = highestCutoff(aimed);
    this.cutoff = cutoff / TWO_PI;
    this.gyroBound = gyro / FAR_FROM_RESONANCE / TWO_PI;
    this.lowerEdge = this.isUnderGyrofrequency(this.cutoff) ? this.gyrofrequency : this.cutoff;
  }

  private get gyrofrequency(): number {
    this.knownGyrofrequency ??= highestGyroOmega(traceRay(this.aimed, Number.POSITIVE_INFINITY).medium) / TWO_PI;
    return this.knownGyrofrequency;
  }

  private isUnderGyrofrequency(frequency: number): boolean {
    return frequency <= this.gyroBound && frequency <= this.gyrofrequency;
  }

  /** Whether a wave comes back although it lies under the lower edge, as one below the gyrofrequency can. */
  letsThrough(frequency: number): boolean {
    return this.isUnderGyrofrequency(frequency) && surveyPath(this.aimed, TWO_PI * frequency).cutoffHeight === null;
  }

  /** What lies under the lower edge counts as cut off, so this refuses a band for which that would be false. */
  check(low: number, high: number): void {
    if (!this.isUnderGyrofrequency(low)) return;
    if (linspace(low, Math.min(high, this.gyrofrequency), FREQUENCIES_TO_TRY).some((one) => this.letsThrough(one)))
      throw new InputError(
        `the band from ${rounded(low / 1e6)} MHz reaches below the electrons' gyrofrequency of ${rounded(this.gyrofrequency / 1e6)} MHz, where only single frequencies can be simulated. Use run or sweep, or choose a higher band.`,
      );
  }
}
