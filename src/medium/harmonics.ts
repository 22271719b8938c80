import { accelerated, scratch } from '../base/accelerated.js';
import { shortLived } from '../base/pool.js';
import { AXES, ORDER_SIZE, PAIR, POWERS_PER_STEP, shiftSeries, sumHarmonics, TERM_SIZE } from './harmonics.simd.js';
import type { Site } from './sphere.js';

/** Gauss coefficients in tesla, Schmidt semi-normalised, without the Condon–Shortley phase, at `harmonicIndex`. */
export interface Harmonics {
  readonly degree: number;
  readonly g: Float64Array;
  readonly h: Float64Array;
}

export function harmonicIndex(degree: number, order: number): number {
  return (degree * (degree + 1)) / 2 + order;
}

const termTables = new WeakMap<Harmonics, Float64Array>();

/** The coefficients and the recurrence's constants, in the order in which `sumHarmonics` takes them. */
function termsOf(harmonics: Harmonics): Float64Array {
  const known = termTables.get(harmonics);
  if (known) return known;
  const { degree, g, h } = harmonics;
  const terms = new Float64Array(degree * PAIR + Math.floor((degree + 1) ** 2 / 4) * TERM_SIZE);
  const scales = new Float64Array(degree + 1).fill(1);
  for (let n = 1, first = 0; n <= degree; first += PAIR + Math.ceil(n / PAIR) * TERM_SIZE, n++) {
    const zonal = harmonicIndex(n, 0);
    terms[first] = g[zonal];
    for (let m = 1; m <= n; m++) {
      if (m < n) scales[m] *= (n - 0.5) / Math.sqrt(n * n - m * m);
      const at = first + PAIR + ((m - 1) >> 1) * TERM_SIZE + ((m - 1) & 1);
      terms[at] = scales[m] * g[zonal + m];
      terms[at + PAIR] = scales[m] * h[zonal + m];
      terms[at + 2 * PAIR] = (n * n - m * m) / (n * n - 0.25);
    }
  }
  termTables.set(harmonics, terms);
  return terms;
}

const sumAll = accelerated({ sumHarmonics }, 'constant', 'scratch', 'write');
const shift = accelerated({ shiftSeries }, 'read', 'result');

/** A term is left out once it is under this fraction of what its degree gives at the path's lower end. */
const NEGLIGIBLE_TERM = 1e-13;

const inWholeSteps = (powers: number): number => POWERS_PER_STEP * Math.ceil(powers / POWERS_PER_STEP);

/** Towards a pole the high orders fade, since |Pₙᵐ| < √2·xᵐ/m! with x = (n + ½)·sin θ / 2. Past this one they are negligible. */
function highestOrder(degree: number, sinColatitude: number): number {
  const x = ((degree + 0.5) * Math.abs(sinColatitude)) / 2;
  let order = 1;
  // The field takes Pₙᵐ / sin θ, which is why the first order never fades.
  for (let bound = degree; order < degree && bound > NEGLIGIBLE_TERM; order++) bound *= x / order;
  return order;
}

/** East, north and up for each degree at the reference radius, summed over the orders. */
export function fieldByDegree(harmonics: Harmonics, { latitude, longitude }: Site): Float64Array {
  const { degree, g } = harmonics;
  const series = shortLived(AXES * inWholeSteps(degree + 1));
  series[2] = g[0];
  sumAll(
    termsOf(harmonics),
    scratch(Math.ceil(degree / PAIR) * ORDER_SIZE),
    series,
    degree,
    highestOrder(degree, Math.cos(latitude)),
    Math.sin(latitude),
    Math.cos(latitude),
    Math.cos(longitude),
    Math.sin(longitude),
  );
  return series;
}

/** How many terms of (1 + u)ᵖ count, up to u = reach. */
function powersWithin(power: number, reach: number): number {
  let count = 0;
  for (let term = (1 + reach) ** -power; count <= power && (term > NEGLIGIBLE_TERM || count < power * reach); count++)
    term *= (reach * (power - count)) / (count + 1);
  return inWholeSteps(count);
}

/**
 * The same field as a series in u = ρ/centre − 1, for |u| up to `reach`, where ρ is the reference radius over the
 * radius. Over 300 km of Mars, 32 terms stand for 134 degrees.
 */
export function seriesAbout(byDegree: Float64Array, degree: number, centre: number, reach: number): Float64Array {
  const series = shortLived(AXES * powersWithin(degree + 2, reach));
  shift(byDegree, series, degree, series.length / AXES, centre);
  return series;
}
