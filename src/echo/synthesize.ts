import { complex, exp, multiply, scale } from '../base/complex.js';
import { addWarnings } from '../base/errors.js';
import { isSlant } from '../medium/path.js';
import { DB_PER_NEPER, LIGHT_SPEED, lossDb, TWO_PI } from '../plasma/constants.js';
import type { Band } from '../propagation/band.js';
import { CO_POLAR, CROSS_POLAR } from '../propagation/band-series.simd.js';
import { acrossRay } from '../propagation/parting.js';
import { Passband } from '../propagation/passband.js';
import { traceRay } from '../propagation/slant-ray.js';
import { checkVertical } from '../propagation/turning/course.js';
import { WARNINGS } from '../propagation/warnings.js';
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
import { receiveWindow } from './window.js';

export const PHASE_POINTS = 21;

function phaseAcrossBand({ band, low, instrument, workspace }: BandResponse): (number | null)[] {
  const phases = workspace.array('phases', 4 * PHASE_POINTS);
  const step = instrument.bandwidth / (PHASE_POINTS - 1);
  const first = band ? Math.max(0, Math.ceil((band.low - low) / step)) : PHASE_POINTS;
  band?.sample(low + first * step, step, PHASE_POINTS - first, CO_POLAR, phases);
  const values: (number | null)[] = [];
  // A microradian is below the solver's error, and keeps the files short.
  for (let point = 0; point < PHASE_POINTS; point++)
    values.push(point < first ? null : 0 - Math.round(phases[4 * (point - first)] * 1e6) / 1e6);
  return values;
}

/** The phase is carried to the far end along a flat wavefront, which holds within a Fresnel zone of it. */
function landingWarnings(
  sounding: EchoSounding,
  { farEnd, low, high, instrument }: BandResponse,
  band: Band,
): string[] {
  const missesBy = (frequency: number): number => {
    const ray = traceRay(sounding, TWO_PI * frequency);
    return acrossRay(ray, Math.abs(ray.between(ray.top, 0).groundRange - farEnd.groundRange));
  };
  const zone = Math.sqrt(((LIGHT_SPEED / instrument.frequency) * farEnd.straight) / 2);
  return Math.max(missesBy(Math.max(low, band.low)), missesBy(high)) > zone ? [WARNINGS.bandFansOut] : [];
}

/** The signal chain for one sounding. `row` picks its noise. */
export function makeEcho(
  sounding: EchoSounding,
  instrument: Instrument,
  row: number,
  options: EchoOptions,
  workspace: Workspace,
): Echo {
  const { medium } = sounding;
  const { frequency, bandwidth, sampleRate } = instrument;
  if (options.ionosphericEcho) checkVertical(sounding);
  const response = new BandResponse(sounding, instrument, new Passband(sounding), sampleRate, workspace);
  const { band, ground, vacuumDelay: vacuumDelayS } = response;
  const receiver = new Receiver(sounding, response, row, options.compressed ?? false);
  const { roughness } = sounding.surface;
  const rough = roughness?.rmsHeight ? new RoughGround(roughness, sounding, instrument, row) : undefined;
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
    const { vacuumPowerDbw } = response;
    const { noisePower, complexNoisePower } = receiver;
    const overDb = (noise: number): number => vacuumPowerDbw - 10 * Math.log10(noise);
    surface = {
      peakLossDb,
      peakDelayUs: ((window.start + peak.at) / sampleRate) * 1e6,
      signalLossDb,
      powerDbw: vacuumPowerDbw - signalLossDb,
      snrDb: noisePower > 0 ? overDb(complexNoisePower) - peakLossDb - 10 * Math.log10(chirp.noiseGain) : null,
      rawSnrDb: noisePower > 0 ? overDb(noisePower) - signalLossDb : null,
    };
  }
  const tecPerM2 = medium.totalElectronContent();
  if (band && isSlant(sounding.path)) addWarnings(response.warnings, landingWarnings(sounding, response, band));
  const { rotationDeg, ellipticityDeg, absorptionDb, polarizationLossDb, excessDelayUs, modeDelayUs } =
    response.centre();
  const truth: GroundTruth = {
    tecPerM2,
    slantTecPerM2: band?.centre ? traceRay(sounding, TWO_PI * frequency).electronContent(tecPerM2) : null,
    groundRangeKm: band?.centre ? response.farEnd.groundRange / 1e3 : null,
    rotationDeg,
    ellipticityDeg,
    absorptionDb,
    polarizationLossDb,
    excessDelayUs,
    modeDelayUs,
    elevationM: sounding.path.ground,
    coherentShare: rough?.coherentShare ?? 1,
    vacuumDelayS,
    phaseRad: phaseAcrossBand(response),
    ...(reflected && { ionosphericEcho: reflected.figures }),
  };
  const coPolar = record(leastLoss, 0);
  const crossPolar = options.crossPolar && record(fill(CROSS_POLAR, false), 1);
  const corrected = options.corrected && record(fill(CO_POLAR, true), 0, true);
  return {
    status: band ? 'echo' : 'cutoff',
    cutoffShare: response.cutoffShare,
    surface,
    truth,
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
