// docs/measurements.md gives each number's meaning and source, and tools/calibrate.mjs fits them.
import { gauss } from '../base/gauss-rule.js';
import { ASTRONOMICAL_UNIT } from '../plasma/constants.js';
import calibrated from './calibrated/mars.json' with { type: 'json' };
import { ChapmanLayer } from './chapman.js';
import type { Profile } from './medium.js';
import { ExponentialCollisions, TaperedCollisions } from './profiles.js';

export const MARS_RADIUS = 3393.5e3;
export const MARS_MEAN_SUN_DISTANCE = 1.524 * ASTRONOMICAL_UNIT;
/** The F10.7 index at 1 AU, in solar flux units, for which the layers are given. */
export const QUIET_SUN = 80;

interface Layer {
  readonly density: number;
  readonly altitude: number;
  readonly scaleHeight: number;
}

/** In SI units, with a quiet Sun overhead at its mean distance. */
export interface MarsModel {
  readonly sun: { response: number; shadeScaleHeight: number };
  readonly air: { groundRate: number; lowScaleHeight: number; highScaleHeight: number; bendAltitude: number };
  readonly main: Layer & { readonly swelling: number };
  readonly lower: Layer;
  readonly meteoric: Layer;
  readonly topside: Layer;
  readonly night: Layer;
}

export const MARS: MarsModel = calibrated;

/** How far the main and lower peaks rise for each e-folding of Ch (Fallows et al. 2015). */
const RISE = { main: 5.2e3, lower: 2.5e3 };
/** Past this angle the day layers are under 10⁻¹⁵ of their noon density. */
const FULL_DARK = (130 * Math.PI) / 180;
const [PERIHELION, APHELION] = [1.38 * ASTRONOMICAL_UNIT, 1.67 * ASTRONOMICAL_UNIT];

/** In scale heights. Above this rise lies 10⁻¹¹ of the air. */
const HIGHEST_RISE = 25;
/** The panels are equal steps in the root of the rise. */
const PANELS = 10;

/**
 * The air along a rising ray, over that straight above its start. The ray starts at `radius`, and its line passes the
 * planet's centre at `miss`, both in scale heights.
 */
function sumAir(radius: number, miss: number): number {
  // Distances along the line count from its point nearest the centre.
  const distanceAt = (panel: number): number => {
    const rise = HIGHEST_RISE * (panel / PANELS) ** 2;
    return Math.sqrt((radius - miss) * (radius + miss) + rise * (2 * radius + rise));
  };
  const air = (distance: number): number => Math.exp(radius - Math.sqrt(miss * miss + distance * distance));
  let sum = 0;
  for (let panel = 0; panel < PANELS; panel++) sum += gauss(air, distanceAt(panel), distanceAt(panel + 1));
  return sum;
}

/**
 * The logarithm of Chapman's grazing-incidence function: the air along the ray to the Sun over the air overhead,
 * Ch = ∫ exp(X − √(X² + 2sX cos χ + s²)) ds, with the radius X and the path s in scale heights.
 */
export function logChapmanFunction(radius: number, zenithAngle: number): number {
  const foot = radius * Math.cos(zenithAngle);
  const miss = radius * Math.sin(zenithAngle);
  if (foot >= 0) return Math.log(sumAir(radius, miss));
  // Past the terminator it is all the air on that line, less what lies behind the site.
  return radius - miss + Math.log(2 * sumAir(miss, miss) - Math.exp(miss - radius) * sumAir(radius, miss));
}

export interface Sunlight {
  readonly zenithAngle: number;
  readonly distance: number;
  readonly activity: number;
}

/** The mean distance over this one, kept within the orbit, since nothing is known of the seasons beyond it. */
const nearnessAt = (distance: number): number =>
  MARS_MEAN_SUN_DISTANCE / Math.min(APHELION, Math.max(PERIHELION, distance));

/** The air's heights go as its temperature, and in radiative balance that goes as 1/√distance. */
const expansionAt = (distance: number): number => Math.sqrt(nearnessAt(distance));

/** The electrons' rate of collisions with CO₂. */
export function marsCollisions(distance: number, { air }: MarsModel = MARS, factor = 1): Profile {
  const { groundRate, lowScaleHeight, highScaleHeight, bendAltitude } = air;
  const expansion = expansionAt(distance);
  const rateAtBend = factor * groundRate * Math.exp(-bendAltitude / lowScaleHeight);
  const falling = (scaleHeight: number): ExponentialCollisions =>
    new ExponentialCollisions(rateAtBend, bendAltitude * expansion, scaleHeight * expansion);
  return new TaperedCollisions(falling(lowScaleHeight), falling(highScaleHeight));
}

/**
 * Chapman's photochemical equilibrium: ions recombine with electrons, so a peak goes as √(sunlight / (Ch·thickness)).
 * The three low layers share one Ch, since the same CO₂ shades them. The topside lies above that air, and stays lit past
 * the terminator until the shadow climbs to it.
 */
export function marsLayers({ zenithAngle, distance, activity }: Sunlight, model = MARS, factor = 1): ChapmanLayer[] {
  const { sun, main, lower, meteoric, topside, night } = model;
  const expansion = expansionAt(distance);
  const nightAt = (density: number): ChapmanLayer =>
    new ChapmanLayer(density, night.altitude * expansion, night.scaleHeight * expansion);
  if (zenithAngle >= FULL_DARK) return [nightAt(factor * night.density)];

  const radius = (MARS_RADIUS + main.altitude) / sun.shadeScaleHeight;
  const shade = logChapmanFunction(radius, zenithAngle);
  // The ionising light rises steeply with F10.7 from the Sun's minimum, and ever more slowly after that.
  const ultraviolet = 1 + sun.response * Math.log(activity / QUIET_SUN);
  const sunlight = ultraviolet * (MARS_MEAN_SUN_DISTANCE / distance) ** 2;
  const thickening = nearnessAt(distance) ** main.swelling;
  // The optical depth towards the Sun is Ch at the main peak, and falls with the air above it. The topside's Ch is 1 + that depth.
  const aboveMain = ((topside.altitude - main.altitude) * expansion) / (main.scaleHeight * thickening);
  const topsideShade = Math.log1p(Math.exp(shade - aboveMain));
  const lit = (layer: Layer, logCh: number, rise: number, widening: number): ChapmanLayer =>
    new ChapmanLayer(
      factor * layer.density * Math.sqrt((sunlight * Math.exp(-logCh)) / widening),
      (layer.altitude + rise * logCh) * expansion,
      layer.scaleHeight * widening,
    );
  const low = [
    lit(main, shade, RISE.main, thickening),
    lit(lower, shade, RISE.lower, expansion),
    lit(meteoric, shade, 0, expansion),
  ];
  // Sources of ions at the same heights add, and densities go as their root. So the night layer makes up only √(day² + night²) − day.
  const daylit = low.reduce((sum, one) => sum + one.peakDensity * one.scale, 0) / (night.scaleHeight * expansion);
  return [
    ...low,
    lit(topside, topsideShade, RISE.main, expansion),
    nightAt(Math.hypot(daylit, factor * night.density) - daylit),
  ];
}
