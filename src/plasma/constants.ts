// SI values from CODATA 2018.
export const LIGHT_SPEED = 299_792_458;
export const ELECTRON_CHARGE = 1.602176634e-19;
export const ELECTRON_MASS = 9.1093837015e-31;
export const VACUUM_PERMITTIVITY = 8.8541878128e-12;
export const VACUUM_PERMEABILITY = 1.25663706212e-6;
export const BOLTZMANN = 1.380649e-23;
export const ASTRONOMICAL_UNIT = 149_597_870_700;
export const KELVIN_PER_ELECTRONVOLT = ELECTRON_CHARGE / BOLTZMANN;

/** ωp² = N e² / (ε₀ m) */
export const PLASMA_OMEGA_SQUARED_PER_DENSITY =
  (ELECTRON_CHARGE * ELECTRON_CHARGE) / (VACUUM_PERMITTIVITY * ELECTRON_MASS);
/** ωc = e B / m */
export const GYRO_OMEGA_PER_TESLA = ELECTRON_CHARGE / ELECTRON_MASS;

export const TWO_PI = 2 * Math.PI;
export const DEGREES_PER_RADIAN = 180 / Math.PI;
/** One neper of amplitude, in dB of power. */
export const DB_PER_NEPER = 20 / Math.LN10;
/** Stands for a complete null, so that no result is infinite. */
export const NULL_DEPTH_DB = 300;

/** The density (m⁻³) whose plasma frequency is `frequency` (Hz). */
export function densityOfPlasmaFrequency(frequency: number): number {
  return (TWO_PI * frequency) ** 2 / PLASMA_OMEGA_SQUARED_PER_DENSITY;
}

/** The loss in dB when this fraction of the power is left. */
export function lossDb(powerLeft: number): number {
  return Math.min(NULL_DEPTH_DB, 0 - 10 * Math.log10(powerLeft));
}
