// Rewrites a `.simd.ts` file into forms for which V8 makes quicker code. What it computes stays the same.
import ts from 'typescript';
import { parse, withChildren } from './splice.mjs';

/** V8 lifts a fixed value out of a loop only if the test comes last. Otherwise it even moves such values in, divisions and all. */
function withTestLast({ initializer, condition, incrementor, statement }) {
  const [start, test, step] = [initializer, condition, incrementor].map((part) => part && textOf(part));
  return `{ ${start ?? ''}; if (${test}) do { ${textOf(statement)} } while ((${step ? `${step}, ` : ''}${test})); }`;
}

const hasUnitStride = (node) =>
  ts.isCallExpression(node) &&
  ['gather', 'scatter', 'addTo'].includes(node.expression.getText()) &&
  node.arguments[2].getText() === '1';

function textOf(node) {
  if (ts.isForStatement(node) && node.condition) return withTestLast(node);
  const text = withChildren(node, textOf);
  // Neighbours take one load or store, by the functions that lanes.as has for them.
  return hasUnitStride(node) ? text.replace('(', 'Neighbours(') : text;
}

export const reshaped = (source) => textOf(parse(source));
