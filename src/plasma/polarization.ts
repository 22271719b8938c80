import type { Complex } from '../base/complex.js';
import { add, complex, conjugate, multiply, subtract, timesI } from '../base/complex.js';
import type { Matrix } from '../base/matrix.js';
import { DB_PER_NEPER } from './constants.js';

/**
 * A Jones vector in the circular basis, as five numbers: the complex amplitudes that turn anticlockwise, (1, −i)/√2,
 * and clockwise, (1, i)/√2, seen from above, then the logarithm of a factor on both. Along the field every matrix
 * is diagonal in this basis, so one hand can fall hundreds of dB below the other and stay exact.
 */
export type Jones = readonly number[];

const LOG_SCALE = 4;
/** Amplitudes are rescaled once their power is this far from 1, long before it could overflow or underflow. */
const SAFE_POWER = 1e100;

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
  return [anticlockwise * cos, anticlockwise * sin, clockwise * cos, -clockwise * sin, 0];
}

/** The power of the two amplitudes, without the common factor. */
export const power = (wave: Jones): number =>
  wave[0] * wave[0] + wave[1] * wave[1] + wave[2] * wave[2] + wave[3] * wave[3];

/** The wave after a Jones matrix. */
export function transform(m: Matrix, wave: Jones): Jones {
  const size = power(wave);
  // A power of two changes no digit as it moves into the common factor.
  const moved = size > SAFE_POWER || (size < 1 / SAFE_POWER && size > 0) ? Math.round(Math.log2(size) / 2) : 0;
  const factor = moved === 0 ? 1 : 2 ** -moved;
  return [
    factor * (m[0] * wave[0] - m[1] * wave[1] + m[2] * wave[2] - m[3] * wave[3]),
    factor * (m[0] * wave[1] + m[1] * wave[0] + m[2] * wave[3] + m[3] * wave[2]),
    factor * (m[4] * wave[0] - m[5] * wave[1] + m[6] * wave[2] - m[7] * wave[3]),
    factor * (m[4] * wave[1] + m[5] * wave[0] + m[6] * wave[3] + m[7] * wave[2]),
    wave[LOG_SCALE] + moved * Math.LN2,
  ];
}

/** The sending antenna is 0. The orthogonal one is 1, and for a linear antenna it is turned 90° anticlockwise. */
export type Antenna = 0 | 1;

/** What each antenna hears of an echo, without its common factor. The sending one hears sentᵀ·echo, with no conjugate. */
export function receive(sent: Jones, echo: Jones): [Complex, Complex] {
  const [sentLeft, sentRight] = [complex(sent[0], sent[1]), complex(sent[2], sent[3])];
  const [left, right] = [complex(echo[0], echo[1]), complex(echo[2], echo[3])];
  return [
    add(multiply(sentLeft, right), multiply(sentRight, left)),
    timesI(subtract(multiply(conjugate(sentRight), right), multiply(conjugate(sentLeft), left))),
  ];
}

/** So small a loss is rounding, and could even show as a gain. */
const ROUNDING_DB = 1e-9;

/** Whether a matrix passes anything from one hand to the other, as all but a vertical field does. */
export const mixesHands = (m: Matrix): boolean => m[2] !== 0 || m[3] !== 0 || m[4] !== 0 || m[5] !== 0;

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
