import { exp } from '../base/elementary.simd.js';
import {
  choose,
  HALF,
  type Input,
  type Int,
  type LaneArray,
  type Lanes,
  least,
  ONE,
  splat,
  sqrt,
  TWO,
  toInt,
  ZERO,
} from '../base/lanes.js';
import { GYRO_OMEGA_PER_TESLA, PLASMA_OMEGA_SQUARED_PER_DENSITY } from '../plasma/constants.js';
import { COLLISION_RATE, GYRO_EAST, PLASMA_OMEGA_SQUARED, SAMPLE_SIZE, SECANT } from '../plasma/sample.js';
import { AXES, sumPowers } from './harmonics.simd.js';

/** A medium whose parts are all formulas is one array. First, a height's altitude is BASE + RISE·height. */
export const BASE = 0;
export const RISE = 1;
/** Then the offsets at which its Chapman layers, its rate's exponentials, its Gamma layers and its field's values end. */
export const LAYERS_END = 2;
export const RATES_END = 3;
export const GAMMAS_END = 4;
export const FIELD_END = 5;
/** Then the field's kind, and three numbers that place it. */
export const FIELD_KIND = 6;
export const FIELD_PLACE = 7;
export const HEAD_SIZE = 10;

/** Its values are east, north and up. */
export const UNIFORM_FIELD = 0;
/** Its values are μ₀/4π times the moment, and its place is the site's datum as seen from the dipole. */
export const DIPOLE_FIELD = 1;
/** Its values are a series in r₀/r − 1, and its place is the datum's radius and r₀. */
export const SERIES_FIELD = 2;

/** A layer or an exponential is three numbers: its size, its peak's or its base's altitude, and 1/H. */
export const TERM_SIZE = 3;
export const MOST_LAYERS = 32;
/** `sampleFormulas` works in an array of this size for each height. A rate has two exponentials at most. */
export const WORK_PER_SAMPLE = 2 * MOST_LAYERS + 2;
/** Six scale heights below its peak, 10⁻⁸⁶ of a Chapman layer is left. */
export const CHAPMAN_FLOOR: number = -6;
/** It keeps an exponential finite. */
export const LARGEST_EXPONENT: number = 300;
/** In s⁻¹. Electrons this collisional do not move at all. */
export const LARGEST_RATE: number = 1e20;

/** B = μ₀/4π · (3 (m·r̂) r̂ − m) / r³ */
export function writeDipole(
  moment: Input,
  momentAt: Int,
  east: Lanes,
  north: Lanes,
  up: Lanes,
  out: LaneArray,
  to: Int,
): void {
  const momentEast = splat(moment[momentAt]);
  const momentNorth = splat(moment[momentAt + 1]);
  const momentUp = splat(moment[momentAt + 2]);
  const squared = east * east + north * north + up * up;
  const along = (splat(3) * (momentEast * east + momentNorth * north + momentUp * up)) / squared;
  const cubed = squared * sqrt(squared);
  out[to] = (along * east - momentEast) / cubed;
  out[to + 1] = (along * north - momentNorth) / cubed;
  out[to + 2] = (along * up - momentUp) / cubed;
}

function writeGyroOmegas(formulas: Input, altitude: Lanes, out: LaneArray, to: Int): void {
  const kind = toInt(formulas[FIELD_KIND]);
  const values = toInt(formulas[GAMMAS_END]);
  const first = splat(formulas[FIELD_PLACE]);
  const second = splat(formulas[FIELD_PLACE + 1]);
  if (kind === SERIES_FIELD)
    sumPowers(formulas, values, toInt(formulas[FIELD_END]), second / (first + altitude) - ONE, ONE, out, to);
  else if (kind === DIPOLE_FIELD)
    writeDipole(formulas, values, first, second, splat(formulas[FIELD_PLACE + 2]) + altitude, out, to);
  else for (let axis = 0; axis < AXES; axis++) out[to + axis] = splat(formulas[values + axis]);
  for (let axis = 0; axis < AXES; axis++) out[to + axis] *= splat(GYRO_OMEGA_PER_TESLA);
}

function altitudeOf(formulas: Input, height: Lanes): Lanes {
  return splat(formulas[BASE]) + splat(formulas[RISE]) * height;
}

/** How many scale heights a term's own altitude lies above this one. */
function exponentAt(formulas: Input, term: Int, altitude: Lanes): Lanes {
  return least(splat(LARGEST_EXPONENT), (splat(formulas[term + 1]) - altitude) * splat(formulas[term + 2]));
}

/** Takes the exponential of every element. */
function raiseAll(work: LaneArray, from: Int, end: Int): void {
  for (let at = from; at < end; at++) work[at] = exp(work[at]);
}

/**
 * Writes samples from `out[to]` on, each of which holds its height in the place of its density when it is called. A processor
 * overlaps short loops far better than long ones, so each stage is done for all the heights before the next.
 */
export function sampleFormulas(formulas: Input, out: LaneArray, to: Int, count: Int, work: LaneArray): void {
  const layersEnd = toInt(formulas[LAYERS_END]);
  const ratesEnd = toInt(formulas[RATES_END]);
  const gammasEnd = toInt(formulas[GAMMAS_END]);
  const end = to + count * SAMPLE_SIZE;
  // The work holds −x for each layer at each height, then e⁻ˣ, and then the rate's exponentials.
  const layerTerms = (count * (layersEnd - HEAD_SIZE)) / TERM_SIZE;
  let rate = 2 * layerTerms;
  for (let sample = to, layer = 0; sample < end; sample += SAMPLE_SIZE) {
    const altitude = altitudeOf(formulas, out[sample + PLASMA_OMEGA_SQUARED]);
    for (let at = HEAD_SIZE; at < layersEnd; at += TERM_SIZE, layer++) {
      work[layer] = exponentAt(formulas, at, altitude);
      work[layerTerms + layer] = work[layer];
    }
    for (let at = layersEnd; at < ratesEnd; at += TERM_SIZE, rate++) work[rate] = exponentAt(formulas, at, altitude);
    writeGyroOmegas(formulas, altitude, out, sample + GYRO_EAST);
  }
  raiseAll(work, layerTerms, rate);
  for (let at = 0; at < layerTerms; at++)
    work[at] = choose(work[at] > splat(-CHAPMAN_FLOOR), splat(-1e300), HALF * (ONE + work[at] - work[layerTerms + at]));
  raiseAll(work, 0, layerTerms);

  rate = 2 * layerTerms;
  for (let sample = to, layer = 0; sample < end; sample += SAMPLE_SIZE) {
    let density = ZERO;
    for (let at = HEAD_SIZE; at < layersEnd; at += TERM_SIZE, layer++) density += splat(formulas[at]) * work[layer];
    for (let at = ratesEnd; at < gammasEnd; at += TERM_SIZE) {
      const x = -least(ZERO, exponentAt(formulas, at, altitudeOf(formulas, out[sample + PLASMA_OMEGA_SQUARED])));
      density += splat(formulas[at]) * x * x * exp(TWO * (ONE - x));
    }
    // 1/ν is the sum of 1/νᵢ over the exponentials.
    let inverse = ZERO;
    for (let at = layersEnd; at < ratesEnd; at += TERM_SIZE, rate++)
      inverse += ONE / least(splat(LARGEST_RATE), splat(formulas[at]) * work[rate]);
    out[sample + PLASMA_OMEGA_SQUARED] = density * splat(PLASMA_OMEGA_SQUARED_PER_DENSITY);
    out[sample + COLLISION_RATE] = ONE / inverse;
    out[sample + SECANT] = ONE;
  }
}
