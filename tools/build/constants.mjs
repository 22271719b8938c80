// Writes each numeric constant's value where it is used. A bundle makes variables of them, which V8 must load and check each time.
import { readFileSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import ts from 'typescript';
import { parse, withChildren } from './splice.mjs';

const NUMBER_OR_MATH = /\bMath\.\w+|\b\d[\d_.]*(?:e[+-]?\d+)?/g;

/** Only arithmetic on numbers and on earlier constants has one. */
function numberOf(expression, constants) {
  const text = expression.getText();
  const others = text.replace(NUMBER_OR_MATH, '').match(/[^\s()*/+-]+/g) ?? [];
  if (!others.every((name) => constants.has(name))) return undefined;
  return new Function(...constants.keys(), `return ${text}`)(...constants.values());
}

/** The numbers that a module names in capitals, with those that it imports. */
function constantsOf(file, folder) {
  const constants = new Map();
  for (const { moduleSpecifier, importClause, declarationList } of file.statements) {
    if (importClause?.namedBindings?.elements && /^\..*\.js$/.test(moduleSpecifier.text)) {
      const theirs = moduleAt(resolve(folder, moduleSpecifier.text.replace(/js$/, 'ts'))).constants;
      for (const { name, propertyName = name } of importClause.namedBindings.elements)
        if (theirs.has(propertyName.text)) constants.set(name.text, theirs.get(propertyName.text));
    }
    if (!(declarationList?.flags & ts.NodeFlags.Const)) continue;
    for (const { name, initializer } of declarationList.declarations) {
      const value = /^[A-Z][A-Z\d_]*$/.test(name.text) && initializer && numberOf(initializer, constants);
      if (Number.isFinite(value) && !Object.is(value, -0)) constants.set(name.text, value);
    }
  }
  return constants;
}

const isLocalName = ({ parent }) =>
  ts.isParameter(parent) ||
  ts.isBindingElement(parent) ||
  (ts.isVariableDeclaration(parent) && !ts.isSourceFile(parent.parent.parent.parent));

function folded(file, constants, path) {
  function textOf(node) {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isTypeQueryNode(node)) return node.getText();
    if (!ts.isIdentifier(node) || !constants.has(node.text)) return withChildren(node, textOf);
    if (node.parent.name === node && isLocalName(node))
      throw new Error(`${path}: a local ${node.text} hides the constant of that name. Rename it.`);
    return [node.parent.name, node.parent.propertyName].includes(node) ? node.text : `(${constants.get(node.text)})`;
  }
  return textOf(file);
}

const modules = new Map();

function moduleAt(path) {
  if (!modules.has(path)) {
    const file = parse(readFileSync(path, 'utf8'));
    const constants = constantsOf(file, dirname(path));
    modules.set(path, { constants, contents: folded(file, constants, path) });
  }
  return modules.get(path);
}

/** An esbuild plugin, for the TypeScript files under one folder. */
export const foldConstants = (folder) => ({
  name: 'fold constants',
  setup: (build) =>
    build.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      path.startsWith(resolve(folder) + sep) ? { contents: moduleAt(path).contents, loader: 'ts' } : undefined,
    ),
});
