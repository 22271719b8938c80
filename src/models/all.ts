// A line here registers the models of one file.
export * from './chapman.js';
export * from './crustal.js';
export * from './dipole.js';
export * from './exponential.js';
export * from './function.js';
export * from './gamma.js';
export * from './mars.js';
export * from './table.js';
export * from './uniform.js';
