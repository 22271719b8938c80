import { complex, exp, multiply, scale } from '../base/complex.js';
import { DB_PER_NEPER, lossDb, TWO_PI } from '../plasma/constants.js';
import { CO_POLAR, CROSS_POLAR } from '../propagation/band-series.simd.js';
import { Passband } from '../propagation/ray/passband.js';
import { checkVertical } from '../propagation/turning/course.js';
import type { Workspace } from '../propagation/workspace.js';
import { BandResponse, type EchoSounding } from './band-response.js';
import { chirpOf } from './chirp.js';
import type { Echo, EchoChannel, EchoOptions, GroundTruth, SurfaceFigures } from './echo.js';
import { fourier } from './fourier.js';
import type { Instrument } from './instruments.js';
import { IonosphericEcho } from './ionospheric-echo.js';
import { compressedPeak } from './peak.js';
import { Receiver } from './receiver.js';
import { RoughGround } from './roughness.js';
import { multiplySpectrum, transferSpectrum } from './spectrum.js';
import { groundTruth } from './truth.js';
import { receiveWindow } from './window.js';

/** One pulse to send. `row` picks its noise and its speckle. */
export interface Pulse {
  readonly sounding: EchoSounding;
  readonly instrument: Instrument;
  readonly row: number;
}

function roughGroundOf({ sounding, instrument, row }: Pulse): RoughGround | undefined {
  const { roughness } = sounding.surface;
  return roughness?.rmsHeight ? new RoughGround(roughness, sounding, instrument, row) : undefined;
}

/** The signal chain. Each stage is done for all the pulses before the next, which keeps its code in the processor's cache. */
export function makeEchoes(pulses: readonly Pulse[], options: EchoOptions, workspace: Workspace): Echo[] {
  if (options.ionosphericEcho) for (const { sounding } of pulses) checkVertical(sounding);
  const passbands = pulses.map(({ sounding }) => new Passband(sounding));
  const responses = pulses.map(
    ({ sounding, instrument }, at) =>
      new BandResponse(sounding, instrument, passbands[at], instrument.sampleRate, workspace),
  );
  const grounds = pulses.map(roughGroundOf);
  const truths = pulses.map(({ sounding }, at) =>
    groundTruth(sounding, responses[at], grounds[at]?.coherentShare ?? 1),
  );
  return pulses.map((pulse, at) => receive(pulse, responses[at], grounds[at], truths[at], options));
}

function receive(
  { sounding, instrument, row }: Pulse,
  response: BandResponse,
  rough: RoughGround | undefined,
  truth: GroundTruth,
  options: EchoOptions,
): Echo {
  const { frequency, bandwidth, sampleRate } = instrument;
  const { band, ground, workspace, vacuumDelay: vacuumDelayS } = response;
  const receiver = new Receiver(sounding, response, row, options.compressed ?? false);
  const window = receiveWindow(response, receiver.grid, rough);
  const { length, size } = window;
  const scattering = band && rough?.spectrum(size, window.room, workspace);
  const chirp = chirpOf(instrument, size);
  const spectrum = workspace.array('spectrum', 2 * size);
  const time = workspace.array('echo', 2 * size);

  const reflected = options.ionosphericEcho ? new IonosphericEcho(sounding, response, window) : undefined;
  const whole = reflected?.window ?? window;

  const fill = (antenna: number, corrected: boolean): number => {
    if (!band) return 0;
    const start = corrected ? window.correctedStart : window.start;
    const leastLoss = transferSpectrum(response, band, { antenna, corrected, start, length, size }, spectrum);
    if (scattering) multiplySpectrum(spectrum, scattering);
    return leastLoss;
  };

  /** Turns the transfer function that `fill` left into samples. The sending antenna is 0, and the orthogonal one 1. */
  const record = (loss: number, antenna: number, corrected = false): EchoChannel => {
    if (band) {
      const carrier = scale(exp(complex(-loss, -TWO_PI * frequency * vacuumDelayS)), Math.sqrt(response.mirrorPower));
      if (ground.layered) multiplySpectrum(spectrum, ground.spectrum(instrument, size));
      const factor = ground.layered ? carrier : multiply(carrier, ground.top);
      fourier(size).invertProduct(time, spectrum, chirp.spectrum, factor);
    } else {
      time.fill(0);
    }
    // The corrected echo is the ground's alone.
    const samples = reflected ? (corrected ? new Float64Array(2 * whole.length) : reflected.samples(antenna)) : time;
    const later = 2 * Math.round(window.start - whole.start);
    if (reflected) for (let at = 0; at < 2 * length; at++) samples[later + at] += time[at];
    const start = corrected ? whole.correctedStart : whole.start;
    return receiver.record({ samples, start, length: whole.length }, antenna);
  };

  const leastLoss = fill(CO_POLAR, false);
  let surface: SurfaceFigures | null = null;
  if (band) {
    const peak = compressedPeak(spectrum, chirp, bandwidth / sampleRate);
    const peakLossDb = DB_PER_NEPER * leastLoss + lossDb(peak.value) - response.mismatchDb;
    const signalLossDb = response.signalLossDb(band);
    const top = ground.surfaceEcho(instrument);
    const powerDbw = response.vacuumPowerDbw(top.meanPower) - signalLossDb;
    const peakReflectivity = (): number => {
      if (!top.ground.layered) return top.peakPower;
      const filtered = workspace.array('surface spectrum', 2 * size);
      filtered.set(spectrum);
      multiplySpectrum(filtered, top.ground.spectrum(instrument, size));
      return compressedPeak(filtered, chirp, bandwidth / sampleRate).value / peak.value || 0;
    };
    const { noisePower, complexNoisePower } = receiver;
    const compressedNoiseDbw = 10 * Math.log10(complexNoisePower * chirp.noiseGain);
    surface = {
      peakLossDb,
      peakDelayUs: ((window.start + peak.at) / sampleRate) * 1e6,
      signalLossDb,
      powerDbw,
      snrDb: noisePower > 0 ? response.vacuumPowerDbw(peakReflectivity()) - peakLossDb - compressedNoiseDbw : null,
      rawSnrDb: noisePower > 0 ? powerDbw - 10 * Math.log10(noisePower) : null,
    };
  }
  const coPolar = record(leastLoss, 0);
  const crossPolar = options.crossPolar && record(fill(CROSS_POLAR, false), 1);
  const corrected = options.corrected && record(fill(CO_POLAR, true), 0, true);
  return {
    status: band ? 'echo' : 'cutoff',
    cutoffShare: response.cutoffShare,
    surface,
    truth: reflected ? { ...truth, ionosphericEcho: reflected.figures } : truth,
    warnings: sounding.warnings.concat(response.warnings, rough?.warnings ?? []),
    frequencyHz: frequency,
    bandwidthHz: bandwidth,
    pulseLengthS: instrument.pulseLength,
    sampleRateHz: sampleRate,
    chirp: instrument.chirp ?? 'up',
    sampling: instrument.sampling ?? 'complex',
    coPolar,
    ...(crossPolar && { crossPolar }),
    ...(corrected && { corrected }),
  };
}
