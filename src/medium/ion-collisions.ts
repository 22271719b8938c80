import { breakpointsOf, densityOf, type Profile } from './medium.js';

/**
 * An electron's collisions with ions, per second: (34 + 4.18·log₁₀(T³/N))·N/T^1.5, with N in cm⁻³ (Nicolet 1953).
 * The bracket is the Coulomb logarithm. It would turn negative only in plasma far denser and colder than any ionosphere.
 */
function electronIonRate(density: number, kelvin: number): number {
  const perCm3 = density * 1e-6;
  if (perCm3 <= 0) return 0;
  const coulomb = 34 + 4.18 * (3 * Math.log10(kelvin) - Math.log10(perCm3));
  return (Math.max(0, coulomb) * perCm3) / kelvin ** 1.5;
}

/** The collisions with the neutral air, and those with as many ions as the layers have electrons. */
export const withIonCollisions = (neutral: Profile, layers: readonly Profile[], temperature: Profile): Profile => ({
  breakpoints: breakpointsOf([neutral, temperature]),
  scale: Math.min(neutral.scale ?? 0, temperature.scale ?? 0),
  longestInterval: neutral.longestInterval?.bind(neutral),
  at: (altitude) => neutral.at(altitude) + electronIonRate(densityOf(layers, altitude), temperature.at(altitude)),
});
