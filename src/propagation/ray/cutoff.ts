// Where along a ray a wave turns back.

import { memo } from '../../base/memo.js';
import { findRoot } from '../../base/search.js';
import type { Medium } from '../../medium/medium.js';
import { fewestBreakpoints } from '../../medium/medium.js';
import { isSlant } from '../../medium/path.js';
import { cutoffOmega } from '../../plasma/cutoff.js';
import type { Plasma } from '../../plasma/plasma.js';
import { gyroOmega } from '../../plasma/plasma.js';
import { FAR_FROM_RESONANCE, isolateGyroresonances } from './gyroresonance.js';
import type { Ray } from './ray.js';
import type { LevelCrossing } from './scan.js';
import { firstCrossing } from './scan.js';
import type { Aimed } from './slant-ray.js';
import { traceRay } from './slant-ray.js';

const NEWTON_ROUNDS = 12;
/** After a step this small, what is left is its square. */
const NEWTON_SETTLED = 1e-7;

/**
 * A slant wave turns where it is horizontal, and its index has fallen to S, the sine that the ray would have there in
 * vacuum. With C² = 1 − S², Appleton–Hartree gives n = S at X = C²·(1 − w), where (w² − Yl²)·(S² + C²·w) = w·Yt², and
 * Yl is along the heading. This gives the plasma in which a vertical wave meets that same cutoff. As S goes to 0, w goes to Y.
 */
function asIfVertical(plasma: Plasma, sine: number, azimuth: number, omega: number): Plasma {
  const s2 = sine * sine;
  const c2 = 1 - s2;
  const y = gyroOmega(plasma) / omega;
  const along = ((plasma.gyroEast * Math.sin(azimuth) + plasma.gyroNorth * Math.cos(azimuth)) / omega) ** 2;
  const across = y * y - along;
  let w = y;
  for (let round = 0, step = y; round < NEWTON_ROUNDS && Math.abs(step) > NEWTON_SETTLED * w && y < 1; round++) {
    step = ((w * w - along) * (s2 + c2 * w) - w * across) / (2 * w * s2 + c2 * (3 * w * w - along) - across);
    w -= step;
  }
  // With no vertical part, no wave is let past X = 1, where the ray itself has turned.
  return {
    plasmaOmegaSquared: plasma.plasmaOmegaSquared / c2,
    collisionRate: plasma.collisionRate,
    gyroEast: w * omega,
    gyroNorth: 0,
    gyroUp: 0,
    secant: 1,
  };
}

interface CutoffScan extends LevelCrossing {
  /** The highest gyrofrequency at the scan's points, as ω, with or without electrons. */
  readonly gyro: number;
}

/** Where the cutoff first reaches `level`, by the rule for a wave at that ω. */
function scanCutoff(ray: Ray, medium: Medium, level: number, breakpoints: readonly number[]): CutoffScan {
  let gyro = 0;
  const curve = (height: number): number => {
    const altitude = ray.altitudeAt(height);
    const plasma = medium.plasmaAt(altitude);
    gyro = Math.max(gyro, gyroOmega(plasma));
    return cutoffOmega(
      isSlant(ray.path) ? asIfVertical(plasma, ray.vacuumSine(altitude), ray.path.azimuth, ray.omega) : plasma,
      level,
    );
  };
  const { height, highest } = firstCrossing(curve, breakpoints, level);
  return { height, highest, gyro };
}

/** Half of the breakpoints are enough to find the highest cutoff. They could miss a lower peak on its flank. */
function scanForHighest(ray: Ray, level: number): CutoffScan {
  const { medium } = ray;
  return scanCutoff(
    ray,
    medium,
    level,
    fewestBreakpoints({ breakpoints: ray.heightsOf(medium), isSmooth: medium.isSmooth }),
  );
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
  const { height, gyro } = scanForHighest(ray, omega);
  const isResonant = gyro >= FAR_FROM_RESONANCE * omega;
  const steppedMedium = isResonant ? isolateGyroresonances(ray.medium, omega) : ray.medium;
  const isClear = height === null && !isResonant;
  return {
    ray,
    steppedMedium,
    cutoffHeight: isClear ? null : scanCutoff(ray, steppedMedium, omega, ray.heightsOf(steppedMedium)).height,
  };
}

const CUTOFF_ACCURACY = 1e-9;
/** Beyond the frequencies that a scenario allows. */
const [LEAST_OMEGA, LARGEST_OMEGA] = [1, 1e12];

/**
 * The ω over which both modes reach the far end, by the rule for waves above the gyrofrequency. Beside it is the highest
 * gyrofrequency that a straight ray meets.
 */
export function highestCutoff(aimed: Aimed): { cutoff: number; gyro: number } {
  const scanAt = (omega: number): CutoffScan => scanForHighest(traceRay(aimed, omega), Number.POSITIVE_INFINITY);
  const { highest, gyro } = scanAt(LARGEST_OMEGA);
  if (!isSlant(aimed.path) || highest === 0) return { cutoff: highest, gyro };
  // A slant ray depends on its frequency, so the cutoff is the one at which that ray just turns.
  const shortfalls = memo<number>(Number.POSITIVE_INFINITY);
  const shortfall = (omega: number): number =>
    shortfalls(omega, () => {
      const gap = scanAt(omega).highest - omega;
      return Math.abs(gap) < CUTOFF_ACCURACY * omega ? 0 : gap;
    });
  let [low, high] = [highest, highest];
  for (let stride = 2 * Math.abs(shortfall(highest)); shortfall(high) > 0; stride *= 2) high += stride;
  for (let stride = 2 * Math.abs(shortfall(highest)); shortfall(low) < 0 && low > LEAST_OMEGA; stride *= 2)
    low = Math.max(low / 2, low - stride);
  return { cutoff: low > LEAST_OMEGA && low < high ? findRoot(shortfall, low, high, CUTOFF_ACCURACY) : low, gyro };
}
