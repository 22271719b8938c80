import { InputError } from '../base/errors.js';
import { type Axis, gridTable } from '../scenario/axes.js';
import { columnOf } from '../scenario/overrides.js';
import type { Track } from './track.js';

/**
 * A track through the centres of a grid over the whole planet, `stepDeg` degrees apart. It runs from the south pole up,
 * with east longitude changing fastest.
 *
 * @example
 * const radar = { instrument: 'marsis-4', altitude: '400 km' };
 * const [first] = plan({ radar }, mapGrid(10));
 * console.log(mapGrid(10).length, first.latitudeDeg, first.longitudeDeg); // 648 -85 5
 */
export function mapGrid(stepDeg = 2): Track {
  const rows = Math.round(180 / stepDeg);
  if (!(stepDeg >= 0.25) || Math.abs(rows * stepDeg - 180) > 1e-9) {
    throw new InputError(`a map's step must be 0.25° or more and divide 180°, as 1, 2 or 5 do, but is ${stepDeg}°.`);
  }
  const axis = (key: string, from: number, count: number): Axis => ({
    column: columnOf(['site', key], 'deg'),
    spacing: 'linear',
    count,
    values: [from + stepDeg / 2, from + stepDeg * (count - 0.5)],
  });
  return gridTable([axis('latitude', -90, rows), axis('longitude', 0, 2 * rows)]);
}
