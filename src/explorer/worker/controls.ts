import { peakAltitude } from '../../closed-form/symbols.js';
import { profileRow } from '../../medium/profile-rows.js';
import { zenithAngleOf } from '../../medium/sun.js';
import { peakDensityOf } from '../../models/keys.js';
import { DEGREES_PER_RADIAN } from '../../plasma/constants.js';
import { centreFrequency } from '../../scenario/build-instrument.js';
import { buildMedium } from '../../scenario/build-medium.js';
import { largestAngleDeg, pathOf } from '../../scenario/build-path.js';
import type { Overrides, ResolvedScenario } from '../../scenario/scenario.js';
import type { Settings } from '../../scenario/schema.js';
import type { Moved, Slider } from '../messages.js';

/** A slider, and the overrides that it makes. `values` holds every slider's value, moved or not. */
export interface Control {
  readonly slider: Slider;
  overrides(values: Moved): Overrides;
}

type Range = Pick<Slider, 'min' | 'max' | 'step' | 'hint'>;

/** More sliders than this would not fit beside the pictures. */
const MOST_LAYERS = 4;
const FACTOR: Range = { min: 0.01, max: 100 };
const degrees = (radians: number): number => Number((radians * DEGREES_PER_RADIAN).toFixed(12));

/** A value near or beyond the usual top, as on another planet, gets room above it. */
const topFor = (value: number, usual: number): number => Math.max(usual, 1.5 * value);

/** A slider that sets one path, which is its id. */
function control(group: string, label: string, id: string, value: number, unit: string, range: Range): Control {
  return {
    slider: { id, group, label, unit, value, ...range },
    overrides: (values) => ({ [id]: unit === '×' ? values[id] : `${values[id]} ${unit}` }),
  };
}

function waveControls({ radar }: Settings): Control[] {
  const { angle, ellipticity } = radar.polarization;
  const frequency = centreFrequency(radar) / 1e6;
  return [
    control('Wave', 'Frequency', 'radar.frequency', frequency, 'MHz', { min: 0.5, max: topFor(frequency, 30) }),
    control('Wave', 'Launch angle', 'radar.polarization.angle', degrees(angle), 'deg', {
      min: -90,
      max: 90,
      step: 1,
    }),
    control('Wave', 'Launch ellipticity', 'radar.polarization.ellipticity', degrees(ellipticity), 'deg', {
      min: -45,
      max: 45,
      step: 1,
    }),
  ];
}

function pathControls(settings: Settings): Control[] {
  const path = pathOf(settings);
  const steepest = { min: 0, max: Math.floor(largestAngleDeg(path)), step: 0.5 };
  return [
    control('Path', 'Angle from vertical', 'path.angle', degrees(path.angle), 'deg', steepest),
    control('Path', 'Ray heading', 'path.azimuth', degrees(path.azimuth), 'deg', { min: 0, max: 360, step: 1 }),
    control('Path', 'Far end altitude', 'path.to', path.to / 1e3, 'km', { min: path.ground / 1e3, max: 1000, step: 5 }),
  ];
}

function densityControls({ ionosphere: { layers }, site }: Settings): Control[] {
  const sliders = layers.slice(0, MOST_LAYERS).flatMap((layer, index) => {
    const label = (name: string): string => (layers.length > 1 ? `${name}, layer ${index + 1}` : name);
    const density = (name: string, key: string, value: number): Control =>
      control('Plasma', label(name), `ionosphere.layers.${index}.${key}`, value, 'm^-3', {
        min: 1e8,
        max: topFor(value, 1e12),
      });
    switch (layer.model) {
      case 'chapman':
      case 'gamma':
        return density('Peak density', 'peakDensity', peakDensityOf(layer));
      case 'uniform':
        return density('Density', 'density', layer.density);
      case 'mars':
      case 'table':
        return control('Plasma', label('Density'), `ionosphere.layers.${index}.factor`, layer.factor ?? 1, '×', FACTOR);
      default:
        return [];
    }
  });
  if (!layers.some(({ model }) => model === 'mars')) return sliders;
  const zenith = degrees(zenithAngleOf(site) as number);
  return [
    ...sliders,
    control('Plasma', 'Solar zenith angle', 'site.solarZenithAngle', zenith, 'deg', { min: 0, max: 130, step: 1 }),
  ];
}

