import type * as z from 'zod/mini';
import type { InputError } from '../base/errors.js';
import type { Field, Profile } from '../medium/medium.js';
import type { SunSettings } from '../medium/sun.js';
import type { FileSource } from '../readers/file.js';

export interface SiteSettings extends SunSettings {
  readonly radius: number;
  readonly elevation?: number;
}

/** All that a model may know beside its own keys. A key of the scenario is named by its whole path, as in `site.radius`. */
export interface Surroundings {
  readonly site: SiteSettings;
  /** The altitudes of the path's lower and upper end. */
  readonly span: readonly [bottom: number, top: number];
  /** How far the mars models are moved from their best fit, in standard deviations of the measurements. */
  readonly deviations: number;
  warn(...warnings: string[]): void;
  /** Whether a key of the scenario was given, and not left to its default. */
  states(key: string): boolean;
  refuse(key: string, message: string): InputError;
  /** The file and line of one of the model's own keys, for a message. */
  place(ownKey: string): string;
  /** Parses the file that one of its own keys names, once for each `identity`, and passes on the file's warnings. */
  load<Parsed extends { warnings: string[] }>(
    ownKey: string,
    identity: unknown[],
    parse: (source: FileSource) => Parsed,
  ): Parsed;
}

/** What each kind of model builds. A layer that holds no electrons may build nothing. */
export interface Built {
  readonly density: Profile | undefined;
  readonly collisions: Profile;
  readonly field: Field;
}

export interface Model<Kind extends keyof Built = keyof Built, Keys extends z.ZodMiniObject = z.ZodMiniObject> {
  readonly kind: Kind;
  /** Its keys in a scenario. The key `model` holds its name. */
  readonly keys: Keys;
  /** A rule that joins several keys. It runs for every row of a track. */
  problem?(settings: z.output<Keys>, site: SiteSettings): string | undefined;
  build(settings: z.output<Keys>, around: Surroundings): Built[Kind];
}

/** Declares a model, so that its functions get the types of its keys. */
export const model = <Kind extends keyof Built, Keys extends z.ZodMiniObject>(
  given: Model<Kind, Keys>,
): Model<Kind, Keys> => given;
