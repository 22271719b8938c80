import { AXES, PAIR, POWERS_PER_SWEEP, TERM_SIZE } from '../kernels/harmonics.simd.js';
import { runKernel } from '../kernels/run.js';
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

/** A term is left out once it is under this fraction of what its degree gives at the path's lower end. */
const NEGLIGIBLE_TERM = 1e-13;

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
  const [cosColatitude, sinColatitude] = [Math.sin(latitude), Math.cos(latitude)];
  const series = new Float64Array(AXES * (degree + 1));
  const order = highestOrder(degree, sinColatitude);
  runKernel(
    'sumHarmonics',
    series,
    termsOf(harmonics),
    order,
    cosColatitude,
    sinColatitude,
    Math.cos(longitude),
    Math.sin(longitude),
  );
  series[2] = g[0];
  return series;
}

/** How many terms of (1 + u)ᵖ count, up to u = reach. */
function powersWithin(power: number, reach: number): number {
  let count = 0;
  for (let term = (1 + reach) ** -power; count <= power && (term > NEGLIGIBLE_TERM || count < power * reach); count++)
    term *= (reach * (power - count)) / (count + 1);
  return POWERS_PER_SWEEP * Math.ceil(count / POWERS_PER_SWEEP);
}

/**
 * The same field as a series in u = ρ/centre − 1, for |u| up to `reach`, where ρ is the reference radius over the
 * radius. Over 300 km of Mars, 32 terms stand for 134 degrees.
 */
export function seriesAbout(byDegree: Float64Array, centre: number, reach: number): Float64Array {
  const degree = byDegree.length / AXES - 1;
  return runKernel('shiftSeries', new Float64Array(AXES * powersWithin(degree + 2, reach)), byDegree, centre);
}