/** Where there are no collisions, a move brings in those of Mars, or elsewhere a constant rate. */
function collisionControls({ collisions, site }: Settings): Control[] {
  const isNone = collisions.model === 'none';
  const isRate = 'rate' in collisions || (isNone && site.planet !== 'mars');
  if (!isRate && !['none', 'mars', 'table'].includes(collisions.model)) return [];
  const rate = 'rate' in collisions ? collisions.rate : 0;
  const factor = collisions.model === 'mars' || collisions.model === 'table' ? (collisions.factor ?? 1) : 0;
  const label = collisions.model === 'table' ? 'Collisions' : 'Collisions of Mars';
  const { slider, overrides } = isRate
    ? control('Plasma', 'Collision rate', 'collisions.rate', rate, 's^-1', { min: 1e2, max: 1e11 })
    : control('Plasma', label, 'collisions.factor', factor, '×', FACTOR);
  return [
    {
      slider,
      overrides: (values) => ({
        ...(isNone && { 'collisions.model': isRate ? 'constant' : 'mars' }),
        ...overrides(values),
      }),
    },
  ];
}

/** A field that varies with altitude is shown as it is at the density's peak, and a move makes it uniform. */
function fieldControls(scenario: ResolvedScenario): Control[] {
  const medium = buildMedium(scenario, []);
  const { eastNt, northNt, upNt } = profileRow(medium, peakAltitude(medium));
  const isUniform = scenario.settings.field.model === 'uniform';
  const overrides = ({ strength, tilt, heading }: Moved): Overrides => {
    const [fromUp, fromNorth] = [tilt / DEGREES_PER_RADIAN, heading / DEGREES_PER_RADIAN];
    const part = (share: number): string => `${Number((strength * share).toFixed(4))} nT`;
    return {
      ...(!isUniform && { 'field.model': 'uniform' }),
      'field.east': part(Math.sin(fromUp) * Math.sin(fromNorth)),
      'field.north': part(Math.sin(fromUp) * Math.cos(fromNorth)),
      'field.up': part(Math.cos(fromUp)),
    };
  };
  const strength = Math.hypot(eastNt, northNt, upNt);
  const hint = isUniform ? undefined : 'This is the field at the peak. A change here makes it uniform.';
  return [
    control('Magnetic field', 'Field strength', 'strength', strength, 'nT', {
      min: 0,
      max: Math.ceil(topFor(strength, 2000)),
      step: 1,
      hint,
    }),
    control(
      'Magnetic field',
      'Tilt from upward',
      'tilt',
      degrees(Math.atan2(Math.hypot(eastNt, northNt), upNt)),
      'deg',
      { min: 0, max: 180, step: 0.5 },
    ),
    control('Magnetic field', 'Heading from north', 'heading', degrees(Math.atan2(eastNt, northNt)), 'deg', {
      min: -180,
      max: 180,
      step: 1,
    }),
  ].map(({ slider }) => ({ slider, overrides }));
}

export function controlsOf(scenario: ResolvedScenario): Control[] {
  const { settings } = scenario;
  return [
    ...waveControls(settings),
    ...densityControls(settings),
    ...collisionControls(settings),
    ...fieldControls(scenario),
    ...pathControls(settings),
  ];
}

/** Only what has been moved is overridden, so the rest of the scenario stays as it was written. */
export function overridesOf(controls: readonly Control[], moved: Moved): Overrides {
  const values = { ...Object.fromEntries(controls.map(({ slider }) => [slider.id, slider.value])), ...moved };
  return Object.assign({}, ...controls.map(({ slider, overrides }) => (slider.id in moved ? overrides(values) : {})));
}
