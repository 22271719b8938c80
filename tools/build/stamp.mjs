// Notes what dist/ was built from, so that the tests need not build it again.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMP = 'node_modules/.cache/ionoslab/built';
const FOLDERS = ['src', 'scenarios', 'tools/build'];
const FILES = ['package.json', 'package-lock.json', 'tsconfig.json', 'tools/build.mjs'];

function hashOfInputs() {
  const entries = FOLDERS.flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }));
  const paths = entries.filter((entry) => entry.isFile()).map(({ parentPath, name }) => join(parentPath, name));
  const hash = createHash('sha256').update(process.version);
  for (const path of [...FILES.filter(existsSync), ...paths.sort()]) hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}

/** Call it as a build begins, and what it gives once that is whole. */
export function beginBuild() {
  const inputs = hashOfInputs();
  rmSync(STAMP, { force: true });
  return () => writeFileSync(STAMP, inputs);
}

export const isBuilt = () =>
  [STAMP, 'dist/cli/main.js'].every(existsSync) && readFileSync(STAMP, 'utf8') === hashOfInputs();
