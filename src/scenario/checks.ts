import type * as z from 'zod/mini';
import { messageOf, quote } from '../base/errors.js';
import { suggest } from '../base/text.js';
import { INSTRUMENT_NAMES } from '../echo/instruments.js';
import { parseQuantity } from '../units/quantity.js';
import { isTimePath } from '../units/time.js';
import { pathProblem } from './build-path.js';
import { planetProblem } from './planet.js';
import type { Settings } from './schema.js';
import { type Problem, slotAt, unknownKey, valueAt } from './schema-paths.js';

function choiceProblem(value: unknown, choices: string[]): string {
  return value === undefined
    ? `is missing. Choose from ${choices.join(', ')}.`
    : `${quote(value)} is not known. ${suggest(String(value), choices)}`;
}

/** Words one of the schema's complaints. An unknown key comes first, as it is often why another is missing. */
export function explain(issues: readonly z.core.$ZodIssue[], document: unknown): Problem {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = issue.path.map(String);
  const value = valueAt(document, path);
  const slot = slotAt(document, path);
  const say = (message: string): Problem => ({ path, message });
  if (issue.code === 'unrecognized_keys')
    return { path: [...path, issue.keys[0]], message: unknownKey(slot, issue.keys[0]) };
  if (issue.code === 'custom') return say(issue.message);
  if (path.join() === 'version' && value === '1') return say('must be a number. Write it with no quotes.');
  if (path.join() === 'version')
    return say(`is ${quote(value)}, but this release reads version 1 alone. Upgrade ionoslab, or write "version: 1".`);
  if (path.at(-1) === 'model') return say(choiceProblem(value, slotAt(document, path.slice(0, -1)).models));
  if (issue.code === 'invalid_value') return say(choiceProblem(value, issue.values.map(String)));
  if (issue.code === 'too_big') return say(`has more than ${issue.maximum} entries, which is the limit.`);
  if (value === undefined) return say(`is missing. Add it${slot.quantity?.dimension ? ', with its unit' : ''}.`);
  if (isTimePath(path)) return say(`must be a time such as 2009-07-01T17:49:10, but is ${quote(value)}.`);
  if (slot.quantity && slot.keys.length > 0 && typeof value === 'object')
    return say(`must be a number or {file: NAME}, but is ${quote(value)}.`);
  if (slot.quantity) {
    try {
      parseQuantity(value, slot.quantity);
    } catch (error) {
      return say(messageOf(error));
    }
  }
  if (slot.models.length > 0)
    return say(`must be written {model: NAME, …}, but is ${quote(value)}. The models are ${slot.models.join(', ')}.`);
  if (slot.keys.length > 0) return say(`must hold keys (${slot.keys.join(', ')}), but is ${quote(value)}.`);
  if (path.at(-1) === 'layers') return say('must be a list. Start each layer with "- ".');
  return say(
    `must be ${path.at(-2) === 'columns' ? 'a name, or a number counted from 1' : 'some text'}, but is ${quote(value)}.`,
  );
}

function exactlyOne(first: unknown, second: unknown, names: string): string | undefined {
  if ((first === undefined) !== (second === undefined)) return undefined;
  return first === undefined ? `needs ${names}.` : `takes ${names}, not both.`;
}

function layerProblem(layer: Settings['ionosphere']['layers'][number], site: Settings['site']): string | undefined {
  switch (layer.model) {
    case 'gamma':
    case 'chapman':
      return exactlyOne(layer.peakDensity, layer.peakPlasmaFrequency, 'peakDensity or peakPlasmaFrequency');
    case 'mars':
      if (typeof layer.solarActivity === 'object' && site.time === undefined)
        return 'a file of solar activity needs site.time, or a track with times. Add one.';
      return site.solarZenithAngle === undefined && [site.time, site.latitude, site.longitude].includes(undefined)
        ? 'the mars model needs site.solarZenithAngle, with its unit, or else site.time, site.latitude and site.longitude.'
        : undefined;
    case 'function':
      return undefined;
    default:
      return layer.from !== undefined && layer.to !== undefined && layer.from >= layer.to
        ? '"from" must lie below "to".'
        : undefined;
  }
}

function fieldProblem({ field, site }: Settings): string | undefined {
  if (field.model !== 'crustal' && field.model !== 'dipole') return undefined;
  if (site.latitude === undefined || site.longitude === undefined) {
    return `the ${field.model} model needs site.latitude and site.longitude. Add them, with their units.`;
  }
  if (field.model === 'crustal') return exactlyOne(field.file, field.name, 'file or name');
  if (-field.depth >= (site.elevation ?? 0))
    return "the dipole's depth counts from the datum, and does not reach the ground here.";
  return field.depth > site.radius ? "the dipole's depth is more than the planet's radius." : undefined;
}

const RADAR_CHOICE = `frequency or instrument (${INSTRUMENT_NAMES.join(', ')})`;

/** The rules that join several keys. They run for every row of a track, so they stay out of the schema. */
export function crossCheck(settings: Settings): Problem | undefined {
  const radar = exactlyOne(settings.radar.frequency, settings.radar.instrument, RADAR_CHOICE);
  if (radar) return { path: ['radar'], message: radar };
  const foreign = planetProblem(settings);
  if (foreign) return foreign;
  const { layers } = settings.ionosphere;
  for (let index = 0; index < layers.length; index++) {
    const message = layerProblem(layers[index], settings.site);
    if (message) return { path: ['ionosphere', 'layers', String(index)], message };
  }
  const message = fieldProblem(settings);
  return message ? { path: ['field'], message } : pathProblem(settings);
}
