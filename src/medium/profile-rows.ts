import { linspace } from '../base/search.js';
import type { Medium } from './medium.js';

export interface ProfileRow {
  readonly altitudeKm: number;
  readonly densityPerM3: number;
  readonly collisionsPerS: number;
  readonly eastNt: number;
  readonly northNt: number;
  readonly upNt: number;
}

const inNanotesla = (tesla: number): number => Number((tesla * 1e9).toPrecision(15));

export function profileRow(medium: Medium, altitude: number): ProfileRow {
  const field = medium.field.at(altitude);
  return {
    altitudeKm: altitude / 1e3,
    densityPerM3: medium.density(altitude),
    collisionsPerS: medium.collisionRate(altitude),
    eastNt: inNanotesla(field[0]),
    northNt: inNanotesla(field[1]),
    upNt: inNanotesla(field[2]),
  };
}

/** Round altitudes from one end of the path to the other, with the medium's own breakpoints so that no thin layer is missed. */
export function profileAltitudes({ top, bottom, breakpoints }: Medium, atLeast: number): number[] {
  const decade = 10 ** Math.floor(Math.log10((top - bottom) / atLeast));
  const step = decade * ([5, 2].find((factor) => factor * decade * atLeast <= top - bottom) ?? 1);
  const [first, last] = [Math.ceil(bottom / step), Math.floor(top / step)];
  const round = linspace(first, last, last - first + 1).map((index) => Math.round(index) * step);
  return [...new Set([...round, ...breakpoints])].sort((a, b) => a - b);
}
