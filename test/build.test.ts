import { build, transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { foldConstants } from '../tools/build/constants.mjs';
import { reshaped } from '../tools/build/reshape.mjs';
import { workspace } from './support/command.js';

describe('folding constants', () => {
  async function bundled(main) {
    const { path } = workspace({
      'sizes.ts': 'export const GAP = -3; export const SIZE: number = 2 * Math.sqrt(16) + 1e-1; export let TURN = 1;',
      'main.ts': `import { GAP, SIZE as LENGTH, TURN } from './sizes.js'; ${main}`,
    });
    const plugins = [foldConstants(path('.'))];
    const options = { bundle: true, write: false, globalName: 'made', logLevel: 'silent', plugins };
    const [{ text }] = (await build({ entryPoints: [path('main.ts')], ...options })).outputFiles;
    return { text, found: new Function(`${text}; return made.found`)() };
  }

  it('puts numbers in the place of their names', async () => {
    const { text, found } = await bundled('const END = LENGTH - GAP; export const found = [1 - GAP, GAP ** 2, END];');
    expect(found).toEqual([4, 9, 11.1]);
    expect(text).toMatch(/found = [^A-Z]*;/);
  });

  it('leaves keys, text and variables alone', async () => {
    const { text, found } = await bundled(`
      const { GAP: own }: { GAP: typeof GAP | 5 } = { GAP: 5 };
      export const found = [{ GAP }, { GAP: 7 }.GAP, own, 'GAP', TURN];`);
    expect(found).toEqual([{ GAP: -3 }, 7, 5, 'GAP', 1]);
    expect(text).toMatch(/found = .*TURN/);
  });

  it.each(['(GAP) => GAP', '({ GAP }) => GAP', '() => { const GAP = 1; return GAP; }'])(
    'refuses a name that hides one, as in %s',
    (code) => expect(bundled(`export const found = ${code};`)).rejects.toThrow('a local GAP hides the constant'),
  );
});

it.each([
  ['for (let at = 0; at < 0; at++) seen.push(at);', []],
  ['for (let at = 0; at < 9; at++) { if (at === 1) continue; if (at === 3) break; seen.push(at); }', [0, 2]],
  ['for (let a = 0, b = 5; a < 2; a++, b--) for (let c = a; c < 2; ) seen.push(10 * b + c++);', [50, 51, 41]],
  ['let at = 2; if (at > 0) for (; at > 0; at--) seen.push(at); else seen.push(9);', [2, 1]],
])('tests last, and does the same, in %s', (loop, expected) => {
  const [{ code }, seen] = [transformSync(reshaped(loop), { loader: 'ts' }), []];
  new Function('seen', code)(seen);
  expect(seen).toEqual(expected);
  expect(code).not.toContain('for');
});
