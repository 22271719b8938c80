import { create, erfDependencies, type MathJsInstance } from 'mathjs/number';

let mathjs: MathJsInstance | undefined;

export function erf(x: number): number {
  mathjs ??= create({ erfDependencies });
  return mathjs.erf(x);
}
