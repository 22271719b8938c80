import * as z from 'zod/mini';
import type { Profile } from '../medium/medium.js';
import { ConstantProfile, TableProfile } from '../medium/profiles.js';
import { MEANINGS } from '../readers/profile/profile-names.js';
import { numeric, QUANTITIES } from './keys.js';
import type { Surroundings } from './model.js';
import { loadProfile, tableKeys } from './profile-file.js';

export const electronTemperature = z.union([
  numeric(MEANINGS.temperature, 'Of the electrons. It adds their collisions with ions.'),
  z.strictObject(tableKeys('temperature')).register(z.globalRegistry, { description: 'A table against altitude.' }),
]);
QUANTITIES.set(electronTemperature, MEANINGS.temperature);

export function temperatureProfile(given: z.output<typeof electronTemperature>, around: Surroundings): Profile {
  if (typeof given === 'number') return new ConstantProfile(given);
  const { altitudes, values } = loadProfile('temperature', given, around);
  return new TableProfile(altitudes, values[0]);
}
