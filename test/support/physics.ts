// Textbook results, written with mathjs and none of the code under test.
import { compile } from 'mathjs';

export const C = 299792458;
export const DEG = 180 / Math.PI;
/** fp² per electron per m³, and fc per nT, in Hz. */
const PLASMA = 80.616386;
const GYRO = 27.99249;

export const criticalDensity = (frequency) => frequency ** 2 / PLASMA;
export const gyrofrequency = (nanotesla) => GYRO * nanotesla;

const INDEX = compile(
  'sqrt(1 - X / (1 - i*Z - T^2 / (2 * (1 - X - i*Z)) + s * sqrt(T^4 / (4 * (1 - X - i*Z)^2) + L^2)))',
);

/** The two Appleton–Hartree indices, for time as exp(+iωt). With an upward field alone, the first has ω + ωc. */
export function appletonHartree({ frequency, density, rate = 0, across = 0, along = 0 }) {
  const scope = {
    X: density / criticalDensity(frequency),
    Z: rate / (2 * Math.PI * frequency),
    T: gyrofrequency(across) / frequency,
    L: gyrofrequency(along) / frequency,
  };
  return [1, -1].map((s) => INDEX.evaluate({ ...scope, s }));
}

export const wavenumber = (frequency) => (2 * Math.PI * frequency) / C;
export const slabLossDb = (index, frequency, thickness) =>
  (-20 / Math.LN10) * wavenumber(frequency) * index.im * thickness;
export const decibels = (power) => 10 * Math.log10(power);
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const steps = (from, to, count) =>
  Array.from({ length: count }, (_, at) => from + ((to - from) * at) / (count - 1));
