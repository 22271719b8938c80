import { fixed, inKm } from '../base/text.js';
import { endsOnGround, grazingAngle, isSlant, looksUp, type PathGeometry } from '../medium/path.js';
import { DEGREES_PER_RADIAN } from '../plasma/constants.js';
import type { Settings } from './schema.js';
import type { Path, Problem } from './schema-paths.js';

export function pathOf({ site, radar, path }: Settings): PathGeometry {
  const ground = site.elevation ?? 0;
  return {
    radius: site.radius,
    ground,
    from: radar.altitude,
    to: path.to ?? ground,
    angle: path.angle,
    azimuth: path.azimuth,
  };
}

/** In metres. */
const SHORTEST_PATH = 1;
/** A horizontal ray has no vertical to be stepped along. */
const FLATTEST_DEG = 89.9;

const grazingDegOf = (path: PathGeometry): number => (looksUp(path) ? 180 : grazingAngle(path) * DEGREES_PER_RADIAN);

/** Rounded down, so that it can be used as it is printed. */
export const largestAngleDeg = (path: PathGeometry): number =>
  Math.min(FLATTEST_DEG, (Math.ceil(1e3 * grazingDegOf(path)) - 1) / 1e3);

export function pathProblem(settings: Settings): Problem | undefined {
  const path = pathOf(settings);
  const buried = (keys: Path, altitude: number): Problem => ({
    path: keys,
    message: `cannot be ${path.ground === 0 ? 'negative' : `under the ground at ${inKm(path.ground)}`}, but is ${inKm(altitude)}.`,
  });
  if (path.from < path.ground) return buried(['radar', 'altitude'], path.from);
  if (path.to < path.ground) return buried(['path', 'to'], path.to);
  if (Math.abs(path.from - path.to) < SHORTEST_PATH)
    return {
      path: ['radar', 'altitude'],
      message: `must differ by ${SHORTEST_PATH} m or more from the far end's, which is ${inKm(path.to)}. To look up, set path.to above the radar.`,
    };
  if (!isSlant(path)) return undefined;
  if (settings.solver.method === 'full-wave')
    return {
      path: ['solver', 'method'],
      message:
        'the full-wave solver serves vertical paths alone, since its equation is for waves that meet the layers square on. Set solver.method to stepped, or path.angle to 0.',
    };
  const angleDeg = path.angle * DEGREES_PER_RADIAN;
  const grazingDeg = grazingDegOf(path);
  if (angleDeg < grazingDeg && angleDeg <= FLATTEST_DEG + 1e-9) return undefined;
  const fault =
    angleDeg < grazingDeg
      ? 'is too near the horizontal'
      : endsOnGround(path)
        ? 'misses the planet'
        : `passes over the far end's altitude of ${inKm(path.to)}`;
  return {
    path: ['path', 'angle'],
    message: `a ray at ${Number(fixed(angleDeg, 6))}° from ${inKm(path.from)} ${fault}. The largest angle that would do is ${largestAngleDeg(path)} deg.`,
  };
}
