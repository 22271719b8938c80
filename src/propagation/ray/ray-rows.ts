import { type ProfileRow, profileRow } from '../../medium/profile-rows.js';
import { DEGREES_PER_RADIAN, GYRO_OMEGA_PER_TESLA } from '../../plasma/constants.js';
import type { SlantRay } from './slant-ray.js';

/** The plasma that a slant ray meets at one altitude. The ray's own figures are null past its turning point. */
export interface RayRow extends ProfileRow {
  readonly groundRangeKm: number | null;
  /** From the local vertical. */
  readonly rayAngleDeg: number | null;
  /** The field along the ray, positive towards its upper end. */
  readonly alongRayNt: number | null;
}

export function rayRow(ray: SlantRay, altitude: number): RayRow {
  const [row, height] = [profileRow(ray.medium, altitude), ray.heightOf(altitude)];
  if (!ray.reaches(height)) return { ...row, groundRangeKm: null, rayAngleDeg: null, alongRayNt: null };
  const { secant, gyroUp } = ray.through(ray.medium).plasmaAt(height);
  return {
    ...row,
    groundRangeKm: ray.between(ray.top, height).groundRange / 1e3,
    rayAngleDeg: Math.acos(1 / secant) * DEGREES_PER_RADIAN,
    alongRayNt: (1e9 * gyroUp) / GYRO_OMEGA_PER_TESLA,
  };
}
