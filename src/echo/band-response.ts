import { addWarnings } from '../base/errors.js';
import { looksUp } from '../medium/path.js';
import type { PlanetName } from '../medium/planets.js';
import type { Site } from '../medium/sphere.js';
import { LIGHT_SPEED, lossDb, TWO_PI } from '../plasma/constants.js';
import { Band } from '../propagation/band/band.js';
import { delaysAt, meanLossDb } from '../propagation/band/band-figures.js';
import { resultOf } from '../propagation/packet/events.js';
import { farEndOf } from '../propagation/ray/far-end.js';
import type { Passband } from '../propagation/ray/passband.js';
import type { RaySegment } from '../propagation/ray/ray.js';
import type { Sounding } from '../propagation/sounding.js';
import type { Workspace } from '../propagation/workspace.js';
import type { Instrument } from './instruments.js';
import type { Noise } from './noise.js';
import { type Ground, groundOf, type Surface } from './surface.js';

/** The fraction of the bandwidth over which an echo fades in above a cutoff. A sharp edge would ring through the window. */
export const CUTOFF_FADE = 1 / 200;
/** The delay is infinite at the cutoff itself, so this fraction of the bandwidth above it counts as cut off. */
const CUTOFF_GAP = CUTOFF_FADE / 16;
/** Thick slabs can lose count of whole turns once the wave is this elliptical. */
const COUNTABLE_ELLIPTICITY_DEG = 35;
/** What rounding leaves of a circular antenna's own echo, as a fraction of the power. */
const NOTHING_HEARD = 1e-12;

/** The round trip at the centre frequency. All are null if that is cut off. */
export interface CentreFigures {
  readonly rotationDeg: number | null;
  readonly ellipticityDeg: number | null;
  readonly absorptionDb: number | null;
  readonly polarizationLossDb: number | null;
  readonly excessDelayUs: number | null;
  readonly modeDelayUs: number | null;
}

const CENTRE_CUT_OFF: CentreFigures = {
  rotationDeg: null,
  ellipticityDeg: null,
  absorptionDb: null,
  polarizationLossDb: null,
  excessDelayUs: null,
  modeDelayUs: null,
};

/** A sounding with what a whole radar echo needs besides. */
export interface EchoSounding extends Sounding {
  readonly planet: PlanetName;
  readonly place?: Pick<Site, 'latitude' | 'longitude'>;
  readonly surface: Surface;
  readonly noise: Noise;
}

/** One instrument's band sent along one path and back: what both an echo and a plan start from. */
export class BandResponse {
  readonly low: number;
  readonly high: number;
  /** Absent where the whole band is cut off. */
  readonly band: Band | undefined;
  /** The fraction of the band that is cut off, from 0 to 1. */
  readonly cutoffShare: number;
  readonly ground: Ground;
  readonly farEnd: RaySegment;
  /** Pt·G²·λ² / (4π·2h)²: what a perfect flat mirror returns through vacuum, from the far end's distance h. */
  readonly flatMirrorPower: number;
  /** The same from a sphere of radius R, which returns (R/(R + h))² as much. A far end above the radar stays flat. */
  readonly mirrorPower: number;
  /** What an elliptical antenna loses of its own echo even in vacuum, cos² 2χ. Losses against vacuum leave it out. */
  readonly mismatchDb: number;
  /** What is in doubt about this band. */
  readonly warnings: string[] = [];
  private readonly sounding: Sounding;

  /** The transfer is found over `span` about the centre, or as much of it as is clear of the cutoff. */
  constructor(
    sounding: EchoSounding,
    readonly instrument: Instrument,
    readonly passband: Passband,
    span: number,
    readonly workspace: Workspace,
  ) {
    const { frequency, bandwidth, power, gain } = instrument;
    this.low = frequency - bandwidth / 2;
    this.high = frequency + bandwidth / 2;
    this.ground = groundOf(sounding.surface);
    passband.check(this.low, this.high);
    const cutoff = passband.lowerEdge;
    const from = Math.max(frequency - span / 2, cutoff + Math.max(CUTOFF_GAP * bandwidth, (this.low - cutoff) / 4));
    const passes = from + CUTOFF_FADE * bandwidth < this.high;
    const { medium, path, polarization, method, tolerance, largestThickness } = sounding;
    this.sounding = {
      medium,
      path,
      omega: TWO_PI * frequency,
      polarization,
      method,
      tolerance,
      largestThickness,
      warnings: [],
    };
    this.farEnd = farEndOf(this.sounding);
    const distance = this.farEnd.straight;
    this.flatMirrorPower = power * 10 ** (gain / 5) * (LIGHT_SPEED / frequency / (8 * Math.PI * distance)) ** 2;
    this.mirrorPower = this.flatMirrorPower / (looksUp(path) ? 1 : 1 + distance / (path.radius + path.to)) ** 2;
    this.band = passes
      ? new Band(this.sounding, cutoff, from, frequency + span / 2, Math.max(from, this.low), this.warnings, workspace)
      : undefined;
    this.cutoffShare = passes ? Math.max(0, (cutoff - this.low) / bandwidth) : 1;

    const heardInVacuum = Math.cos(2 * sounding.polarization.ellipticity) ** 2;
    this.mismatchDb = heardInVacuum > NOTHING_HEARD ? lossDb(heardInVacuum) : 0;
    if (heardInVacuum <= NOTHING_HEARD)
      this.warnings.push(
        "A circular antenna hears nothing of its own echo in vacuum, so losses count from the echo's whole power there.",
      );
  }

  /** In seconds from the transmission: the far end's echo through vacuum. */
  get vacuumDelay(): number {
    return (2 * this.farEnd.straight) / LIGHT_SPEED;
  }

  /** What the antenna hears through vacuum from ground that reflects this share of the power. */
  vacuumPowerDbw(reflectivity: number): number {
    return 10 * Math.log10(this.mirrorPower) - lossDb(reflectivity) - this.mismatchDb;
  }

  signalLossDb(band: Band): number {
    return meanLossDb(band, this.low, this.high, this.instrument.bandwidth) - this.mismatchDb;
  }

  /** What is in doubt about these figures joins `warnings`. */
  centre(): CentreFigures {
    const packet = this.band?.centre;
    if (!this.band || !packet) return CENTRE_CUT_OFF;
    const { rotationDeg, ellipticityDeg, absorptionDb } = packet;
    const { mean, arrival, betweenModes } = delaysAt(this.band, this.instrument.frequency);
    const isCountable = packet.largestEllipticityDeg < COUNTABLE_ELLIPTICITY_DEG;
    if (isCountable) this.warnings.push(...packet.warnings());
    return {
      rotationDeg: isCountable ? rotationDeg : this.rotationByThinSlabs(),
      ellipticityDeg,
      absorptionDb,
      polarizationLossDb: packet.polarizationLossDb(),
      excessDelayUs: (packet.modesArriveAlike ? mean : arrival) * 1e6,
      modeDelayUs: betweenModes * 1e6,
    };
  }

  private rotationByThinSlabs(): number | null {
    const { twoWay, warnings } = resultOf(this.sounding, this.workspace);
    addWarnings(this.warnings, warnings);
    return twoWay?.rotationDeg ?? null;
  }
}
