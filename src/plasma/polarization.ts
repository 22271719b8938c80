import { DB_PER_NEPER } from './constants.js';
import { JONES_SIZE, LOG_SCALE, power } from './jones.simd.js';

/**
 * A Jones vector in the circular basis, as five numbers: the complex amplitudes that turn anticlockwise, (1, −i)/√2,
 * and clockwise, (1, i)/√2, seen from above, then the logarithm of a factor on both. Along the field every matrix
 * is diagonal in this basis, so one hand can fall hundreds of dB below the other and stay exact.
 */
export type Jones = Float64Array;

export interface Polarization {
  /** Radians from east, anticlockwise seen from above. */
  readonly angle: number;
  /** Radians, positive for RHCP. */
  readonly ellipticity: number;
}

/** A wave of unit power, going down. RHCP then turns clockwise seen from above. */
export function launch({ angle, ellipticity }: Polarization): Jones {
  const anticlockwise = Math.sin(Math.PI / 4 - ellipticity);
  const clockwise = Math.sin(Math.PI / 4 + ellipticity);
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const wave = new Float64Array(JONES_SIZE);
  wave[0] = anticlockwise * cos;
  wave[1] = anticlockwise * sin;
  wave[2] = clockwise * cos;
  wave[3] = -clockwise * sin;
  return wave;
}

/** So small a loss is rounding, and could even show as a gain. */
const ROUNDING_DB = 1e-9;

/** Whether the matrix at `at` passes anything from one hand to the other, as all but a vertical field does. */
export function mixesHands(matrix: Float64Array, at: number): boolean {
  return matrix[at + 2] !== 0 || matrix[at + 3] !== 0 || matrix[at + 4] !== 0 || matrix[at + 5] !== 0;
}

/** Nepers of amplitude lost since launch. */
export function nepersLost(wave: Jones): number {
  return -wave[LOG_SCALE] - 0.5 * Math.log(power(wave));
}

export function absorptionDb(wave: Jones, sharedNepers: number): number {
  const loss = DB_PER_NEPER * (sharedNepers + nepersLost(wave));
  return Math.abs(loss) < ROUNDING_DB ? 0 : loss;
}

/** The phase by which the first wave leads the second, where the two are nearly alike. */
export function phaseLead(first: Jones, second: Jones): number {
  return Math.atan2(
    first[1] * second[0] - first[0] * second[1] + first[3] * second[2] - first[2] * second[3],
    first[0] * second[0] + first[1] * second[1] + first[2] * second[2] + first[3] * second[3],
  );
}

/** The sine of the angle between two polarizations: 1 if they are orthogonal, and 0 if they are the same. */
export function separation(first: Jones, second: Jones): number {
  const re = first[0] * second[2] - first[1] * second[3] - (first[2] * second[0] - first[3] * second[1]);
  const im = first[0] * second[3] + first[1] * second[2] - (first[2] * second[1] + first[3] * second[0]);
  return Math.sqrt((re * re + im * im) / power(first) / power(second));
}

/** The ellipticity angle of a wave that goes down: tan χ = (|R| − |L|) / (|R| + |L|). Going up it changes sign. */
export function ellipticityGoingDown(wave: Jones): number {
  const left = Math.sqrt(wave[0] * wave[0] + wave[1] * wave[1]);
  const right = Math.sqrt(wave[2] * wave[2] + wave[3] * wave[3]);
  return Math.atan((right - left) / (right + left));
}
