import { type Complex, complex, exp, multiply } from '../base/complex.js';
import { DB_PER_NEPER, TWO_PI } from '../plasma/constants.js';
import { Band } from '../propagation/band/band.js';
import type { BandPoint } from '../propagation/band/band-piece.js';
import { RoundTrip } from '../propagation/band/round-trip.js';
import { resultOf } from '../propagation/packet/stream.js';
import { surveyPath } from '../propagation/ray/cutoff.js';
import { Passband } from '../propagation/ray/passband.js';
import type { Sounding } from '../propagation/sounding.js';
import type { Instrument } from './instruments.js';

/** An antenna hears 10^(−absorptionDb/20) · exp(i·phaseRad) times its own amplitude, against a mirror in vacuum. */
export interface Transfer {
  readonly phaseRad: number;
  readonly absorptionDb: number;
  /** Real and imaginary parts. The two amplitudes have unit power together. */
  readonly coPolar: readonly [number, number];
  readonly crossPolar: readonly [number, number];
  /** What is in doubt anywhere among the frequencies asked for. */
  readonly warnings: readonly string[];
}

/** The delay is infinite at a cutoff, so a band starts no nearer to it than this fraction. */
const CLEARANCE = 1e-6;

/** The ionosphere's two-way transfer function at each frequency (Hz), or null where that is cut off. */
export function transferOf(sounding: Sounding, frequenciesHz: readonly number[]): (Transfer | null)[] {
  const passband = new Passband(sounding);
  const isInBand = (frequency: number): boolean => frequency > passband.lowerEdge * (1 + CLEARANCE);
  const inBand = frequenciesHz.filter(isInBand).sort((a, b) => a - b);
  const [low, high, own] = [inBand[0], inBand[inBand.length - 1], sounding.omega / TWO_PI];
  const band = low
    ? new Band(sounding, { cutoff: passband.lowerEdge, low, high: high * (1 + CLEARANCE), watched: low })
    : undefined;
  const pointAt = (frequency: number): BandPoint | null => {
    if (band && isInBand(frequency)) return band.at(frequency);
    if (!passband.letsThrough(frequency)) return null;
    const { steppedMedium } = surveyPath(sounding, TWO_PI * frequency);
    return new RoundTrip({ ...sounding, medium: steppedMedium }, frequency).transfer([frequency])[0];
  };
  const points = frequenciesHz.map(pointAt);

  // The plasma acts most on the band's lowest frequency.
  const watched = [
    ...(band ? [low] : []),
    ...(own > low && own <= high ? [own] : []),
    ...frequenciesHz.filter((frequency, at) => points[at] && !isInBand(frequency)),
  ];
  const ofRuns = watched.flatMap((frequency) => resultOf({ ...sounding, omega: TWO_PI * frequency }).warnings);
  const warnings = [...new Set([...sounding.warnings, ...(band?.warnings ?? []), ...ofRuns])];
  return points.map(
    (point) =>
      point && {
        phaseRad: -point.phase,
        absorptionDb: DB_PER_NEPER * point.loss,
        coPolar: [point.coPolar.re, point.coPolar.im],
        crossPolar: [point.crossPolar.re, point.crossPolar.im],
        warnings,
      },
  );
}

/** The frequency that each bin of the FFT of a receive window holds. Real samples have the lower half of the bins alone. */
export function binFrequencies({ frequency, sampleRate, samples, window, sampling, offset = 0 }: Instrument): number[] {
  const size = window?.samples ?? samples;
  if (sampling !== 'real')
    return Array.from({ length: size }, (_, bin) => {
      const fromCentre = (bin * sampleRate) / size - offset;
      return frequency + fromCentre - sampleRate * Math.floor(fromCentre / sampleRate + 0.5 + 1e-12);
    });
  const nearest = sampleRate * Math.round(frequency / sampleRate);
  return Array.from(
    { length: Math.floor(size / 2) + 1 },
    (_, bin) => nearest + (Math.sign(frequency - nearest) * bin * sampleRate) / size,
  );
}

/** What an antenna hears, against a mirror in vacuum. It is 0 past a cutoff. */
export function amplitudeOf(transfer: Transfer | null, antenna: 'coPolar' | 'crossPolar'): Complex {
  if (!transfer) return complex(0);
  return multiply(
    exp(complex(-transfer.absorptionDb / DB_PER_NEPER, transfer.phaseRad)),
    complex(...transfer[antenna]),
  );
}
