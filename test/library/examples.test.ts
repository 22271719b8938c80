import ts from 'typescript';
import { expect, it } from 'vitest';
import { printedBy } from '../support/command.js';

const ENTRIES = ['src/index.ts', 'src/node/index.ts'];
// The classic rule finds no packages, whose types would take longer to read than ours.
const program = ts.createProgram(ENTRIES, {
  moduleResolution: ts.ModuleResolutionKind.Classic,
  noLib: true,
  types: [],
});
const checker = program.getTypeChecker();
const isInternal = (symbol) => symbol.getJsDocTags().some(({ name }) => name === 'internal');

/** What an editor shows for each export, and for each public method of a scenario. */
const symbols = ENTRIES.flatMap((entry) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))),
)
  .map((symbol) => checker.getAliasedSymbol(symbol))
  .flatMap((symbol) => [
    symbol,
    ...[...(symbol.members?.values() ?? [])].filter(({ flags }) => flags & ts.SymbolFlags.Method),
  ])
  .filter((symbol) => !isInternal(symbol));
const runnable = symbols.filter(({ name, flags }) => flags & ts.SymbolFlags.Value && name !== 'Scenario');

it('explains every export', () => {
  expect(runnable.map(({ name }) => name)).toEqual(expect.arrayContaining(['propagate', 'loadTrack', 'with']));
  const bare = symbols.filter((symbol) => symbol.getDocumentationComment(checker).length === 0);
  expect(bare.map(({ name }) => name)).toEqual([]);
});

it("prints what each export's example says", () => {
  const examples = runnable.map((symbol) => {
    const tag = symbol.getJsDocTags().find(({ name }) => name === 'example');
    expect(tag, symbol.name).toBeDefined();
    return ts.displayPartsToString(tag.text);
  });
  const input = `
    for (const name of ['ionoslab', 'ionoslab/node', 'rxjs']) Object.assign(globalThis, await import(name));
    ${examples.map((code) => `{ ${code}\n}`).join('\n')}`;
  const printed = printedBy(input);
  const promised = examples.flatMap((code) =>
    Array.from(code.matchAll(/console\.log\(.*\); \/\/ (.*)/g), ([, line]) => line),
  );
  expect(printed.trimEnd().split('\n')).toEqual(promised);
});
