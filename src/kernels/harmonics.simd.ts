import {
  gather,
  type Input,
  type Int,
  LANE_COUNT,
  laneArray,
  loadRow,
  numberArray,
  type Output,
  scatter,
  splat,
  storeRow,
  ZERO,
} from './lanes.js';

/** A series has east, north and up for each power. */
export const AXES = 3;
/** `shiftSeries` writes this many powers at a time, so its result must hold a multiple of them. */
export const POWERS_PER_SWEEP = 4;

/** Orders go in pairs, 1 with 2 and 3 with 4, and each number below stands twice in a row: once for each of the pair. */
export const PAIR = 2;
/** For each degree, and each order up to it: c·g, c·h and β. */
export const TERM_SIZE = 3 * PAIR;
/** For each order: cos mφ, sin mφ, each of those times m, and R at this degree and at the one below. */
const ORDER_SIZE = 6 * PAIR;
const CURRENT = 4 * PAIR;
const BELOW = 5 * PAIR;

function placeOf(order: Int): Int {
  return ((order - 1) >> 1) * ORDER_SIZE + ((order - 1) & 1);
}

function startOrders(orders: Output, degree: Int, cosLongitude: number, sinLongitude: number): void {
  let cos = cosLongitude;
  let sin = sinLongitude;
  for (let m = 1; m <= degree + (degree & 1); m++) {
    const at = placeOf(m);
    orders[at] = cos;
    orders[at + PAIR] = sin;
    orders[at + 2 * PAIR] = cos * m;
    orders[at + 3 * PAIR] = sin * m;
    const nextCos = cos * cosLongitude - sin * sinLongitude;
    sin = sin * cosLongitude + cos * sinLongitude;
    cos = nextCos;
  }
}

/**
 * Writes Σ (g cos mφ + h sin mφ)·c·Rₙ, the same with c·β·Rₙ₋₁, and Σ m·(g sin mφ − h cos mφ)·c·Rₙ, over the odd orders and
 * over the even ones of degree n, up to `count`. It raises each R by a degree.
 */
function sumOrders(terms: Input, first: Int, orders: Output, count: Int, twiceCos: number, sums: Output): void {
  const end = ((count + 1) >> 1) * ORDER_SIZE;
  for (let member = 0; member < PAIR; member += LANE_COUNT) {
    let inPhaseSum = ZERO;
    let belowSum = ZERO;
    let quadratureSum = ZERO;
    for (let term = first + member, at = member; at < end; term += TERM_SIZE, at += ORDER_SIZE) {
      const g = loadRow(terms, term);
      const h = loadRow(terms, term + PAIR);
      const current = loadRow(orders, at + CURRENT);
      const below = loadRow(terms, term + 2 * PAIR) * loadRow(orders, at + BELOW);
      const inPhase = g * loadRow(orders, at) + h * loadRow(orders, at + PAIR);
      inPhaseSum += inPhase * current;
      belowSum += inPhase * below;
      quadratureSum += current * (g * loadRow(orders, at + 3 * PAIR) - h * loadRow(orders, at + 2 * PAIR));
      storeRow(orders, at + BELOW, current);
      storeRow(orders, at + CURRENT, splat(twiceCos) * current - below);
    }
    storeRow(sums, member, inPhaseSum);
    storeRow(sums, member + PAIR, belowSum);
    storeRow(sums, member + 2 * PAIR, quadratureSum);
  }
}

/**
 * Writes east, north and up for each degree from 1, at the reference radius. Pₙᵐ = sin θ·c·Rₙ, where R is finite at the
 * poles, and the constants c are such that
 *
 *   Rₙ₊₁ = 2 cos θ·Rₙ − β·Rₙ₋₁,  β = 4 (n² − m²) / (4n² − 1).
 *
 * North takes dPₙᵐ/dθ = c·(n cos θ·Rₙ − (n + ½)·β·Rₙ₋₁), and for order 0, dPₙ/dθ = cos θ·dPₙ₋₁/dθ − n sin θ·Pₙ₋₁.
 * `terms` opens each degree with the g of order 0.
 */
export function sumHarmonics(
  series: Output,
  terms: Input,
  highestOrder: Int,
  cosColatitude: number,
  sinColatitude: number,
  cosLongitude: number,
  sinLongitude: number,
): void {
  const degree = series.length / AXES - 1;
  const orders = numberArray(((degree + 1) >> 1) * ORDER_SIZE);
  const sums = numberArray(3 * PAIR);
  startOrders(orders, degree, cosLongitude, sinLongitude);
  let sectoral: number = 1;
  let legendre: number = 1;
  let below: number = 0;
  let slope: number = 0;
  for (let n = 1, first = 0; n <= degree; first += PAIR + ((n + 1) >> 1) * TERM_SIZE, n++) {
    slope = cosColatitude * slope - sinColatitude * legendre * n;
    const next = (cosColatitude * legendre * (2 * n - 1) - below * (n - 1)) / n;
    below = legendre;
    legendre = next;
    if (n > 1) sectoral *= sinColatitude * Math.sqrt(1 - 0.5 / n);
    orders[placeOf(n) + CURRENT] = sectoral;
    sumOrders(terms, first + PAIR, orders, n < highestOrder ? n : highestOrder, 2 * cosColatitude, sums);
    const inPhase = sums[0] + sums[1];
    series[n * AXES] = sums[4] + sums[5];
    series[n * AXES + 1] = cosColatitude * inPhase * n - (0.5 + n) * (sums[2] + sums[3]) + terms[first] * slope;
    series[n * AXES + 2] = (sinColatitude * inPhase + terms[first] * legendre) * (n + 1);
  }
}

/**
 * Writes the first terms of Σ sₙ·ρⁿ⁺² as a series in u, where ρ = centre·(1 + u). It is Horner's rule on polynomials:
 * multiply by 1 + u, and add the next sₙ·centreⁿ⁺². A sweep keeps four powers, and hands on what rises beyond them.
 */
export function shiftSeries(shifted: Output, series: Input, centre: number): void {
  const degree = series.length / AXES - 1;
  const powerCount = shifted.length / AXES;
  const rising = laneArray(degree + 3);
  for (let axis = 0; axis < AXES; axis += LANE_COUNT) {
    const stride = axis + 1 < AXES ? 1 : 0;
    rising[0] = ZERO;
    rising[1] = ZERO;
    let factor = centre * centre;
    for (let n = 0; n <= degree; n++, factor *= centre)
      rising[n + 2] = splat(factor) * gather(series, n * AXES + axis, stride);
    for (let power = 0; power < powerCount; power += POWERS_PER_SWEEP) {
      let constant = ZERO;
      let linear = ZERO;
      let quadratic = ZERO;
      let highest = ZERO;
      for (let n = degree + 2 - power; n >= 0; n--) {
        const added = rising[n];
        rising[n] = highest;
        highest += quadratic;
        quadratic += linear;
        linear += constant;
        constant += added;
      }
      scatter(shifted, power * AXES + axis, stride, constant);
      scatter(shifted, (power + 1) * AXES + axis, stride, linear);
      scatter(shifted, (power + 2) * AXES + axis, stride, quadratic);
      scatter(shifted, (power + 3) * AXES + axis, stride, highest);
    }
  }
}
