// The part of the chirp that the ionosphere turns back: all that lies under the cutoff.

import type { Complex } from '../../base/complex.js';
import { add, complex, exp, multiply, norm, scale } from '../../base/complex.js';
import { linspace } from '../../base/search.js';
import { lossDb, TWO_PI } from '../../plasma/constants.js';
import type { Antenna } from '../../plasma/polarization.js';
import type { Sounding } from '../../propagation/sounding.js';
import type { Reflection, Reflections } from '../../propagation/turning/reflected-band.js';
import { interpolateBand, reflectionsAt } from '../../propagation/turning/reflected-band.js';
import type { BandResponse } from '../band-response.js';
import { CUTOFF_FADE } from '../band-response.js';
import { pulseSamples } from '../chirp.js';
import type { IonosphericFigures } from '../echo.js';
import { powerOfTwoFrom } from '../fourier.js';
import type { Channel, Spectrum } from '../receiver.js';
import type { ReceiveWindow } from '../window.js';
import type { Arrival, EchoSource, EchoSourceOf } from './source.js';

/** So many frequencies show when the echo comes. */
const SCOUTS = 17;
/** In Hz. The chirp's skirts may reach down to zero. */
const LOWEST = 1e3;

/** One bin of the transform, counted from the centre frequency, with time counted from the window's start. */
interface Bin {
  readonly index: number;
  readonly reflections: readonly Reflection[];
}

const heardOf = (reflections: readonly Reflection[], antenna: Antenna): Complex =>
  reflections.reduce((sum, { heard }) => add(sum, heard[antenna]), complex(0));

class IonosphericEcho implements EchoSource {
  /** Absent if no part of the band is turned back. */
  readonly delays: EchoSource['delays'];
  /** In Hz. The delay is infinite at the cutoff, so the echo fades out under it, as the surface's fades in above. */
  private readonly fade: number;
  private readonly warnings = new Set<string>();

  constructor(
    private readonly sounding: Sounding,
    private readonly response: BandResponse,
  ) {
    const { low, high, passband, instrument, vacuumDelay } = response;
    this.fade = CUTOFF_FADE * instrument.bandwidth;
    const top = Math.min(high, passband.cutoff - this.fade / 8);
    const reflections = (top > low ? linspace(low, top, SCOUTS) : []).flatMap((frequency) => this.follow(frequency));
    const delays = reflections.flatMap((one) => (one ? [one.delay - vacuumDelay] : []));
    const ringing = top < high ? 2 / this.fade : 0;
    if (delays.length > 0) this.delays = [Math.min(...delays) - ringing, Math.max(...delays) + ringing];
  }

  arrive(window: ReceiveWindow): Arrival {
    const size = powerOfTwoFrom(2 * window.length);
    const found = this.delays ? this.findBins(window, size) : [];
    const spectrum = ({ antenna, corrected }: Channel): Spectrum | undefined => {
      // The corrected echo is the ground's alone.
      if (corrected || found.length === 0) return undefined;
      const bins = new Float64Array(2 * size);
      for (const { index, reflections } of found) {
        const { re, im } = heardOf(reflections, antenna);
        bins.set([re, im], 2 * (index & (size - 1)));
      }
      return { bins, factor: complex(Math.sqrt(this.response.flatMirrorPower)), window };
    };
    return { spectrum, truth: { ionosphericEcho: this.measure(found, size) }, warnings: [...this.warnings] };
  }

  /** What is in doubt in the chirp's skirts, or where it fades, goes unsaid. */
  private follow(frequency: number): Reflections {
    const { low, high, passband } = this.response;
    const { reflections, warnings } = reflectionsAt(this.sounding, frequency);
    if (frequency >= low && frequency <= Math.min(high, passband.cutoff - this.fade))
      for (const warning of warnings) this.warnings.add(warning);
    return reflections;
  }

  private findBins(window: ReceiveWindow, size: number): Bin[] {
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

  private measure(bins: readonly Bin[], size: number): IonosphericFigures | null {
    const { instrument, flatMirrorPower } = this.response;
    const binsInBand = (size * instrument.bandwidth) / instrument.sampleRate;
    let [power, weights, moment, earliest, latest] = [0, 0, 0, Number.POSITIVE_INFINITY, 0];
    for (const { reflections } of bins.filter(({ index }) => Math.abs(index) <= binsInBand / 2)) {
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

export const ionosphericEcho: EchoSourceOf = ({ pulse, response, options }) =>
  options.ionosphericEcho ? new IonosphericEcho(pulse.sounding, response) : undefined;
