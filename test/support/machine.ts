import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { inject, it } from 'vitest';

/** Published measurements and models. They belong to others, so they are not in the repository. */
export const data = (name) => resolve(process.env.IONOSLAB_DATA ?? '../shared/data', name);
export const itWithData = it.skipIf(!existsSync(data('g110.txt')));

export { chromiumPath as chromium } from '../../tools/browser.mjs';
export const python = inject('python');

/** Skips a test whose program is not installed, except in CI, where that is a failure. */
export const itWith = (program) => it.skipIf(!program && !process.env.IONOSLAB_NO_SKIPS);
