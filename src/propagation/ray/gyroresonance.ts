import { integrate } from '../../base/quadrature.js';
import { bisect } from '../../base/search.js';
import { Medium } from '../../medium/medium.js';
import { BoundedLayer } from '../../medium/profiles.js';
import { GYRO_OMEGA_PER_TESLA, LIGHT_SPEED, PLASMA_OMEGA_SQUARED_PER_DENSITY } from '../../plasma/constants.js';

/** A resonance is taken to reach as far as Y stays this close to 1. */
const RESONANCE_REACH = 0.01;
/** In nepers, which is 0.002 dB. */
const NEGLIGIBLE_LOSS = 2e-4;

type Curve = (altitude: number) => number;

function gyroCurve(medium: Medium): Curve {
  return (altitude) => GYRO_OMEGA_PER_TESLA * Math.hypot(...medium.field.at(altitude));
}

/** The highest gyrofrequency, as ω, at the ends of any interval that holds electrons. */
export function highestGyroOmega(medium: Medium): number {
  const { breakpoints } = medium;
  const gyro = gyroCurve(medium);
  const holdsElectrons = (bottom: number, top: number): boolean =>
    medium.density(0.1 * bottom + 0.9 * top) > 0 || medium.density(0.9 * bottom + 0.1 * top) > 0;
  let highest = 0;
  for (let breakpoint = 1, below = gyro(breakpoints[0]); breakpoint < breakpoints.length; breakpoint++) {
    const above = gyro(breakpoints[breakpoint]);
    const own = Math.max(below, above);
    below = above;
    if (own > highest && holdsElectrons(breakpoints[breakpoint - 1], breakpoints[breakpoint])) highest = own;
  }
  return highest;
}

const POINTS_PER_INTERVAL = 16;
/** A field is never much stronger within an interval than at its ends, so a Y under this at both stays under 1. */
export const FAR_FROM_RESONANCE = 0.5;

/** The altitudes at which Y = 1. */
function crossings(breakpoints: readonly number[], y: Curve): number[] {
  const found: number[] = [];
  const ends = breakpoints.map(y);
  for (let breakpoint = 1; breakpoint < breakpoints.length; breakpoint++) {
    if (Math.max(ends[breakpoint - 1], ends[breakpoint]) < FAR_FROM_RESONANCE) continue;
    const step = (breakpoints[breakpoint] - breakpoints[breakpoint - 1]) / POINTS_PER_INTERVAL;
    for (let point = 0, below = breakpoints[breakpoint - 1]; point < POINTS_PER_INTERVAL; point++, below += step) {
      const isStrong = y(below) > 1;
      if (y(below + step) > 1 !== isStrong) found.push(bisect((at) => y(at) > 1 === isStrong, below, below + step));
    }
  }
  return found;
}

/**
 * Where the wave's frequency passes the gyrofrequency, a barrier X·L thick lies beside a resonance, with L the field's
 * scale length. The wave that tunnels through loses (π/2)·k·X·L nepers (Budden 1985, chapter 19). Where that is
 * negligible, the electrons around the resonance are left out, since no slab could follow it. Otherwise it gets a
 * breakpoint, so that the search for cutoffs finds the barrier however thin it is.
 */
export function isolateGyroresonances(medium: Medium, omega: number): Medium {
  const gyro = gyroCurve(medium);
  const y: Curve = (altitude) => gyro(altitude) / omega;
  return crossings(medium.breakpoints, y).reduce((sofar, crossing) => {
    const isNear = (altitude: number): boolean => Math.abs(y(altitude) - 1) < RESONANCE_REACH;
    const [from, to] = [medium.bottom, medium.top].map((end) => bisect(isNear, crossing, end));
    const breakpoints = [from, ...medium.breakpoints.filter((breakpoint) => breakpoint > from && breakpoint < to), to];
    const content = integrate((altitude) => medium.density(altitude), breakpoints, 1e-3);
    // X·L is the integral of X across the reach, over the change of Y there.
    const barrier = (PLASMA_OMEGA_SQUARED_PER_DENSITY * content) / omega ** 2 / Math.abs(y(to) - y(from));
    const isFaint = (Math.PI / 2) * (omega / LIGHT_SPEED) * barrier < NEGLIGIBLE_LOSS;
    const [lower, upper] = isFaint ? [from, to] : [crossing, crossing];
    const plasma = { breakpoints: sofar.breakpoints, at: (altitude: number) => sofar.density(altitude) };
    const layers = [
      new BoundedLayer(plasma, medium.bottom, lower),
      new BoundedLayer(plasma, upper + Math.abs(upper) * Number.EPSILON, medium.top),
    ];
    return new Medium(layers, medium.collisions, medium.field, medium.top, medium.bottom);
  }, medium);
}
