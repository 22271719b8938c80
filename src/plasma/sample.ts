import { type Int, type LaneArray, type Lanes, sqrt } from '../base/lanes.js';

/** The plasma at one altitude is six numbers in a typed array, at these offsets. */
export const PLASMA_OMEGA_SQUARED = 0;
export const COLLISION_RATE = 1;
export const GYRO_EAST = 2;
export const GYRO_NORTH = 3;
export const GYRO_UP = 4;
/** The ray's length for each metre of altitude. Where that is over 1, the field is in axes that are tilted with the ray. */
export const SECANT = 5;
export const SAMPLE_SIZE = 6;

/** X′ = X / (1 + Z²). Without the field, the real part of the index squared is 1 − X′. */
export function isotropicX(plasmaOmegaSquared: number, rate: number, omega: number): number {
  return plasmaOmegaSquared / (omega * omega + rate * rate);
}

/** |ωc| of the sample that starts at `at`. */
export function gyroOmega(samples: LaneArray, at: Int): Lanes {
  const east = samples[at + GYRO_EAST];
  const north = samples[at + GYRO_NORTH];
  const up = samples[at + GYRO_UP];
  return sqrt(east * east + north * north + up * up);
}
