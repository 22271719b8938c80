import * as mathjs from 'mathjs';

interface UnitClass {
  new (value: number, unit: string): { toNumber(unit: string): number };
}

/** mathjs needs fractions only to hold the 5/9 of Fahrenheit. */
class Ratio {
  constructor(
    private readonly above: number,
    private readonly below: number,
  ) {}

  valueOf(): number {
    return this.above / this.below;
  }
}

type Binary = (a: number, b: number) => number;
const arithmetic: Record<string, Binary> = {
  addScalar: (a, b) => a + b,
  subtractScalar: (a, b) => a - b,
  multiplyScalar: (a, b) => a * b,
  divideScalar: (a, b) => a / b,
  pow: Math.pow,
};

/**
 * The Unit class of mathjs, from its factory and over plain numbers. Its stock dependencies bring matrices, big
 * numbers and typed-function with them, which would take a third of a whole run to set up.
 */
export const Unit = (mathjs as unknown as { createUnitClass(dependencies: object): UnitClass }).createUnitClass({
  ...arithmetic,
  config: { number: 'number' },
  abs: Math.abs,
  fix: Math.trunc,
  round: Math.round,
  equal: Object.is,
  isNumeric: (value: unknown) => typeof value === 'number',
  format: String,
  number: Number,
  // The one complex unit is the VAR, which no scenario takes.
  Complex: { I: Number.NaN },
  BigNumber: Number,
  Fraction: Ratio,
});
