import * as z from 'zod/mini';
import { inKm } from '../base/text.js';
import { CrustalField } from '../medium/crustal.js';
import type { Harmonics } from '../medium/harmonics.js';
import { MARS_RADIUS } from '../medium/mars.js';
import { isSamePlanet, PLANETS, planetOfRadius, SAME_PLANET } from '../medium/planets.js';
import { decimalYear } from '../medium/solar-cycle.js';
import type { Site } from '../medium/sphere.js';
import type { CoefficientFile } from '../readers/coefficients.js';
import { parseCoefficients } from '../readers/coefficients.js';
import { exactlyOne, file, numeric, placeProblem, quantity } from './keys.js';
import type { Surroundings } from './model.js';
import { model } from './model.js';

const KEYS = z.strictObject({
  model: z.literal('crustal'),
  file: z.optional(file),
  name: z.optional(z.enum(['langlais2019'])),
  referenceRadius: z.optional(
    quantity('length', 1e5, 1e9, "Of the coefficients. By default the file's header gives it."),
  ),
  epoch: z.optional(
    numeric(
      { min: -1e5, max: 1e5 },
      'The year, such as 2025.5, for a model that changes with time. By default site.time gives it.',
    ),
  ),
});
type CrustalSettings = z.output<typeof KEYS>;

/** The coefficients at the scenario's epoch, on a straight line between the two nearest that the file holds. */
function atEpoch(
  field: CrustalSettings,
  { snapshots, years, ownYear }: CoefficientFile,
  around: Surroundings,
): Harmonics {
  const source = field.file ?? field.name;
  if (years.length === 0) {
    if (field.epoch !== undefined) around.warn(`${source} has no dates, so field.epoch is not used.`);
    return snapshots[0];
  }
  const { time } = around.site;
  const isFromTime = field.epoch === undefined && time !== undefined;
  const epoch = isFromTime ? decimalYear(time) : (field.epoch ?? ownYear ?? Number.NaN);
  const [first, last] = [years[0], years[years.length - 1]];
  if (!(epoch >= first && epoch <= last))
    throw around.refuse(
      isFromTime ? 'site.time' : 'field.epoch',
      `${source} holds the years from ${first} to ${last}${isFromTime ? `, and not ${epoch.toFixed(2)}` : ''}. Give the one that you want, as "epoch: YEAR" in field, or as site.time.`,
    );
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
  { file, name, referenceRadius: stated }: CrustalSettings,
  inHeader: number | undefined,
  around: Surroundings,
): number {
  const { site } = around;
  const known = stated ?? (name ? MARS_RADIUS : inHeader);
  if (stated !== undefined && inHeader !== undefined && Math.abs(stated - inHeader) > 1)
    around.warn(`${file ?? name} gives its reference radius as ${inKm(inHeader)}, but field.referenceRadius is used.`);
  if (known === undefined) {
    if (site.planet !== 'mars' || !isSamePlanet(site.radius, MARS_RADIUS))
      throw around.refuse(
        'field.referenceRadius',
        `is missing, and ${file} does not state it. Take it from the model's paper.`,
      );
    around.warn(
      `${file} does not state its reference radius, so ${inKm(MARS_RADIUS)} is used. Set field.referenceRadius to be sure.`,
    );
    return MARS_RADIUS;
  }
  if (isSamePlanet(site.radius, known)) return known;
  const mismatch = `the coefficients of ${file ?? name} are for a radius of ${inKm(known)}`;
  const [own, theirs] = [PLANETS[site.planet], planetOfRadius(known)];
  const orPlanet = theirs ? `Add "planet: ${theirs}" to site, or give` : 'Give';
  if (!around.states('site.radius'))
    throw around.refuse(
      'site.radius',
      `is missing, so the ground would be that of ${own.name}, but ${mismatch}. ${orPlanet} the ground's radius, which for a sphere is "radius: ${inKm(known)}".`,
    );
  around.warn(`site.radius may be for another planet: ${mismatch}, which is over ${100 * SAME_PLANET}% from it.`);
  return known;
}

export const CRUSTAL_FIELD = model({
  kind: 'field',
  keys: KEYS,
  problem: (field, site) => placeProblem(field, site) ?? exactlyOne(field.file, field.name, 'file or name'),
  build(field, around) {
    const { file, name } = field;
    const coefficients = around.load(name ? 'name' : 'file', ['crustal', file, name], (source) =>
      parseCoefficients(name ? source.readModel(name) : source.readFile(file as string)),
    );
    const radius = referenceRadius(field, coefficients.radius, around);
    return new CrustalField(atEpoch(field, coefficients, around), radius, around.site as Site, around.span);
  },
});
