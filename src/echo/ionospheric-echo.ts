import { add, type Complex, complex, exp, multiply, norm, scale } from '../base/complex.js';
import { linspace } from '../base/search.js';
import { lossDb, TWO_PI } from '../plasma/constants.js';
import type { Sounding } from '../propagation/sounding.js';
import {
  interpolateBand,
  type Reflection,
  type Reflections,
  reflectionsAt,
} from '../propagation/turning/reflected-band.js';
import { type BandResponse, CUTOFF_FADE } from './band-response.js';
import { chirpOf, pulseSamples } from './chirp.js';
import type { IonosphericFigures } from './echo.js';
import { fourier, powerOfTwoFrom } from './fourier.js';
import { type ReceiveWindow, widened } from './window.js';

/** So many frequencies show when the echo comes. */
const SCOUTS = 17;
/** In Hz. The chirp's skirts may reach down to zero. */
const LOWEST = 1e3;

/** One bin of the transform, counted from the centre frequency, with time counted from the window's start. */
interface Bin {
  readonly index: number;
  readonly reflections: readonly Reflection[];
}

const heardOf = (reflections: readonly Reflection[], antenna: number): Complex =>
  reflections.reduce((sum, { heard }) => add(sum, heard[antenna]), complex(0));

/** The part of the chirp that the ionosphere turns back: all that lies under the cutoff. */
export class IonosphericEcho {
  /** The surface echo's window, widened to hold this echo too. */
  readonly window: ReceiveWindow;
  /** Null where nothing in the band is turned back. */
  readonly figures: IonosphericFigures | null;
  private readonly size: number;
  private readonly bins: readonly Bin[];
  /** In Hz. The delay is infinite at the cutoff, so the echo fades out under it, as the surface's fades in above. */
  private readonly fade: number;

  constructor(
    private readonly sounding: Sounding,
    private readonly response: BandResponse,
    surfaceWindow: ReceiveWindow,
  ) {
    this.fade = CUTOFF_FADE * response.instrument.bandwidth;
    const wider = this.widen(surfaceWindow);
    this.window = wider ?? surfaceWindow;
    this.size = powerOfTwoFrom(2 * this.window.length);
    this.bins = wider ? this.findBins() : [];
    this.figures = this.measure();
  }

  /** The samples of the whole window, as I and Q in turn, for the sending antenna (0) or the orthogonal one (1). */
  samples(antenna: number): Float64Array {
    const { size, response } = this;
    const time = new Float64Array(2 * size);
    if (this.bins.length === 0) return time;
    const spectrum = new Float64Array(2 * size);
    for (const { index, reflections } of this.bins) {
      const { re, im } = scale(heardOf(reflections, antenna), Math.sqrt(response.flatMirrorPower));
      spectrum.set([re, im], 2 * (index & (size - 1)));
    }
    fourier(size).invertProduct(time, spectrum, chirpOf(response.instrument, size).spectrum, complex(1));
    return time;
  }

  /** What is in doubt in the chirp's skirts, or where it fades, goes unsaid. */
  private follow(frequency: number): Reflections {
    const { low, high, passband, workspace, warnings } = this.response;
    const matters = frequency >= low && frequency <= Math.min(high, passband.cutoff - this.fade);
    return reflectionsAt(this.sounding, frequency, workspace, matters ? warnings : []);
  }

  /** It gives nothing if no part of the band is turned back. */
  private widen(window: ReceiveWindow): ReceiveWindow | undefined {
    const { low, high, passband, instrument, vacuumDelay } = this.response;
    const top = Math.min(high, passband.cutoff - this.fade / 8);
    const reflections = (top > low ? linspace(low, top, SCOUTS) : []).flatMap((frequency) => this.follow(frequency));
    const delays = reflections.flatMap((one) => (one ? [one.delay - vacuumDelay] : []));
    if (delays.length === 0) return undefined;
    const ringing = top < high ? 2 / this.fade : 0;
    return widened(window, instrument, Math.min(...delays) - ringing, Math.max(...delays) + ringing);
  }

  private findBins(): Bin[] {
    const { size, window } = this;
    const { instrument, passband, vacuumDelay } = this.response;
    const { frequency, sampleRate } = instrument;
    const step = sampleRate / size;
    const first = Math.max(-size / 2, Math.ceil((LOWEST - frequency) / step));
    const count = Math.min(size / 2, Math.ceil((passband.cutoff - frequency) / step)) - first;
    const opens = vacuumDelay + window.start / sampleRate;
    const closes = opens + (window.length - pulseSamples(instrument)) / sampleRate;
    return interpolateBand(count, step, (at) => this.follow(frequency + (first + at) * step)).map((found, at) => {
      const offset = (first + at) * step;
      const level = Math.sin((Math.PI / 2) * Math.min(1, (passband.cutoff - frequency - offset) / this.fade)) ** 2;
      const turn = exp(complex(0, TWO_PI * offset * opens));
      const reflections = found.flatMap((one) => {
        if (!one || one.delay < opens || one.delay > closes) return [];
        // Beside its curvature, a layer spreads the wave as a flat mirror at the apparent range would.
        const factor = scale(turn, (level * vacuumDelay) / one.delay);
        return [{ delay: one.delay, heard: one.heard.map((part) => multiply(factor, part)) }];
      });
      return { index: first + at, reflections };
    });
  }

  private measure(): IonosphericFigures | null {
    const { instrument, flatMirrorPower } = this.response;
    const binsInBand = (this.size * instrument.bandwidth) / instrument.sampleRate;
    let [power, weights, moment, earliest, latest] = [0, 0, 0, Number.POSITIVE_INFINITY, 0];
    for (const { reflections } of this.bins.filter(({ index }) => Math.abs(index) <= binsInBand / 2)) {
      const together = norm(heardOf(reflections, 0));
      power += together / binsInBand;
      const apart = reflections.reduce((sum, { heard }) => sum + norm(heard[0]), 0);
      for (const { delay, heard } of reflections) {
        const weight = together && (together * norm(heard[0])) / apart;
        [weights, moment] = [weights + weight, moment + weight * delay];
        [earliest, latest] = [Math.min(earliest, delay), Math.max(latest, delay)];
      }
    }
    if (latest === 0) return null;
    return {
      powerDbw: 10 * Math.log10(flatMirrorPower) - lossDb(power),
      delayUs: 1e6 * (weights > 0 ? moment / weights : (earliest + latest) / 2),
      earliestUs: 1e6 * earliest,
      latestUs: 1e6 * latest,
    };
  }
}
