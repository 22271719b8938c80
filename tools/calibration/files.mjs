import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { readText } from '../../src/node/disk.js';
import { SolarFluxTable } from '../../src/readers/solar-flux.js';

export const dataPath = (name) => resolve(process.env.IONOSLAB_DATA ?? '../shared/data', name);
/** The rows of a plain table that start with a digit. */
export const cellsOf = (name) =>
  readFileSync(dataPath(name), 'utf8')
    .split('\n')
    .map((line) => line.trim().split(/[\s,]+/))
    .filter(([first]) => /^\d/.test(first));
export const readSolarFlux = () => new SolarFluxTable(readText(dataPath('SW-All.csv')));

export function writeCalibrated(name, values) {
  writeFileSync(`src/medium/calibrated/${name}.json`, `${JSON.stringify(values, null, 2)}\n`);
}
