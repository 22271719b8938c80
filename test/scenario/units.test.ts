import { unit } from 'mathjs';
import { expect, it } from 'vitest';
import { parseQuantity } from '../../src/units/quantity.js';
import { DIMENSIONS } from '../../src/units/units.js';

const read = (text, dimension) => parseQuantity(text, { dimension, min: -1e30, max: 1e30 });

it.each([
  ['1.8 MHz', 'frequency', 1.8e6],
  ['1,8MHz', 'frequency', 1.8e6],
  ['1e5 cm^-3', 'density', 1e11],
  ['1.2D+5 cm⁻³', 'density', 1.2e11],
  ['1.2×10^5 /cm3', 'density', 1.2e11],
  ['10¹¹ m-3', 'density', 1e11],
  ['−50 nT', 'field', -5e-8],
  ['1.6 µT', 'field', 1.6e-6],
  ['250 μs', 'time', 250e-6],
  ['1.5 AU', 'length', 224_396_806_050],
  ['90°', 'angle', Math.PI / 2],
  ['2.15 dB', 'gain', 2.15],
  ['40 dBm', 'power', 10],
  ['2e5 1/s', 'rate', 2e5],
  [0, 'length', 0],
])('reads %s', (text, dimension, value) => {
  expect(read(text, dimension)).toBeWithin(1e-14 * Math.abs(value), value);
});

it.each([
  ['3 mi', 'length'],
  ['3 ft', 'length'],
  ['3 THz', 'frequency'],
  ['3 minutes', 'time'],
  ['3 arcmin', 'angle'],
  ['3 degC', 'temperature'],
  ['3 degF', 'temperature'],
  ['3 mm^-3', 'density'],
  ['3 Wb/m^2', 'field'],
  ['3 J/T', 'moment'],
  ['3 J/s', 'power'],
])('reads %s as the whole of mathjs does', (text, dimension) => {
  expect(read(text, dimension) / unit(text).toNumber(DIMENSIONS[dimension].base)).toBeWithin(1e-13, 1);
});

it.each([
  [400, 'length', /400 has no unit/],
  ['400 MHz', 'length', /this is a length/],
  ['50 nt', 'field', /Did you mean "nT"/],
  ['1,500 km', 'length', /thousands or decimals/],
  ['1e400 km', 'length', /must be from/],
  ['NaN km', 'length', /must be a length/],
  ['1e5 cm^3', 'density', /is not a unit of that/],
  ['2 km + 3 km', 'length', /is not a unit of that/],
  ['1 500 km', 'length', /is not a unit of that/],
])('refuses %s', (text, dimension, message) => {
  expect(() => read(text, dimension)).toThrow(message);
});
