import type { PlanetName } from '../medium/planets.js';

export const CHIRPS = ['up', 'down'] as const;
export const SAMPLINGS = ['complex', 'real'] as const;
export const WINDOW_ORIGINS = ['transmission', 'datum'] as const;

/** A receive window that opens at a set time, wherever the echo is. */
export interface FixedWindow {
  readonly start: number;
  /** What the start counts from: the transmission, or the echo that the datum beneath the radar would give in vacuum. */
  readonly from: (typeof WINDOW_ORIGINS)[number];
  readonly samples?: number;
}

export interface Quantizer {
  readonly bits: number;
  /** The square of the highest level, in watts. */
  readonly fullScale: number;
}

/** What the radar's own circuits do to the ideal chirp, against rising frequencies in Hz. It is linear between them, and keeps its end values. */
export interface ChirpResponse {
  readonly frequencies: readonly number[];
  readonly gainsDb: readonly number[];
  /** In radians, with whole turns. */
  readonly phases: readonly number[];
  /** What is in doubt about its file. */
  readonly warnings: readonly string[];
}

/** A radar in SI units, with its gain in dB. docs/echoes.md gives the source of each default. */
export interface Instrument {
  readonly frequency: number;
  readonly bandwidth: number;
  readonly pulseLength: number;
  readonly sampleRate: number;
  /** The shortest receive window. */
  readonly samples: number;
  readonly power: number;
  readonly gain: number;
  /** By default the chirp rises, and the samples are I and Q at baseband. Real ones are of the carrier itself. */
  readonly chirp?: (typeof CHIRPS)[number];
  readonly sampling?: (typeof SAMPLINGS)[number];
  readonly window?: FixedWindow;
  readonly quantizer?: Quantizer;
  /** Where the band's centre lies in complex samples. */
  readonly offset?: number;
  readonly response?: ChirpResponse;
  /** With a clock, a window keeps its length, and opens a whole number of samples from this time after the transmission. */
  readonly clockOrigin?: number;
}

/** How many numbers make one raw sample. */
export const partsOf = ({ sampling }: Pick<Instrument, 'sampling'>): number => (sampling === 'real' ? 1 : 2);

export const DIPOLE_GAIN = 2.15;
const MARSIS = { bandwidth: 1e6, pulseLength: 250e-6, sampleRate: 1.4e6, samples: 512, power: 3, gain: DIPOLE_GAIN };
const SHARAD = {
  frequency: 20e6,
  bandwidth: 10e6,
  pulseLength: 85e-6,
  sampleRate: 1 / 37.5e-9,
  samples: 3600,
  power: 10,
  gain: DIPOLE_GAIN,
};
const ICY_MOON_SOUNDER = { pulseLength: 200e-6, power: 10, gain: DIPOLE_GAIN };

export const INSTRUMENTS = {
  'marsis-1': { ...MARSIS, frequency: 1.8e6 },
  'marsis-2': { ...MARSIS, frequency: 3e6 },
  'marsis-3': { ...MARSIS, frequency: 4e6 },
  'marsis-4': { ...MARSIS, frequency: 5e6 },
  sharad: SHARAD,
  'sharad-raw': { ...SHARAD, pulseLength: 85.05e-6, chirp: 'down', sampling: 'real' },
  rime: { ...ICY_MOON_SOUNDER, frequency: 9e6, bandwidth: 2.8e6, sampleRate: 4e6, samples: 1024 },
  'reason-hf': { ...ICY_MOON_SOUNDER, frequency: 9e6, bandwidth: 1e6, sampleRate: 1.4e6, samples: 512 },
  'reason-vhf': { ...ICY_MOON_SOUNDER, frequency: 60e6, bandwidth: 10e6, sampleRate: 14e6, samples: 4096 },
  biomass: {
    frequency: 435e6,
    bandwidth: 6e6,
    pulseLength: 40e-6,
    sampleRate: 8.4e6,
    samples: 512,
    power: 120,
    gain: 32,
  },
} as const satisfies Record<string, Instrument>;

export type InstrumentName = keyof typeof INSTRUMENTS;
export const INSTRUMENT_NAMES = Object.keys(INSTRUMENTS) as [InstrumentName, ...InstrumentName[]];

/** The planet of each instrument that is not for Mars. */
export const INSTRUMENT_PLANETS: Partial<Record<InstrumentName, PlanetName>> = {
  rime: 'ganymede',
  'reason-hf': 'europa',
  'reason-vhf': 'europa',
  biomass: 'earth',
};

/** One name for each band in use at a planet. `sharad-raw` is the band of `sharad`. */
export const bandsFor = (planet: PlanetName): InstrumentName[] =>
  INSTRUMENT_NAMES.filter((name) => (INSTRUMENT_PLANETS[name] ?? 'mars') === planet && name !== 'sharad-raw');
