import { ASTRONOMICAL_UNIT } from '../plasma/constants.js';
import { QUIET_SUN } from './mars.js';
import type { PlanetName } from './planets.js';
import { PLANETS } from './planets.js';
import { solarActivityAt } from './solar-cycle.js';

/** What is known of a place and time, in SI units. The time is in milliseconds since 1970. */
export interface SunSettings {
  readonly planet: PlanetName;
  readonly latitude?: number;
  readonly longitude?: number;
  readonly time?: number;
  readonly solarZenithAngle?: number;
  readonly sunDistance?: number;
}

export function sunDistanceOf({ planet, sunDistance, time }: SunSettings): number {
  const { meanSunDistance, sunDistanceAu } = PLANETS[planet];
  return sunDistance ?? (time === undefined ? meanSunDistance : sunDistanceAu(time) * ASTRONOMICAL_UNIT);
}

export function zenithAngleOf({
  planet,
  solarZenithAngle,
  time,
  latitude,
  longitude,
}: SunSettings): number | undefined {
  if (solarZenithAngle !== undefined || time === undefined || latitude === undefined || longitude === undefined)
    return solarZenithAngle;
  return PLANETS[planet].zenithAngle?.(time, latitude, longitude);
}

/** For a mars layer that states none. */
export const solarActivityOf = ({ time }: SunSettings): number =>
  time === undefined ? QUIET_SUN : solarActivityAt(time);
