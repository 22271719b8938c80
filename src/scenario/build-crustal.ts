import { inKm } from '../base/text.js';
import { CrustalField } from '../medium/crustal.js';
import type { Harmonics } from '../medium/harmonics.js';
import { MARS_RADIUS } from '../medium/mars.js';
import { spanOf } from '../medium/path.js';
import { isSamePlanet, PLANETS, planetOfRadius, SAME_PLANET } from '../medium/planets.js';
import type { Site } from '../medium/sphere.js';
import type { CoefficientFile } from '../readers/coefficients.js';
import { decimalYear } from '../units/time.js';
import { pathOf } from './build-path.js';
import type { ResolvedScenario } from './scenario.js';
import type { Settings } from './schema.js';

type CrustalSettings = Extract<Settings['field'], { model: 'crustal' }>;

/** The coefficients at the scenario's epoch, on a straight line between the two nearest that the file holds. */
function atEpoch(
  { base, settings }: ResolvedScenario,
  field: CrustalSettings,
  { snapshots, years, ownYear }: CoefficientFile,
  warnings: string[],
): Harmonics {
  const source = field.file ?? field.name;
  if (years.length === 0) {
    if (field.epoch !== undefined) warnings.push(`${source} has no dates, so field.epoch is not used.`);
    return snapshots[0];
  }
  const { time } = settings.site;
  const isFromTime = field.epoch === undefined && time !== undefined;
  const epoch = isFromTime ? decimalYear(time) : (field.epoch ?? ownYear ?? Number.NaN);
  const [first, last] = [years[0], years[years.length - 1]];
  if (!(epoch >= first && epoch <= last))
    throw base.refuse({
      path: isFromTime ? ['site', 'time'] : ['field', 'epoch'],
      message: `${source} holds the years from ${first} to ${last}${isFromTime ? `, and not ${epoch.toFixed(2)}` : ''}. Give the one that you want, as "epoch: YEAR" in field, or as site.time.`,
    });
  const later = Math.max(
    1,
    years.findIndex((year) => year >= epoch),
  );
  const weight = (epoch - years[later - 1]) / (years[later] - years[later - 1]);
  const mix = (letter: 'g' | 'h'): Float64Array =>
    snapshots[later - 1][letter].map((value, at) => value + weight * (snapshots[later][letter][at] - value));
  return { degree: snapshots[0].degree, g: mix('g'), h: mix('h') };
}

/** Degree n grows as the ratio of the two radii to the power n + 2, so a wrong radius spoils the whole field. */
function referenceRadius(
  scenario: ResolvedScenario,
  { file, name, referenceRadius: stated }: CrustalSettings,
  inHeader: number | undefined,
  warnings: string[],
): number {
  const { base, settings } = scenario;
  const known = stated ?? (name ? MARS_RADIUS : inHeader);
  if (stated !== undefined && inHeader !== undefined && Math.abs(stated - inHeader) > 1)
    warnings.push(
      `${file ?? name} gives its reference radius as ${inKm(inHeader)}, but field.referenceRadius is used.`,
    );
  if (known === undefined) {
    if (settings.site.planet !== 'mars' || !isSamePlanet(settings.site.radius, MARS_RADIUS))
      throw base.refuse({
        path: ['field', 'referenceRadius'],
        message: `is missing, and ${file} does not state it. Take it from the model's paper.`,
      });
    warnings.push(
      `${file} does not state its reference radius, so ${inKm(MARS_RADIUS)} is used. Set field.referenceRadius to be sure.`,
    );
    return MARS_RADIUS;
  }
  if (isSamePlanet(settings.site.radius, known)) return known;
  const mismatch = `the coefficients of ${file ?? name} are for a radius of ${inKm(known)}`;
  const [own, theirs] = [PLANETS[settings.site.planet], planetOfRadius(known)];
  const orPlanet = theirs ? `Add "planet: ${theirs}" to site, or give` : 'Give';
  if (!base.states(['site', 'radius']))
    throw base.refuse({
      path: ['site', 'radius'],
      message: `is missing, so the ground would be that of ${own.name}, but ${mismatch}. ${orPlanet} the ground's radius, which for a sphere is "radius: ${inKm(known)}".`,
    });
  warnings.push(`site.radius may be for another planet: ${mismatch}, which is over ${100 * SAME_PLANET}% from it.`);
  return known;
}

export function buildCrustalField(
  scenario: ResolvedScenario,
  field: CrustalSettings,
  model: CoefficientFile,
  warnings: string[],
): CrustalField {
  const radius = referenceRadius(scenario, field, model.radius, warnings);
  return new CrustalField(
    atEpoch(scenario, field, model, warnings),
    radius,
    scenario.settings.site as Site,
    spanOf(pathOf(scenario.settings)),
  );
}
