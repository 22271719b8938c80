import { complex } from '../../base/complex.js';
import { DB_PER_NEPER } from '../../plasma/constants.js';
import type { BandResponse } from '../band-response.js';
import { filtered, fourierTransform, powerOfTwoFrom } from '../fourier.js';
import { partsOf } from '../instruments.js';
import { mixerOf, removeImage } from '../mixer.js';
import { transferSpectrum } from '../spectrum.js';
import { arrivalTimes, checkSmear } from '../window.js';

/** All of an echo after the ionosphere, however far it was delayed. */
export interface Delayed {
  /** I and Q in turn at baseband, or powers. */
  readonly values: Float64Array;
  readonly parts: 1 | 2;
  /** Of its first sample, counted from the input's first. */
  readonly start: number;
}

/** Samples of room on each side of the band's delays, for the sidelobes. */
const GUARD = 32;

/** Multiplies the echo's spectrum by the round trip's, in a transform that is long enough for nothing to wrap around. */
export function delayedWave(samples: Float32Array | Float64Array, response: BandResponse, inverse: boolean): Delayed {
  const { band, instrument } = response;
  if (!band) return { values: new Float64Array(0), parts: 2, start: 0 };
  const length = samples.length / partsOf(instrument);
  const { earliest, latest, ringing } = arrivalTimes(response);
  const [first, last] = (inverse ? [-latest, -earliest] : [earliest, latest]).map(
    (time) => time * instrument.sampleRate,
  );
  const start = Math.round(first) - GUARD;
  const smear = Math.ceil(last) + GUARD - start;
  checkSmear(smear);
  const size = powerOfTwoFrom((ringing > 0 ? 2 : 1) * (length + smear));

  const baseband = new Float64Array(2 * size);
  baseband.set(mixerOf(instrument, 0, length).down(samples));
  const { bins, leastLoss } = transferSpectrum(
    response,
    band,
    { antenna: 0, corrected: false, inverse },
    { size, earliest: start, latest: start + size - length },
  );
  if (instrument.sampling === 'real') removeImage(bins, instrument);
  // An echo through vacuum already holds what an elliptical antenna misses there.
  const gain = inverse ? 1 : Math.exp(response.mismatchDb / DB_PER_NEPER - leastLoss);
  return { values: filtered(fourierTransform(baseband), bins, complex(gain)), parts: 2, start };
}
