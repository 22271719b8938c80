// A cluttergram has no phase. So each frequency of the compressed pulse brings its own power at its own group delay, which is the
// method of stationary phase. That keeps the echo's energy and mean delay, and changes nothing in vacuum.
import { POINT_LOSS, POINT_SIZE } from '../../kernels/series.simd.js';
import { DB_PER_NEPER, TWO_PI } from '../../plasma/constants.js';
import type { Band } from '../../propagation/band/band.js';
import { delaySpread } from '../../propagation/band/band-figures.js';
import type { BandResponse } from '../band-response.js';
import { hann } from '../chirp.js';
import { checkSmear } from '../window.js';
import type { Delayed } from './wave.js';

const FEWEST_STEPS = 256;
const STEPS_PER_SAMPLE = 4;
/** Of the Hann weight's square, across the band. */
const MEAN_WEIGHT = 3 / 8;

/** The share of a point's power that arrives at each whole delay, from `start` on. */
function delayShares(
  { instrument, low, high, mismatchDb }: BandResponse,
  band: Band,
): { shares: Float64Array; start: number } {
  const { frequency, bandwidth, sampleRate } = instrument;
  const { earliest, latest } = delaySpread(band, low, high);
  const start = Math.floor(earliest * sampleRate);
  const smear = Math.ceil(latest * sampleRate) - start;
  checkSmear(smear);
  const shares = new Float64Array(smear + 2);
  const from = Math.max(low, band.low);
  const steps = Math.max(FEWEST_STEPS, STEPS_PER_SAMPLE * smear);
  const step = (high - from) / steps;
  const points = band.sample(from, step, steps + 1, 0);
  const powerAt = (at: number): number =>
    (points[at + 2] ** 2 + points[at + 3] ** 2) * Math.exp(2 * (mismatchDb / DB_PER_NEPER - points[at + POINT_LOSS]));
  for (let index = 0, at = 0, next = POINT_SIZE; index < steps; index++, at = next, next += POINT_SIZE) {
    const weight = hann((from + (index + 0.5) * step - frequency) / bandwidth) ** 2;
    const share = (((weight * (powerAt(at) + powerAt(next))) / 2) * step) / (MEAN_WEIGHT * bandwidth);
    const turn = Math.atan2(
      points[next + 3] * points[at + 2] - points[next + 2] * points[at + 3],
      points[next + 2] * points[at + 2] + points[next + 3] * points[at + 3],
    );
    // The phase jumps at a Faraday null, where there is no power to move.
    const delay = Math.max(
      0,
      Math.min(smear, ((points[next] - points[at] - turn) * sampleRate) / (TWO_PI * step) - start),
    );
    shares[Math.floor(delay)] += share * (1 - (delay % 1));
    shares[Math.floor(delay) + 1] += share * (delay % 1);
  }
  return { shares, start };
}

/** The sum is direct, since a transform would leave a floor of rounding, and negative powers, under the faint parts. */
export function delayedPower(powers: Float32Array | Float64Array, response: BandResponse): Delayed {
  if (!response.band) return { values: new Float64Array(0), parts: 1, start: 0 };
  const { shares, start } = delayShares(response, response.band);
  const values = new Float64Array(powers.length + shares.length);
  for (let delay = 0; delay < shares.length; delay++)
    for (let at = 0; at < powers.length; at++) values[at + delay] += shares[delay] * powers[at];
  return { values, parts: 1, start };
}
