import { create, erfDependencies } from 'mathjs/number';

const mathjs = create({ erfDependencies });

export const erf = (x: number): number => mathjs.erf(x);
