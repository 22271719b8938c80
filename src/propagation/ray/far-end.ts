import { LIGHT_SPEED } from '../../plasma/constants.js';
import type { Sounding } from '../sounding.js';
import type { Ray, RaySegment } from './ray.js';
import { SlantRay, traceRay } from './slant-ray.js';

/** The point from which a whole band comes back: where the centre frequency's ray ends, or else a straight line does. */
export function farEndOf(sounding: Sounding): RaySegment {
  const own = traceRay(sounding, sounding.omega);
  const ray = own instanceof SlantRay && !own.reaches(0) ? traceRay(sounding, Number.POSITIVE_INFINITY) : own;
  return ray.between(ray.top, 0);
}

/**
 * What its geometry adds to a ray's phase at the far end, over a straight line through vacuum. A ray that lands beside
 * that point is carried to it along the wavefront, where the phase changes by k·n·sin i for each metre.
 */
export function geometricPhase(ray: Ray, farEnd: RaySegment): number {
  const { straight, detour, groundRange } = ray.between(ray.top, 0);
  const overshoot = ray.vacuumSine(0) * (groundRange - farEnd.groundRange);
  return (ray.omega / LIGHT_SPEED) * (straight - farEnd.straight + detour - overshoot);
}
