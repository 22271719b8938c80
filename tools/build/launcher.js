// Loads the command from the bytecode that the build left, which takes a third of the time of compiling it.
// Another version of Node rejects that bytecode, and compiles the source.
// The build adds a last line, to make main.js and worker.js of this.

// To import Node's modules would load all that they export, which takes longer than this.
const { readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

const [filename, cache] = ['command.cjs', 'command.cache'].map((name) => fileURLToPath(new URL(name, import.meta.url)));
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData: readFileSync(cache) });
export const entry = script.runInThisContext()(createRequire(import.meta.url), import.meta.url);
