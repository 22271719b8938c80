import { addWarnings } from '../base/errors.js';
import { DB_PER_NEPER, TWO_PI } from '../plasma/constants.js';
import { Band } from '../propagation/band/band.js';
import { RoundTrip } from '../propagation/band/round-trip.js';
import {
  CO_POLAR,
  CROSS_POLAR,
  TRANSFER_LOSS,
  TRANSFER_PHASE,
  TRANSFER_SIZE,
} from '../propagation/band-series.simd.js';
import { resultOf } from '../propagation/packet/events.js';
import { surveyPath } from '../propagation/ray/cutoff.js';
import { Passband } from '../propagation/ray/passband.js';
import type { Sounding } from '../propagation/sounding.js';
import { Workspace } from '../propagation/workspace.js';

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
  const [warnings, workspace] = [[...sounding.warnings], new Workspace()];
  const passband = new Passband(sounding);
  const isInBand = (frequency: number): boolean => frequency > passband.lowerEdge * (1 + CLEARANCE);
  const inBand = frequenciesHz.filter(isInBand).sort((a, b) => a - b);
  const [low, high, own] = [inBand[0], inBand[inBand.length - 1], sounding.omega / TWO_PI];
  const band = low
    ? new Band(sounding, passband.lowerEdge, low, high * (1 + CLEARANCE), low, warnings, workspace)
    : undefined;
  const warnAsRun = (frequency: number): void =>
    addWarnings(warnings, resultOf({ ...sounding, omega: TWO_PI * frequency }, workspace).warnings);
  // The plasma acts most on the lowest frequency.
  if (band) warnAsRun(low);
  if (own > low && own <= high) warnAsRun(own);

  const [transfer, point] = [new Float64Array(TRANSFER_SIZE), new Float64Array(4)];
  return frequenciesHz.map((frequency) => {
    if (band && isInBand(frequency)) {
      band.sample(frequency, 0, 1, CO_POLAR, transfer);
      band.sample(frequency, 0, 1, CROSS_POLAR, point);
      transfer.set(point.subarray(2), CROSS_POLAR);
    } else if (passband.letsThrough(frequency)) {
      const { steppedMedium } = surveyPath(sounding, TWO_PI * frequency);
      new RoundTrip({ ...sounding, medium: steppedMedium }, workspace)
        .prepare(frequency)
        .transfer([frequency], transfer, 0);
      warnAsRun(frequency);
    } else return null;
    return {
      phaseRad: -transfer[TRANSFER_PHASE],
      absorptionDb: DB_PER_NEPER * transfer[TRANSFER_LOSS],
      coPolar: [transfer[CO_POLAR], transfer[CO_POLAR + 1]],
      crossPolar: [transfer[CROSS_POLAR], transfer[CROSS_POLAR + 1]],
      warnings,
    };
  });
}
