import type { Input, Output } from './lanes.js';
import { countFrom, LANE_COUNT, loadRow, MOST_LANES, numberArray, splat, sqrt, storeRow, ZERO } from './lanes.js';

/** A point of a band is the phase, the loss and one antenna's complex amplitude. A series has those four for each power. */
export const POINT_SIZE = 4;
export const POINT_LOSS = 1;

/**
 * Writes a point for each of some evenly spaced frequencies, by Horner's rule. The frequencies count from the cutoff, and the
 * series is in the position of BandSpan. It takes two frequencies at a time, and a spare one falls off the end.
 */
export function sampleSeries(
  points: Output,
  series: Input,
  first: number,
  step: number,
  middle: number,
  halfWidth: number,
): void {
  const count = points.length / POINT_SIZE;
  const positions = numberArray(count + 2 * MOST_LANES);
  for (let bin = 0; bin < count + MOST_LANES; bin += LANE_COUNT) {
    const frequency = splat(first) + countFrom(bin) * splat(step);
    storeRow(positions, bin, (sqrt(sqrt(frequency)) - splat(middle)) * splat(1 / halfWidth));
  }
  for (let bin = 0; bin < count; bin += 2) {
    const x = splat(positions[bin]);
    const y = splat(positions[bin + 1]);
    for (let part = 0; part < 2; part += LANE_COUNT) {
      let sharedX = ZERO;
      let sharedY = ZERO;
      let ownX = ZERO;
      let ownY = ZERO;
      for (let at = series.length - POINT_SIZE + part; at >= 0; at -= POINT_SIZE) {
        sharedX = sharedX * x + loadRow(series, at);
        sharedY = sharedY * y + loadRow(series, at);
        ownX = ownX * x + loadRow(series, at + 2);
        ownY = ownY * y + loadRow(series, at + 2);
      }
      const to = bin * POINT_SIZE + part;
      storeRow(points, to, sharedX);
      storeRow(points, to + 2, ownX);
      storeRow(points, to + POINT_SIZE, sharedY);
      storeRow(points, to + POINT_SIZE + 2, ownY);
    }
  }
}
