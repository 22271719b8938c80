import { resolve } from 'node:path';
import { expect } from 'vitest';
import { workspace } from '../support/command.js';
import { itWith, python } from '../support/machine.js';

const ECHO = ['echo', 'sharad', '--set', 'radar.instrument=sharad-raw'];
const noiseAt = (kelvin) => ['--set', `noise={model: temperature, temperature: ${kelvin} K}`];

for (const [zenith, flags] of [
  [0, []],
  [60, ['--bits', '8', '--common-window']],
]) {
  itWith(python)(
    `the manual's autofocus finds the TEC within 5% at a focused SNR of 20 dB, ${zenith}° from the Sun`,
    () => {
      const { json, succeed, exec } = workspace({ 'track.csv': `altitude (km)\n${'300\n'.repeat(20)}` });
      const day = [...ECHO, '--set', `site.solarZenithAngle=${zenith} deg`];
      const { snrDb, peakLossDb, signalLossDb } = json(...day, ...noiseAt(1)).surface;
      const kelvin = 10 ** ((snrDb + peakLossDb - signalLossDb - 20) / 10);
      succeed(...day, ...noiseAt(kelvin), ...flags, '--track', 'track.csv', '--out', 'a');
      const { stdout, stderr } = exec(python, resolve('docs/autofocus.py'), 'a');
      const [, count, worst] = /^(\d+) estimates.*worst (.*)%/.exec(stdout) ?? [];
      expect(count, stderr).toBe('20');
      expect(Number(worst)).toBeLessThan(5);
    },
  );
}
