import type {
  ConstantNode,
  FunctionNode,
  MathJsInstance,
  MathNode,
  OperatorNode,
  ParenthesisNode,
  SymbolNode,
} from 'mathjs';
import { create, parseDependencies } from 'mathjs/number';
import { InputError, locatedAt, messageOf, quote } from '../base/errors.js';
import { checkResultField } from '../base/fields.js';
import { LIMITS } from '../base/limits.js';
import { suggest } from '../base/text.js';
import { Medium } from '../medium/medium.js';
import { ConstantProfile, uniformField } from '../medium/profiles.js';
import { DB_PER_NEPER, DEGREES_PER_RADIAN } from '../plasma/constants.js';
import { plainSuperscripts } from '../units/units.js';
import type { ClosedForm } from './equations.js';
import { LineOfSight } from './line-of-sight.js';
import { type Symbols, symbolsOf } from './symbols.js';

type Evaluator = (symbols: Symbols) => number;
type Operation = readonly [arities: readonly number[], apply: (...values: number[]) => number];

const ONE_ARGUMENT = [
  'sqrt',
  'cbrt',
  'abs',
  'sign',
  'exp',
  'log10',
  'log2',
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'sinh',
  'cosh',
  'tanh',
  'asinh',
  'acosh',
  'atanh',
  'floor',
  'ceil',
] as const;

/** All that a formula can reach. Each takes constant time, so the limit on their number is a limit on time. */
const FUNCTIONS = new Map<string, Operation>([
  ...ONE_ARGUMENT.map((name): [string, Operation] => [name, [[1], Math[name]]]),
  ...(['atan2', 'pow', 'hypot', 'min', 'max'] as const).map((name): [string, Operation] => [name, [[2], Math[name]]]),
  ['log', [[1, 2], (value, base = Math.E) => Math.log(value) / Math.log(base)]],
]);
const OPERATORS = new Map<string, Operation>([
  ['+', [[1, 2], (a, b = 0) => a + b]],
  ['-', [[1, 2], (a, b) => (b === undefined ? -a : a - b)]],
  ['*', [[2], (a, b) => a * b]],
  ['/', [[2], (a, b) => a / b]],
  ['^', [[2], Math.pow]],
]);
const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
]);

/** By the ending of a result's field: what each unit that may close a formula is worth in the field's own. */
const CLOSING_UNITS: Record<string, Record<string, number>> = {
  Deg: { deg: 1, rad: DEGREES_PER_RADIAN },
  Db: { dB: 1, Np: DB_PER_NEPER },
  Us: { us: 1, ns: 1e-3, ms: 1e3, s: 1e6 },
  Km: { km: 1, m: 1e-3 },
};
const UNIT_NAMES = Object.values(CLOSING_UNITS).flatMap(Object.keys);

function symbolNames(): string[] {
  const medium = new Medium([], new ConstantProfile(0), uniformField([0, 0, 0]), 1);
  const path = { radius: 1, ground: 0, from: 1, to: 0, angle: 0, azimuth: 0 };
  return Object.keys(symbolsOf(new LineOfSight({ medium, path, tolerance: 1 }), 1));
}

let math: MathJsInstance | undefined;

/** mathjs only parses. The tree is then built from the tables above, so nothing of mathjs's own can be called. */
function compile(tree: MathNode): Evaluator {
  const known = symbolNames();
  let operations = 0;
  const call = (name: string, table: Map<string, Operation>, nodes: MathNode[]): Evaluator => {
    const [arities, apply] = table.get(name) ?? [];
    if (!arities || !apply)
      throw new InputError(`${quote(name)} is not allowed. A formula may use ${[...table.keys()].join(' ')}.`);
    if (!arities.includes(nodes.length))
      throw new InputError(`${name} takes ${arities.join(' or ')} argument(s), not ${nodes.length}.`);
    const parts = nodes.map(build);
    return (symbols) => apply(...parts.map((part) => part(symbols)));
  };
  const build = (node: MathNode): Evaluator => {
    if (++operations > LIMITS.formulaOperations)
      throw new InputError(`it has more than ${LIMITS.formulaOperations} parts, which is the limit.`);
    if (node.type === 'ParenthesisNode') return build((node as ParenthesisNode).content);
    if (node.type === 'OperatorNode') return call((node as OperatorNode).op, OPERATORS, (node as OperatorNode).args);
    if (node.type === 'FunctionNode' && (node as FunctionNode).fn.type === 'SymbolNode')
      return call((node as FunctionNode).fn.name, FUNCTIONS, (node as FunctionNode).args);
    const name = node.type === 'SymbolNode' ? (node as SymbolNode).name : undefined;
    const constant = node.type === 'ConstantNode' ? (node as ConstantNode).value : CONSTANTS.get(name ?? '');
    if (typeof constant === 'number') return () => constant;
    if (name === undefined)
      throw new InputError('it may hold only numbers, symbols, + - * / ^ and functions such as sqrt.');
    if (UNIT_NAMES.includes(name))
      throw new InputError(`the unit ${name} may stand only at the very end. Symbols are plain SI numbers.`);
    if (!known.includes(name))
      throw new InputError(`there is no symbol ${quote(name)}. ${suggest(name, [...known, ...CONSTANTS.keys()])}`);
    return (symbols) => symbols[name as keyof Symbols];
  };
  return build(tree);
}

function parse(text: string): MathNode {
  math ??= create({ parseDependencies });
  try {
    return math.parse(text);
  } catch (error) {
    throw new InputError(`${messageOf(error)}.`);
  }
}

/**
 * The user's own formula for one field of the result. A unit at its end applies to all of it: mathjs alone would
 * read `TEC / f^2 rad` as a division by radians.
 */
export function customForm(formula: string, against: string, warnings: string[]): ClosedForm {
  checkResultField(against);
  try {
    if (formula.length > LIMITS.formulaCharacters)
      throw new InputError(`it is over ${LIMITS.formulaCharacters} characters long, which is the limit.`);
    const text = plainSuperscripts(formula).replace(/[·×]/g, '*').replace(/−/g, '-').replace(/[µμ]/g, 'u').trim();
    const closing = new RegExp(`(?:\\s*\\*\\s*|\\s+|(?<=[\\d)]))(${UNIT_NAMES.join('|')})$`).exec(text);
    const units = Object.entries(CLOSING_UNITS).find(([ending]) => against.endsWith(ending))?.[1] ?? {};
    const factor = closing ? units[closing[1]] : 1;
    if (factor === undefined) throw new InputError(`${closing?.[1]} is not a unit of ${against}.`);
    const evaluate = compile(parse(text.slice(0, closing?.index)));
    const [own, ...others] = Object.keys(units);
    if (!closing && own && own !== 'dB')
      warnings.push(
        `The formula ends in no unit, so it is read in ${own}, like ${against}. If it gives ${others.at(-1)}, end it with that.`,
      );
    return { id: 'custom', quantity: against, evaluate: (symbols) => factor * evaluate(symbols) };
  } catch (error) {
    throw locatedAt(`formula ${quote(formula)}`, error);
  }
}
