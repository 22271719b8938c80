import { writeFileSync } from 'node:fs';
import { COLOURS } from '../../src/figures/panel.js';
import { sheet } from '../../src/figures/sheet.js';

export const DATA = { name: 'measured', colour: COLOURS.black, dots: 'alone' };
export const MODEL = { name: 'mars', colour: COLOURS.vermilion };

export const zip = (xs, ys) => xs.map((x, at) => [x, ys[at]]);
export const draw = (name, parts) =>
  writeFileSync(`docs/figures/measured-${name}.svg`, sheet({ legend: [DATA, MODEL], ...parts }).source);
