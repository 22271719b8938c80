import { accelerated } from '../base/accelerated.js';
import { DEGREES_PER_STEP, ORDER_SIZE, PAIR, SUM_SIZE, sumOrders, TERM_SIZE } from './harmonics.simd.js';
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

/** The coefficients and the recurrence's roots, in the order in which `sumOrders` takes them. */
function termsOf(harmonics: Harmonics): Float64Array {
  const known = termTables.get(harmonics);
  if (known) return known;
  const { degree, g, h } = harmonics;
  const terms = new Float64Array(Math.floor((degree + 1) ** 2 / 4) * TERM_SIZE);
  for (let first = 1, at = 0; first <= degree; first += PAIR) {
    for (let step = 0; first + step <= degree; step++, at += TERM_SIZE) {
      for (let member = 0; member < PAIR && first + member + step <= degree; member++) {
        const m = first + member;
        const n = first + member + step;
        const root = Math.sqrt((n + 1) * (n + 1) - m * m);
        terms[at + member] = g[harmonicIndex(n, m)];
        terms[at + PAIR + member] = h[harmonicIndex(n, m)];
        terms[at + 2 * PAIR + member] = root;
        terms[at + 3 * PAIR + member] = 1 / root;
      }
    }
  }
  termTables.set(harmonics, terms);
  return terms;
}

function ordersAt(degree: number, { latitude, longitude }: Site): Float64Array {
  const orders = new Float64Array(Math.ceil(degree / PAIR) * ORDER_SIZE);
  const cosStep = Math.cos(longitude);
  const sinStep = Math.sin(longitude);
  const sinColatitude = Math.cos(latitude);
  for (let m = 1, cos = cosStep, sin = sinStep, sectoral = 1; m <= degree; m++) {
    if (m > 1) sectoral *= sinColatitude * Math.sqrt(1 - 0.5 / m);
    const at = Math.floor((m - 1) / PAIR) * ORDER_SIZE + ((m - 1) % PAIR);
    orders[at] = cos;
    orders[at + PAIR] = sin;
    orders[at + 2 * PAIR] = sectoral;
    const nextCos = cos * cosStep - sin * sinStep;
    sin = sin * cosStep + cos * sinStep;
    cos = nextCos;
  }
  return orders;
}

const sumAll = accelerated({ sumOrders }, 'constant', 'read', 'write');

/**
 * East, north and up for each degree at the reference radius, summed over the orders. North takes
 * sin θ·dPₙᵐ/dθ = n·cos θ·Pₙᵐ − √(n² − m²)·Pₙ₋₁ᵐ, and for order 0, dPₙ/dθ = cos θ·dPₙ₋₁/dθ − n·sin θ·Pₙ₋₁.
 */
export function fieldByDegree(harmonics: Harmonics, site: Site): number[] {
  const { degree, g } = harmonics;
  const cos = Math.sin(site.latitude);
  const sin = Math.cos(site.latitude);
  const sums = new Float64Array((degree + 1) * SUM_SIZE);
  sumAll(termsOf(harmonics), ordersAt(degree, site), sums, degree, cos);
  const sum = (n: number, part: number): number =>
    sums[n * SUM_SIZE + part * PAIR] + sums[(n - 1) * SUM_SIZE + part * PAIR + 1];
  const field = [0, 0, g[0]];
  for (let n = 1, legendre = 1, below = 0, slope = 0; n <= degree; n++) {
    slope = cos * slope - n * sin * legendre;
    const next = ((2 * n - 1) * cos * legendre - (n - 1) * below) / n;
    below = legendre;
    legendre = next;
    const zonal = g[harmonicIndex(n, 0)];
    field.push(
      sum(n, 2),
      n * cos * sum(n, 0) - sum(n, 1) + zonal * slope,
      (n + 1) * (sin * sum(n, 0) + zonal * legendre),
    );
  }
  while (field.length % DEGREES_PER_STEP !== 0) field.push(0, 0, 0);
  return field;
}
