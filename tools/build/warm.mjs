// Runs the built command on a few examples, and saves the bytecode that V8 has compiled by then, for launcher.js.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import v8 from 'node:v8';
import { Script } from 'node:vm';

const EXAMPLES = [
  ['run', 'earth-p-band'],
  ['ionogram', 'marsis-day', '--frequencies', '0.235,1,5 MHz', '--json'],
  ['echo', 'marsis-night'],
  ['plan', 'dipole-pass', '--track', 'pass'],
];

// Bytecode is rejected unless V8's flags are as they were when it was saved.
v8.setFlagsFromString = () => {};

const { href } = pathToFileURL('dist/cli/main.js');
const script = new Script(readFileSync('dist/cli/command.cjs', 'utf8'));
const main = script.runInThisContext()(createRequire(href), href);
for (const args of EXAMPLES) await main(args);
writeFileSync('dist/cli/command.cache', script.createCachedData());
