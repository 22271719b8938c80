import ts from 'typescript';

export const parse = (source) => ts.createSourceFile('source.ts', source, ts.ScriptTarget.Latest, true);

/** A node's text, with that of each child put through `rewrite`. */
export function withChildren(node, rewrite) {
  const source = node.getSourceFile().text;
  let [text, done] = ['', ts.isSourceFile(node) ? 0 : node.getStart()];
  ts.forEachChild(node, (child) => {
    text += source.slice(done, child.getStart()) + rewrite(child);
    done = child.end;
  });
  return text + source.slice(done, node.end);
}
