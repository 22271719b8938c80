import fc from 'fast-check';
import { expect } from 'vitest';

fc.configureGlobal({ seed: 2010, numRuns: 60 });

// No test may reach the real cache, server or proxy. No socket can be opened for this mirror's scheme.
process.env.IONOSLAB_CACHE = 'no-such-cache';
process.env.IONOSLAB_MIRROR = 'none://mirror';
for (const name of Object.keys(process.env)) if (/^(?:https?|no)_proxy$/i.test(name)) delete process.env[name];
// NumPy's spare threads would only spin, and take a core from the other tests.
process.env.OPENBLAS_NUM_THREADS = '1';

expect.extend({
  toBeWithin(received, tolerance, expected) {
    return {
      pass: typeof received === 'number' && Math.abs(received - expected) <= tolerance,
      message: () => `expected ${received} to be within ${tolerance} of ${expected}`,
    };
  },
});

declare module 'vitest' {
  interface Assertion {
    toBeWithin(tolerance: number, expected: number): void;
  }
}
