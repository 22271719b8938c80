import { InputError, locatedAt } from '../base/errors.js';
import { VERSION } from '../base/version.js';
import type { FileSource } from '../readers/file.js';
import { crossCheck, explain } from './checks.js';
import { describeScenario } from './describe.js';
import { type ParsedDocument, parseText, plainData, withoutBlanks } from './document.js';
import { applyEdits, type Edit, joinEdits, startsWith } from './edit.js';
import { memorySource, ScenarioFiles } from './files.js';
import { withPlanetDefaults } from './planet.js';
import { type ScenarioInput, type Settings, scenarioSchema } from './schema.js';
import { type Path, type Problem, parsePath, valueAt } from './schema-paths.js';
import { withoutWrittenSun } from './sun.js';
import { onTerrain, TERRAIN, terrainProblem } from './terrain.js';

/** Values by their paths, such as `{ 'field.up': '50 nT' }`. */
export type Overrides = Readonly<Record<string, unknown>>;

/** @internal */
export interface Origin {
  readonly name: string;
  /** As it was written, before any override. */
  readonly document: unknown;
  readonly files: ScenarioFiles;
  readonly lineOf?: ParsedDocument['lineOf'];
}

/** A checked scenario in SI units. */
export interface ResolvedScenario {
  readonly settings: Settings;
  readonly base: Scenario;
  /** How far the mars models are moved from their best fit, in standard deviations of the measurements. */
  readonly deviations?: number;
}

/** A scenario and the files that it names. `parseScenario` and `loadScenario` make one. It never changes. */
export class Scenario {
  /** @internal With the overrides in it. */
  readonly document: unknown;
  /** @internal */
  readonly origin: Origin;
  /** @internal They are all applied afresh at each step, so that steps give what one step would. */
  readonly edits: readonly Edit[];
  private resolved: unknown;

  /** @internal */
  constructor(origin: Origin, earlier: readonly Edit[] = [], added: readonly Edit[] = []) {
    this.origin = origin;
    this.edits = joinEdits(earlier, added);
    this.document = withoutBlanks(
      this.edits.length > 0 ? applyEdits(origin.document, this.edits, added) : origin.document,
    );
  }

  /**
   * A copy with some values changed, as `--set` does. Each quantity is text with its unit.
   *
   * @example
   * const radar = { frequency: '5 MHz', altitude: '400 km' };
   * const [launched] = propagate(parseScenario({ radar }).with({ 'radar.altitude': '300 km' }));
   * console.log(launched.altitudeKm); // 300
   */
  with(overrides: Overrides): Scenario {
    return this.edit(
      Object.entries(overrides).map(([text, value]) => [parsePath(text), plainData(value, parsePath(text))]),
    );
  }

  /**
   * What to keep beside results: the package's version, and every setting with its unit and with the defaults written
   * out. A function stands there by its name.
   *
   * @example
   * const radar = { frequency: '5 MHz', altitude: '400 km' };
   * const crust = (altitudeM) => [0, 0, 1e-6 / (1 + altitudeM / 50e3) ** 3];
   * const { scenario } = parseScenario({ radar, field: { model: 'function', at: crust } }).provenance();
   * console.log(scenario.field.at, scenario.collisions.model); // [function crust] mars
   */
  provenance(): { version: string; scenario: Record<string, unknown> } {
    return { version: VERSION, scenario: describeScenario(this.resolve().settings, this.document) };
  }

  /** @internal */
  edit(edits: readonly Edit[]): Scenario {
    return edits.length === 0 ? this : new Scenario(this.origin, this.edits, edits);
  }

  /** @internal Whether a value was given, and not left to its default. */
  states(path: Path): boolean {
    return valueAt(this.document, path) !== undefined;
  }

  /** @internal The file, line and key for a message. A value that was overridden is on no line of the file. */
  place(path: Path): string {
    const { name, lineOf } = this.origin;
    if (this.edits.some(([edited]) => startsWith(path, edited))) return `${name} as overridden: ${path.join('.')}`;
    const line = lineOf?.(path);
    return [line === undefined ? name : `${name}:${line}`, path.join('.')].filter(Boolean).join(': ');
  }

  /** @internal */
  refuse({ path, message }: Problem): InputError {
    return new InputError(`${this.place(path)}: ${message}`);
  }

  /** @internal Checks every key. */
  resolve(): ResolvedScenario {
    if (this.resolved) return this.resolved as ResolvedScenario;
    if (this.document === null)
      throw new InputError(`${this.origin.name}: is empty. A scenario needs at least "radar".`);
    const parsed = scenarioSchema.safeParse(withPlanetDefaults(this.document));
    if (!parsed.success) throw this.refuse(explain(parsed.error.issues, this.document));
    const unusable = terrainProblem(parsed.data);
    if (unusable) throw this.refuse({ path: TERRAIN, message: unusable });
    const settings = onTerrain(parsed.data, this.origin.files, () => this.place(TERRAIN));
    const problem = crossCheck(settings);
    if (problem) throw this.refuse(problem);
    this.resolved = { settings, base: this };
    return this.resolved as ResolvedScenario;
  }
}

/** What `parseScenario` or `loadScenario` gives, or a plain object with the keys of a scenario file. */
export type ScenarioLike = Scenario | ScenarioInput;

/** @internal Reads text or an object, and leaves the checks for later, since overrides may complete it. */
export function openScenario(input: unknown, name: string, source: FileSource): Scenario {
  const files = new ScenarioFiles(source);
  if (typeof input === 'string') {
    const { value, lineOf } = parseText(input, name);
    return new Scenario({ name, document: withoutWrittenSun(value), files, lineOf });
  }
  try {
    return new Scenario({ name, document: withoutWrittenSun(plainData(input ?? null, [])), files });
  } catch (error) {
    throw locatedAt(name, error);
  }
}

/** @internal */
export function toScenario(scenario: ScenarioLike): Scenario {
  if (typeof scenario === 'string')
    throw new InputError(
      'a scenario must be an object. Read text with parseScenario, or a file with loadScenario from "ionoslab/node".',
    );
  if (scenario instanceof Promise)
    throw new InputError('this scenario is still loading. Put "await" before loadScenario.');
  return scenario instanceof Scenario ? scenario : openScenario(scenario, 'scenario', memorySource({}));
}

/** @internal */
export function resolve(scenario: ScenarioLike): ResolvedScenario {
  return toScenario(scenario).resolve();
}
