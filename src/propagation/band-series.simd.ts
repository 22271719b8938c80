import {
  countFrom,
  gather,
  type Input,
  type Int,
  LANE_COUNT,
  type LaneArray,
  type Lanes,
  type Output,
  scatter,
  splat,
  sqrt,
  TWO,
  ZERO,
} from '../base/lanes.js';

/**
 * The two-way transfer at one frequency is six numbers, at these offsets. An antenna hears exp(−loss − i·phase) times
 * its own complex amplitude. The co-polar and cross-polar amplitudes have unit power together.
 */
export const TRANSFER_PHASE = 0;
export const TRANSFER_LOSS = 1;
export const CO_POLAR = 2;
export const CROSS_POLAR = 4;
export const TRANSFER_SIZE = 6;
/** A point of a band is the phase, the loss and one antenna's complex amplitude. */
export const POINT_SIZE = 4;

/** A piece's degree is odd, and no higher than this. */
export const HIGHEST_DEGREE = 33;

/** From −1 at a piece's low end to 1 at its high end, in v = (f − cutoff)^¼. */
export function positionOf(frequency: Lanes, cutoff: number, middle: number, halfWidth: number): Lanes {
  return (sqrt(sqrt(frequency - splat(cutoff))) - splat(middle)) * splat(1 / halfWidth);
}

/** df / d(position) */
export function stretchAt(position: Lanes, middle: number, halfWidth: number): Lanes {
  const v = splat(middle) + splat(halfWidth) * position;
  return splat(4 * halfWidth) * v * v * v;
}

/** Sums four Chebyshev series of an odd degree at once, by Clenshaw's recurrence (1955, Math. Tables Aids Comput. 9, 118). */
export function clenshaw(series: Input, length: Int, x: Lanes, antenna: Int, out: LaneArray, to: Int): void {
  const twice = TWO * x;
  const top = length - TRANSFER_SIZE;
  let phase = splat(series[top + TRANSFER_PHASE]);
  let loss = splat(series[top + TRANSFER_LOSS]);
  let re = splat(series[top + antenna]);
  let im = splat(series[top + antenna + 1]);
  let phaseAbove = ZERO;
  let lossAbove = ZERO;
  let reAbove = ZERO;
  let imAbove = ZERO;
  // Two orders at a time, so that the sums and those above them change places without being moved.
  for (let at = top - TRANSFER_SIZE; at > 0; at -= 2 * TRANSFER_SIZE) {
    phaseAbove = splat(series[at + TRANSFER_PHASE]) - phaseAbove + twice * phase;
    lossAbove = splat(series[at + TRANSFER_LOSS]) - lossAbove + twice * loss;
    reAbove = splat(series[at + antenna]) - reAbove + twice * re;
    imAbove = splat(series[at + antenna + 1]) - imAbove + twice * im;
    const below = at - TRANSFER_SIZE;
    phase = splat(series[below + TRANSFER_PHASE]) - phase + twice * phaseAbove;
    loss = splat(series[below + TRANSFER_LOSS]) - loss + twice * lossAbove;
    re = splat(series[below + antenna]) - re + twice * reAbove;
    im = splat(series[below + antenna + 1]) - im + twice * imAbove;
  }
  out[to] = splat(series[TRANSFER_PHASE]) - phaseAbove + x * phase;
  out[to + 1] = splat(series[TRANSFER_LOSS]) - lossAbove + x * loss;
  out[to + 2] = splat(series[antenna]) - reAbove + x * re;
  out[to + 3] = splat(series[antenna + 1]) - imAbove + x * im;
}

/**
 * The same recurrence at two positions, with neighbouring series in the lanes: the phase and loss that the modes share, and the
 * two parts of the antenna's own amplitude. That needs fewer loads. After an odd count, the spare point falls off the end.
 */
function writeTwoPoints(series: Input, length: Int, antenna: Int, positions: Input, points: Output, bin: Int): void {
  const x = splat(positions[bin]);
  const y = splat(positions[bin + 1]);
  const twiceX = TWO * x;
  const twiceY = TWO * y;
  for (let part = 0; part < 2; part += LANE_COUNT) {
    const top = length - TRANSFER_SIZE + part;
    let sharedX = gather(series, top, 1);
    let sharedY = sharedX;
    let ownX = gather(series, top + antenna, 1);
    let ownY = ownX;
    let sharedXAbove = ZERO;
    let sharedYAbove = ZERO;
    let ownXAbove = ZERO;
    let ownYAbove = ZERO;
    for (let at = top - 2 * TRANSFER_SIZE; at > part; at -= 2 * TRANSFER_SIZE) {
      const shared = gather(series, at + TRANSFER_SIZE, 1);
      const own = gather(series, at + antenna + TRANSFER_SIZE, 1);
      const sharedBelow = gather(series, at, 1);
      const ownBelow = gather(series, at + antenna, 1);
      sharedXAbove = shared - sharedXAbove + twiceX * sharedX;
      sharedYAbove = shared - sharedYAbove + twiceY * sharedY;
      ownXAbove = own - ownXAbove + twiceX * ownX;
      ownYAbove = own - ownYAbove + twiceY * ownY;
      sharedX = sharedBelow - sharedX + twiceX * sharedXAbove;
      sharedY = sharedBelow - sharedY + twiceY * sharedYAbove;
      ownX = ownBelow - ownX + twiceX * ownXAbove;
      ownY = ownBelow - ownY + twiceY * ownYAbove;
    }
    const to = bin * POINT_SIZE + part;
    const shared = gather(series, part, 1);
    const own = gather(series, part + antenna, 1);
    scatter(points, to, 1, shared - sharedXAbove + x * sharedX);
    scatter(points, to + 2, 1, own - ownXAbove + x * ownX);
    scatter(points, to + POINT_SIZE, 1, shared - sharedYAbove + y * sharedY);
    scatter(points, to + POINT_SIZE + 2, 1, own - ownYAbove + y * ownY);
  }
}

/** Writes a point for each of some evenly spaced frequencies. `positions` is for its own use. */
export function sampleSeries(
  series: Input,
  positions: Output,
  points: Output,
  length: Int,
  count: Int,
  antenna: Int,
  first: number,
  step: number,
  cutoff: number,
  middle: number,
  halfWidth: number,
): void {
  for (let bin = 0; bin < count; bin += LANE_COUNT)
    scatter(positions, bin, 1, positionOf(splat(first) + countFrom(bin) * splat(step), cutoff, middle, halfWidth));
  for (let bin = 0; bin < count; bin += 2) writeTwoPoints(series, length, antenna, positions, points, bin);
}
