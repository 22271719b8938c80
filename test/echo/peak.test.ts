import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chirpOf } from '../../src/echo/chirp.js';
import { INSTRUMENTS } from '../../src/echo/instruments.js';
import { compressedPeak } from '../../src/echo/peak.js';
import { steps } from '../support/physics.js';
import { between } from '../support/scenarios.js';

const BINS = 512;
const signed = (bin) => (bin < BINS / 2 ? bin : bin - BINS);

/** Two smeared echoes of nearly the same height, as two modes give. Times are in samples. */
const twoModes = fc.record({
  delay: between(70, 71),
  gap: between(5, 30),
  smear: between(0, 20),
  second: between(0.97, 1.03),
});

// The bands end at an even bin, at an odd one and at the last, and the narrowest is searched in a shorter transform.
it.each([1.4e6, 1.41e6, 1e6, 2.9e6])('finds the highest of several peaks at %d samples a second', (sampleRate) => {
  const chirp = chirpOf({ ...INSTRUMENTS['marsis-4'], sampleRate, pulseLength: 120e-6 }, BINS);
  const bandOverSampleRate = 1e6 / sampleRate;

  fc.assert(
    fc.property(twoModes, ({ delay, gap, smear, second }) => {
      const transfer = new Float64Array(2 * BINS).map((_, at) => {
        const cycles = signed(at >> 1) / BINS;
        const phase = -2 * Math.PI * cycles * (delay + (smear * cycles) / bandOverSampleRate / 2);
        const part = at % 2 === 0 ? Math.cos : Math.sin;
        return part(phase) + second * part(phase - 2 * Math.PI * cycles * gap);
      });
      const powerAt = (time) => {
        let [re, im] = [0, 0];
        for (let bin = 0; bin < BINS; bin++) {
          const angle = (2 * Math.PI * signed(bin) * time) / BINS;
          const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
          re += chirp.compressed[bin] * (transfer[2 * bin] * cos - transfer[2 * bin + 1] * sin);
          im += chirp.compressed[bin] * (transfer[2 * bin] * sin + transfer[2 * bin + 1] * cos);
        }
        return (re * re + im * im) / BINS ** 2;
      };

      const { at, value } = compressedPeak(transfer, chirp, bandOverSampleRate);
      expect(powerAt(at) / value).toBeWithin(1e-6, 1);
      expect(Math.max(...steps(65, 105, 161).map(powerAt)) / value).toBeLessThan(1 + 1e-6);
    }),
    { numRuns: 20 },
  );
});
