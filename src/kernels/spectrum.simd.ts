import { cosineAndSine, exp, expOfSmall, SMALL_EXPONENT } from './elementary.simd.js';
import {
  abs,
  choose,
  countFrom,
  gather,
  type Input,
  type Int,
  inAnyLane,
  LANE_COUNT,
  type LaneArray,
  type Lanes,
  laneArray,
  least,
  loadRow,
  numberArray,
  type Output,
  scatter,
  splat,
  storeRow,
  ZERO,
} from './lanes.js';
import { POINT_LOSS, POINT_SIZE } from './series.simd.js';

/**
 * Where absorption falls steeply with frequency, the chirp's upper skirt would outshine the band itself. A receiver
 * filters that out: here the skirts fade away once they are stronger than the band's best by these nepers.
 */
const SKIRT_FADES_FROM: number = 0.35;
const SKIRT_GONE_AT: number = 1.35;

/** What the receiver lets through of a point that is stronger than the band's best by this excess. */
function gainOf(excess: Lanes, unit: LaneArray): Lanes {
  if (!inAnyLane(abs(excess) > splat(SMALL_EXPONENT))) return expOfSmall(excess);
  const gain = exp(least(excess, splat(SKIRT_GONE_AT)));
  if (!inAnyLane(excess > splat(SKIRT_FADES_FROM))) return gain;
  cosineAndSine((excess - splat(SKIRT_FADES_FROM)) * splat(Math.PI / 2 / (SKIRT_GONE_AT - SKIRT_FADES_FROM)), unit);
  const faded = choose(excess < splat(SKIRT_GONE_AT), gain * unit[0] * unit[0], ZERO);
  return choose(excess > splat(SKIRT_FADES_FROM), faded, gain);
}

/** Mutes each point whose phase's step is outside the window. That is its step to the next point, or with `back` −1 from the last. */
function muteOutside(
  points: Input,
  gains: Output,
  first: Int,
  end: Int,
  back: Int,
  earliest: number,
  latest: number,
): void {
  for (let point = first; point < end; point++) {
    const at = (point + back) * POINT_SIZE;
    const delay = points[at + POINT_SIZE] - points[at];
    if (delay < earliest || delay > latest) gains[point] = 0;
  }
}

/**
 * Writes exp(leastLoss − loss − i·phase) times the amplitude, for each point. The points run
 * up to the spectrum's highest bin, and each bin turns the result by `earliest` more, so that time counts
 * from then. Outside the band, which runs from `lowPoint` to `highPoint`, a point is heard only if the phase's step to its
 * neighbour lies from `earliest` to `latest`. With `corrected` 1, the phase is left out.
 */
export function pointsToSpectrum(
  spectrum: Output,
  points: Input,
  lowPoint: Int,
  highPoint: Int,
  leastLoss: number,
  earliest: number,
  latest: number,
  corrected: Int,
): void {
  const size = spectrum.length >> 1;
  const count = points.length / POINT_SIZE;
  const firstBin = (size >> 1) - count;
  const gains = numberArray(count);
  const unit = laneArray(2);
  for (let point = 0; point < count; point += LANE_COUNT) {
    const loss = gather(points, point * POINT_SIZE + POINT_LOSS, POINT_SIZE);
    storeRow(gains, point, gainOf(splat(leastLoss) - loss, unit));
  }
  if (!corrected) {
    muteOutside(points, gains, 0, lowPoint, 0, earliest, latest);
    muteOutside(points, gains, highPoint + 1, count, -1, earliest, latest);
  }
  for (let point = 0; point < count; point += LANE_COUNT) {
    const at = point * POINT_SIZE;
    const phase = corrected ? ZERO : gather(points, at, POINT_SIZE);
    const gain = loadRow(gains, point);
    cosineAndSine(countFrom(firstBin + point) * splat(earliest) - phase, unit);
    const re = gain * gather(points, at + 2, POINT_SIZE);
    const im = gain * gather(points, at + 3, POINT_SIZE);
    // The bins under the centre frequency lie in the transform's upper half.
    const to = 2 * ((firstBin + point) & (size - 1));
    const stride = firstBin + point === -1 ? -to : 2;
    scatter(spectrum, to, stride, unit[0] * re - unit[1] * im);
    scatter(spectrum, to + 1, stride, unit[1] * re + unit[0] * im);
  }
  // A spare lane may have written the bin past the highest, which is the lowest.
  for (let at = size; at < size + 2 && count < size; at++) spectrum[at] = 0;
}
