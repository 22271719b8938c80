// Where a mode turns back. In the symbols of permittivity.ts, det M = 0 at X = U and at X = U ± Y. With collisions, a cutoff is
// taken to be where the real part of n² reaches zero (Budden 1985, chapter 4).
import type { Plasma } from './plasma.js';
import { gyroOmega } from './plasma.js';

/**
 * The ω below which the first mode turns back, by the rule that holds for a wave at `omega`.
 *
 * - Above the gyrofrequency, it is the extraordinary wave's, at X = 1 − Y + Z². Collisions wash it out if X < 2Z.
 * - Below, that wave is the whistler and has none. The first is the ordinary wave's, at X = 1 + Z².
 * - But a field so near the vertical that Yt² ≤ 2·|Yu|·Z lets both waves past X = 1, which is Booker's
 *   quasi-longitudinal case. The first is then at X = 1 + Y + Z².
 */
export function cutoffOmega(plasma: Plasma, omega: number): number {
  const { plasmaOmegaSquared, collisionRate, gyroEast, gyroNorth, gyroUp } = plasma;
  const free = plasmaOmegaSquared - collisionRate * collisionRate;
  if (free <= 0) return 0;
  const half = gyroOmega(plasma) / 2;
  if (omega >= 2 * half)
    return Math.min(Math.sqrt(half * half + free) + half, plasmaOmegaSquared / (2 * collisionRate));
  const isLongitudinal = gyroEast ** 2 + gyroNorth ** 2 <= 2 * Math.abs(gyroUp) * collisionRate;
  return isLongitudinal ? Math.sqrt(half * half + free) - half : Math.sqrt(free);
}
