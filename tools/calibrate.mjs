// Redoes the calibration of the mars models from published data, and rewrites src/medium/calibrated and the pictures
// of docs/measurements.md. It prints that page's figures.
// Usage: IONOSLAB_DATA=FOLDER node tools/calibrate.mjs [STAGE…]
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { simdDefinition } from './build/simd.mjs';

const STAGES = ['solar-cycle', 'mars', 'report', 'fades'];

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
// The stages use parts of the source that the package does not export. Each is bundled with what the last one wrote.
for (const stage of process.argv.length > 2 ? process.argv.slice(2) : STAGES) {
  const outfile = `node_modules/.cache/calibration/${stage}.mjs`;
  const entryPoints = [`tools/calibration/${stage}.mjs`];
  const define = await simdDefinition();
  await build({ entryPoints, outfile, define, bundle: true, platform: 'node', format: 'esm', packages: 'external' });
  execFileSync(process.execPath, [outfile], { stdio: 'inherit' });
}
execFileSync('npx', ['biome', 'format', '--write', 'src/medium/calibrated']);
