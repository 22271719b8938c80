import { addWarnings, locatedAt } from '../base/errors.js';
import { withIonCollisions } from '../medium/ion-collisions.js';
import { Medium } from '../medium/medium.js';
import { spanOf } from '../medium/path.js';
import { temperatureProfile } from '../models/electron-temperature.js';
import type { Built, Surroundings } from '../models/model.js';
import { modelNamed } from '../models/registry.js';
import { pathOf } from './build-path.js';
import { planetWarnings } from './planet.js';
import type { ResolvedScenario, Scenario } from './scenario.js';
import type { Path } from './schema-paths.js';
import { parsePath } from './schema-paths.js';

/** What the model at `path` may know of its scenario. */
export function surroundingsOf(
  { base, settings, deviations = 0 }: ResolvedScenario,
  path: Path,
  warnings: string[],
): Surroundings {
  const place = (ownKey: string): string => base.place([...path, ...parsePath(ownKey)]);
  return {
    site: settings.site,
    span: spanOf(pathOf(settings)),
    deviations,
    place,
    warn: (...added) => addWarnings(warnings, added),
    states: (key) => base.states(parsePath(key)),
    refuse: (key, message) => base.refuse({ path: parsePath(key), message }),
    load(ownKey, identity, parse) {
      try {
        const loaded = base.origin.files.once(identity, parse);
        addWarnings(warnings, loaded.warnings);
        return loaded;
      } catch (error) {
        throw locatedAt(place(ownKey), error);
      }
    },
  };
}

/** The plasma that a scenario describes. What its files warn of is added to `warnings`. */
export function buildMedium(scenario: ResolvedScenario, warnings: string[]): Medium {
  const { settings, base } = scenario;
  const build = <Kind extends keyof Built>(kind: Kind, given: { model: string }, path: Path): Built[Kind] =>
    modelNamed(kind, given.model).build(given, surroundingsOf(scenario, path, warnings));
  addWarnings(warnings, planetWarnings(settings, base.states(['site', 'planet'])));
  const layers = settings.ionosphere.layers.flatMap(
    (layer, at) => build('density', layer, ['ionosphere', 'layers', String(at)]) ?? [],
  );
  const neutral = build('collisions', settings.collisions, ['collisions']);
  const { electronTemperature } = settings.ionosphere;
  const collisions =
    electronTemperature === undefined
      ? neutral
      : withIonCollisions(
          neutral,
          layers,
          temperatureProfile(
            electronTemperature,
            surroundingsOf(scenario, ['ionosphere', 'electronTemperature'], warnings),
          ),
        );
  const [bottom, top] = spanOf(pathOf(settings));
  return new Medium(layers, collisions, build('field', settings.field, ['field']), top, bottom);
}

/** Checks every key, and reads every file. */
export function checkWhole(scenario: Scenario): ResolvedScenario {
  buildMedium(scenario.resolve(), []);
  return scenario.resolve();
}
