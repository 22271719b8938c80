import type * as z from 'zod/mini';
import { InputError, quote } from '../base/errors.js';
import { suggest } from '../base/text.js';
import { PLANET_NAMES, PLANETS, type PlanetName } from '../medium/planets.js';
import { QUANTITIES } from '../models/keys.js';
import type { Quantity } from '../units/quantity.js';
import { scenarioSchema } from './schema.js';

export type Path = readonly string[];
/** What is wrong with a scenario, and where. */
export interface Problem {
  readonly path: Path;
  readonly message: string;
}
/** Any part of a scenario's document or settings. */
export type Tree = Record<string, unknown>;
type Schema = z.core.$ZodTypes;

export const isTree = (value: unknown): value is Tree => typeof value === 'object' && value !== null;
export const child = (value: unknown, key: string): unknown =>
  isTree(value) && Object.hasOwn(value, key) ? value[key] : undefined;
export const valueAt = (tree: unknown, path: Path): unknown => path.reduce(child, tree);

/** Reads `layers.0.base` and `layers[0].base` alike. */
export const parsePath = (text: string): Path =>
  text
    .trim()
    .replace(/\[(\d+)\]/g, '.$1')
    .split('.');

function unwrap(schema: Schema): Schema {
  const { def } = schema._zod;
  return 'innerType' in def ? unwrap(def.innerType as Schema) : schema;
}

/** The keys of an object, or of a value that may be written as one. */
function shapeOf({ _zod: { def } }: Schema): Record<string, Schema> {
  if (def.type === 'union') return Object.assign({}, ...def.options.map((option) => shapeOf(option as Schema)));
  return def.type === 'object' ? (def.shape as Record<string, Schema>) : {};
}

/** The shape for each value of `model`. Empty where the schema is no such choice. */
function modelsOf(schema: Schema): Map<string, Record<string, Schema>> {
  const { def } = schema._zod;
  const shapes = def.type === 'union' ? def.options.map((option) => shapeOf(option as Schema)) : [];
  return new Map(
    shapes.filter((shape) => shape.model).map((shape) => [[...(shape.model._zod.values ?? [])][0] as string, shape]),
  );
}

/** A name that is not known counts as Mars until the schema refuses it. */
export function planetIn(document: unknown): PlanetName {
  return PLANET_NAMES.find((name) => name === valueAt(document, ['site', 'planet'])) ?? 'mars';
}

/** What a section with a choice of models holds, if the document leaves it out. */
export function defaultSection(document: unknown, key: string): Tree | undefined {
  if (key === 'collisions') return { ...PLANETS[planetIn(document)].collisions };
  return key === 'field' ? { model: 'uniform' } : key === 'noise' ? { model: 'none' } : undefined;
}

/** What the schema allows at one path of a document. */
export interface Slot {
  readonly quantity?: Quantity;
  /** Of an object, for the model that the document has chosen. */
  readonly keys: string[];
  readonly models: string[];
  /** The other models of this choice that have a given key. */
  modelsWith(key: string): string[];
}

function slotOf(schema: Schema, model: unknown): Slot & { shape: Record<string, Schema> } {
  const models = modelsOf(schema);
  const shape =
    models.size === 0 ? shapeOf(schema) : (models.get(model as string) ?? Object.assign({}, ...models.values()));
  return {
    shape,
    quantity: QUANTITIES.get(schema),
    keys: Object.keys(shape).filter((key) => key !== '$schema'),
    models: [...models.keys()],
    modelsWith: (key) => [...models].filter(([, other]) => Object.hasOwn(other, key)).map(([name]) => name),
  };
}

export function unknownKey(slot: Slot, key: string): string {
  const owners = slot.modelsWith(key);
  if (owners.length > 0)
    return `${quote(key)} belongs to another model (${owners.join(', ')}). This one takes ${slot.keys.join(', ')}.`;
  return `unknown key ${quote(key)}. ${slot.keys.length > 0 ? suggest(key, slot.keys) : 'This value has no parts.'}`;
}

/** Follows a path through the schema. It throws for a key that does not exist. */
export function slotAt(document: unknown, path: Path): Slot {
  let schema = scenarioSchema as Schema;
  let slot = slotOf(schema, undefined);
  let node = document;
  for (const [depth, key] of path.entries()) {
    const { def } = schema._zod;
    if (def.type === 'array') {
      const count = Array.isArray(node) ? node.length : 0;
      if (!/^(0|[1-9]\d*)$/.test(key) || Number(key) > count) {
        throw new InputError(
          `${path.slice(0, depth).join('.')} has ${count} entries, counted from 0, so there is no ${quote(key)}.`,
        );
      }
      schema = def.element as Schema;
    } else if (Object.hasOwn(slot.shape, key)) {
      schema = unwrap(slot.shape[key]);
    } else {
      throw new InputError(unknownKey(slot, key));
    }
    node = child(node, key);
    slot = slotOf(schema, child(node, 'model') ?? (depth === 0 ? defaultSection(document, key)?.model : undefined));
  }
  return slot;
}
