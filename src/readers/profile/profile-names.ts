import type { Quantity } from '../../units/quantity.js';
import type { Dimension } from '../../units/units.js';

/** Something that a column of a profile may hold. */
export interface Meaning extends Quantity {
  readonly dimension: Dimension;
  /** As `nameKey` writes them. */
  readonly names: readonly string[];
  /** Names that other things have too. They count only if no fuller name is there, and the unit fits. */
  readonly symbols: readonly string[];
}

const meaning = (dimension: Dimension, min: number, max: number, names: string, symbols = ''): Meaning => ({
  dimension,
  min,
  max,
  names: names.trim().split(/\s+/),
  symbols: symbols.split(' ').filter(Boolean),
});

const component = (key: string, others: string, symbols: string): Meaning =>
  meaning(
    'field',
    -1,
    1,
    `${key} b${key} field${key} ${key}ward b${key}ward ${key}field ${key}component ${others}`,
    symbols,
  );

/** In spherical components, θ is the colatitude and so points south, and φ points east. */
export const MEANINGS = {
  altitude: meaning('length', -1e7, 1e9, 'altitude alt height altitudemola altitudes heights', 'z h'),
  radius: meaning('length', 0, 1e9, 'radius radialdistance planetocentricradius', 'r'),
  density: meaning(
    'density',
    -1e20,
    1e20,
    `density electrondensity electronnumberdensity numberdensity plasmadensity edensity electrondensityne
     electronconcentration ne nel nelec dens`,
    'n',
  ),
  plasmaFrequency: meaning(
    'frequency',
    0,
    1e11,
    'plasmafrequency electronplasmafrequency plasmafreq fp fpe fplasma',
    'fn',
  ),
  rate: meaning('rate', 0, 1e20, 'rate collisions collisionrate collisionfrequency nu ν nuen'),
  temperature: meaning(
    'temperature',
    10,
    1e9,
    'temperature electrontemperature electrontemperaturete te tel telec temp',
    't',
  ),
  frequency: meaning('frequency', -1e11, 1e11, 'frequency freq', 'f'),
  gain: meaning('gain', -300, 300, 'gain amplitude magnitude', 'g'),
  phase: meaning('angle', -1e6, 1e6, 'phase', 'phi φ'),
  east: component('east', 'be bphi bφ bϕ', 'e phi φ'),
  west: component('west', 'bw', 'w'),
  north: component('north', 'bn', 'n'),
  south: component('south', 'bs btheta bθ', 's theta θ'),
  up: component('up', 'bu br radial bradial brad', 'u r'),
  down: component('down', 'bd', 'd'),
  magnitude: meaning(
    'field',
    0,
    1,
    'magnitude strength intensity totalintensity totalfield fieldstrength fieldmagnitude bmagnitude bmag btotal btot babs',
    'b f total field',
  ),
  dip: meaning(
    'angle',
    -Math.PI / 2,
    Math.PI / 2,
    'dip dipangle inclination magneticdip magneticinclination',
    'i inc incl',
  ),
  declination: meaning('angle', -2 * Math.PI, 2 * Math.PI, 'declination magneticdeclination', 'd dec decl'),
};

export type MeaningName = keyof typeof MEANINGS;

/**
 * What each kind of table needs beside its first column. Each inner list holds the ways to give one value, with the
 * plainest first.
 */
export const NEEDS = {
  density: [['density', 'plasmaFrequency']],
  collisions: [['rate']],
  temperature: [['temperature']],
  response: [['gain'], ['phase']],
  field: [
    ['east', 'west'],
    ['north', 'south'],
    ['up', 'down'],
  ],
} as const satisfies Record<string, MeaningName[][]>;

export const POLAR_FIELD = [['magnitude'], ['dip'], ['declination']] as const;

export type TableKind = keyof typeof NEEDS;
export type ProfileKind = Exclude<TableKind, 'response'>;

/** The ways to give the column that the others are against. */
export const axisOf = (kind: TableKind): MeaningName[] =>
  kind === 'response' ? ['frequency'] : ['altitude', 'radius'];
