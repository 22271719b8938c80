import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { COMPILED } from './test/support/build.js';

/** The slowest files go first, so that none is left running alone at the end. */
const SLOWEST = ['explorer/page', 'test/docs', 'figures/pages', 'fitting/fit', 'test/reference', 'cli/', 'library/'];
const rankOf = ({ moduleId }) => [...SLOWEST, ''].findIndex((name) => moduleId.includes(name));

class SlowestFirst extends BaseSequencer {
  async sort(files) {
    return files.toSorted((one, other) => rankOf(one) - rankOf(other));
  }
}

// Each test sends new shapes through the same code, so V8 would spend a quarter of the time on compiling and collecting.
const LESS_COLLECTING = [
  '--min-semi-space-size=32',
  '--max-semi-space-size=32',
  '--initial-old-space-size=1000',
  '--single-threaded-gc',
  '--retain-maps-for-n-gc=1000',
  '--no-flush-bytecode',
];
const LESS_COMPILING = [
  '--max-inlined-bytecode-size=150',
  '--max-inlined-bytecode-size-cumulative=300',
  '--no-turbo-loop-peeling',
  // Later versions have no such flag.
  ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=250000'] : []),
];

export default defineConfig({
  resolve: { alias: [{ find: /^(?:\.\.\/)+src(?=\/)/, replacement: COMPILED }] },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build.ts',
    setupFiles: 'test/support/setup.ts',
    server: { deps: { external: [COMPILED] } },
    // The files share their workers, so that modules are loaded and optimised once.
    isolate: false,
    maxWorkers: availableParallelism(),
    sequence: { sequencer: SlowestFirst },
    execArgv: [...LESS_COLLECTING, ...LESS_COMPILING],
    // No test measures time. This only ends one that hangs.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
