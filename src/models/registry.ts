import * as z from 'zod/mini';
import * as all from './all.js';
import type { Built, Model } from './model.js';

type KeysOf<Kind> = Extract<(typeof all)[keyof typeof all], { kind: Kind }>['keys'];

const MODELS = Object.values(all) as Model[];
const nameOf = ({ keys }: Model): unknown => (keys.shape.model as z.ZodMiniLiteral).def.values[0];
const ofKind = (kind: keyof Built): Model[] => MODELS.filter((one) => one.kind === kind);

/** The schema of a section that holds one model of this kind. */
export const choiceOf = <Kind extends keyof Built>(kind: Kind): z.ZodMiniDiscriminatedUnion<[KeysOf<Kind>], 'model'> =>
  z.discriminatedUnion('model', ofKind(kind).map(({ keys }) => keys) as [KeysOf<Kind>]);

/** The name has been through the schema. */
export const modelNamed = <Kind extends keyof Built>(kind: Kind, name: string): Model<Kind> =>
  MODELS.find((one) => one.kind === kind && nameOf(one) === name) as Model<Kind>;
