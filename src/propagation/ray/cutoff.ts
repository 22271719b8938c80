import { accelerated, scratch } from '../../base/accelerated.js';
import { findRoot } from '../../base/search.js';
import { pairedBreakpoints } from '../../medium/formulas.js';
import type { Medium } from '../../medium/medium.js';
import { isSlant } from '../../medium/path.js';
import {
  COLLISION_RATE,
  GYRO_EAST,
  GYRO_NORTH,
  GYRO_UP,
  gyroOmega,
  PLASMA_OMEGA_SQUARED,
  SAMPLE_SIZE,
} from '../../plasma/sample.js';
import { extraordinaryCutoff, INTERVAL_SIZE, scanFormulas } from '../cutoff.simd.js';
import { FAR_FROM_RESONANCE, isolateGyroresonances } from './gyroresonance.js';
import type { Ray } from './ray.js';
import { type Crossing, firstCrossing } from './scan.js';
import { type Aimed, traceRay } from './slant-ray.js';

/**
 * The ω below which the first mode turns back at one sample, by the rule that holds for a wave at `omega`. A cutoff is
 * where the real part of an index squared reaches zero (Budden 1985, chapter 4).
 *
 * - Above the gyrofrequency, it is the extraordinary wave's.
 * - Below, that wave is the whistler and has none. The first is the ordinary wave's, at X = 1 + Z².
 * - But a field so near the vertical that Yt² ≤ 2·|Yu|·Z lets both waves past X = 1, which is Booker's
 *   quasi-longitudinal case. The first is then at X = 1 + Y + Z².
 */
function localCutoff(samples: Float64Array, at: number, omega: number): number {
  const half = gyroOmega(samples, at) / 2;
  if (omega >= 2 * half) return extraordinaryCutoff(samples, at);
  const rate = samples[at + COLLISION_RATE];
  const free = samples[at + PLASMA_OMEGA_SQUARED] - rate * rate;
  if (free <= 0) return 0;
  const isLongitudinal =
    samples[at + GYRO_EAST] ** 2 + samples[at + GYRO_NORTH] ** 2 <= 2 * Math.abs(samples[at + GYRO_UP]) * rate;
  return isLongitudinal ? Math.sqrt(half * half + free) - half : Math.sqrt(free);
}

const NEWTON_ROUNDS = 12;

/**
 * A slant wave turns where it is horizontal, and its index has fallen to S, the sine that the ray would have there in
 * vacuum. With C² = 1 − S², Appleton–Hartree gives n = S at X = C²·(1 − w), where (w² − Yl²)·(S² + C²·w) = w·Yt², and
 * Yl is along the heading. This rewrites a sample so that a vertical wave meets that same cutoff. As S goes to 0, w
 * goes to Y.
 */
function asIfVertical(sample: Float64Array, sine: number, azimuth: number, omega: number): void {
  const s2 = sine * sine;
  const c2 = 1 - s2;
  const y = gyroOmega(sample, 0) / omega;
  const along = ((sample[GYRO_EAST] * Math.sin(azimuth) + sample[GYRO_NORTH] * Math.cos(azimuth)) / omega) ** 2;
  const across = y * y - along;
  let w = y;
  for (let round = 0; round < NEWTON_ROUNDS && y > 0 && y < 1; round++)
    w -= ((w * w - along) * (s2 + c2 * w) - w * across) / (2 * w * s2 + c2 * (3 * w * w - along) - across);
  sample[PLASMA_OMEGA_SQUARED] /= c2;
  // With no vertical part, no wave is let past X = 1, where the ray itself has turned.
  sample[GYRO_EAST] = w * omega;
  sample[GYRO_NORTH] = sample[GYRO_UP] = 0;
}

/** Where the cutoff first reaches `level`, by the rule for a wave at that ω. */
function cutoffAlong(ray: Ray, medium: Medium, level: number): Crossing {
  const sample = new Float64Array(SAMPLE_SIZE);
  const curve = (height: number): number => {
    const altitude = ray.altitudeAt(height);
    medium.sample(altitude, sample, 0);
    if (isSlant(ray.path)) asIfVertical(sample, ray.vacuumSine(altitude), ray.path.azimuth, ray.omega);
    return localCutoff(sample, 0, level);
  };
  return firstCrossing(curve, ray.heightsOf(medium), level);
}

const scanAll = accelerated({ scanFormulas }, 'read', 'read', 'scratch', 'result');

/**
 * As ω: the highest cutoff on a ray for waves above the gyrofrequency, and the highest gyrofrequency that it meets. It gives
 * nothing unless a kernel can sample the medium.
 */
export function quickSurvey(ray: Ray): { cutoff: number; gyro: number } | undefined {
  const medium = isSlant(ray.path) ? undefined : ray.through(ray.medium);
  const formulas = medium?.formulas?.();
  if (!medium || !formulas) return undefined;
  const breakpoints = pairedBreakpoints(formulas, medium.breakpoints);
  const highest = new Float64Array(2);
  scanAll(formulas, breakpoints, scratch(breakpoints.length * INTERVAL_SIZE), highest, breakpoints.length);
  return { cutoff: highest[0], gyro: highest[1] };
}

export interface PathSurvey {
  readonly ray: Ray;
  /** What the ray meets, less any gyroresonance that is too faint to matter and too sharp to step. */
  readonly steppedMedium: Medium;
  /** The first height (m) at which either mode turns back, or null if both reach the far end. */
  readonly cutoffHeight: number | null;
}

/** What a wave will meet on its way out. */
export function surveyPath(aimed: Aimed, omega: number): PathSurvey {
  const ray = traceRay(aimed, omega);
  const highest = quickSurvey(ray);
  if (highest && highest.cutoff < omega && highest.gyro < FAR_FROM_RESONANCE * omega)
    return { ray, steppedMedium: ray.medium, cutoffHeight: null };
  const steppedMedium = isolateGyroresonances(ray.medium, omega);
  return { ray, steppedMedium, cutoffHeight: cutoffAlong(ray, steppedMedium, omega).height };
}

const CUTOFF_ACCURACY = 1e-9;
/** Beyond the frequencies that a scenario allows. */
const [LEAST_OMEGA, LARGEST_OMEGA] = [1, 1e12];

/** The ω over which both modes reach the far end, by the rule for waves above the gyrofrequency. */
export function cutoffOmegaOf(aimed: Aimed): number {
  const highestAt = (omega: number): number => {
    const ray = traceRay(aimed, omega);
    return cutoffAlong(ray, ray.medium, Number.POSITIVE_INFINITY).highest;
  };
  if (!isSlant(aimed.path)) return highestAt(Number.POSITIVE_INFINITY);
  // A slant ray depends on its frequency, so the cutoff is the one at which that ray just turns.
  const shortfall = (omega: number): number => highestAt(omega) - omega;
  let high = highestAt(LARGEST_OMEGA);
  if (high === 0) return 0;
  while (shortfall(high) > 0) high *= 1.1;
  let low = high / 1.1;
  while (shortfall(low) <= 0 && low > LEAST_OMEGA) low /= 2;
  return low > LEAST_OMEGA ? findRoot(shortfall, low, high, CUTOFF_ACCURACY) : low;
}
