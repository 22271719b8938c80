// Compiles the `.simd.ts` files to WebAssembly. docs/development.md says what they may hold.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const read = (path) => readFileSync(path, 'utf8');
const CACHE = 'node_modules/.cache/ionoslab';

/** The compiler looks for a vector's operators on this class of its library, which has none of its own. */
const OPERATORS = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '/': 'div',
  '<': 'lt',
  '>': 'gt',
  '>=': 'ge',
  '==': 'eq',
  '!=': 'ne',
};
const VECTOR_CLASS = `@final @unmanaged export abstract class V128 {
  @inline @operator.prefix("-") static neg(a: v128): v128 { return f64x2.neg(a); }
  ${Object.entries(OPERATORS)
    .map(
      ([sign, name]) =>
        `@inline @operator("${sign}") static ${name}(a: v128, b: v128): v128 { return f64x2.${name}(a, b); }`,
    )
    .join('\n')}
}`;

/**
 * AssemblyScript's imports have no `type` and no ending, and only its own root makes a constant of a constant. A call spills
 * every vector, so those that take or give one are inlined.
 */
const asAssemblyScript = (source) =>
  source
    .replace(/^import [^;]*;/gm, (line) => line.replace(/\btype /g, '').replace(".js'", "'"))
    .replaceAll('Math.sqrt(', 'f64.sqrt(')
    .replace(/^(?=(?:export )?function \w+\([^{]*: Lanes\b)/gm, '@inline ');

/** Each function that some file hands to `accelerated`, and every file that those import. */
function sourcesOf() {
  const paths = readdirSync('src', { recursive: true }).map((name) => `src/${name.replaceAll('\\', '/')}`);
  const texts = new Map(paths.filter((path) => path.endsWith('.ts')).map((path) => [path, read(path)]));
  const kernels = [...[...texts.values()].join().matchAll(/= accelerated\(\s*\{ (\w+) \}/g)].map(([, name]) => name);
  const sources = Object.fromEntries(
    ['lanes', 'random'].map((name) => [`src/base/${name}.ts`, read(`tools/build/${name}.as`)]),
  );
  const add = (path) => {
    if (sources[path]) return;
    sources[path] = asAssemblyScript(texts.get(path));
    for (const [, target] of sources[path].matchAll(/from '(.+)';/g))
      add(new URL(`${target}.ts`, `file:///${path}`).pathname.slice(1));
  };
  const exports = kernels.map((name) => {
    const [path] = [...texts].find(([path, text]) => path.endsWith('.simd.ts') && text.includes(`function ${name}(`));
    add(path);
    return `export { ${name} } from './${path.slice(0, -'.ts'.length)}';`;
  });
  return { ...sources, 'kernels.ts': exports.join('\n') };
}

async function compileToText(sources) {
  const { default: asc } = await import('assemblyscript/asc');
  const { reshaped } = await import('./reshape.mjs');
  const readFile = (path) =>
    (sources[path] && path.endsWith('.simd.ts') ? reshaped(sources[path]) : sources[path]) ?? null;
  asc.libraryFiles.vector = VECTOR_CLASS;
  const memory = ['--runtime', 'stub', '--importMemory', '--noExportMemory', '--memoryBase', '1024'];
  let text;
  const { error, stderr } = await asc.main(
    ['kernels.ts', '--textFile', 'kernels.wat', '-O3', '--enable', 'simd', '--noAssert', ...memory],
    { readFile, listFiles: () => [], writeFile: (_, written) => (text = written) },
  );
  if (error) throw new Error(`The SIMD kernels do not compile.\n${stderr}`);
  return text;
}

/** Two shortcuts that neither the compiler nor V8 takes, though addresses are a third of a kernel's instructions. */
const withShortcuts = (text) =>
  text
    // ((index + k) << shift) + array is the address of the index plus an offset, which costs a load nothing.
    .replace(
      /i32\.const (\d+)\s+i32\.add\s+(i32\.const (\d)\s+i32\.shl\s+i32\.add)/g,
      (_, k, address, shift) => `${address} i32.const ${k << shift} i32.add`,
    )
    .replace(/f64\.load( offset=\d+)?\s+f64x2\.splat/g, 'v128.load64_splat$1');

async function compile(sources) {
  const text = withShortcuts(await compileToText(sources));
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const { SIMD128, MutableGlobals, SignExt, NontrappingFPToInt, BulkMemory } = binaryen.Features;
  binaryen.setLowMemoryUnused(true);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  // Large enough to take in a slab's wave matrix. Any more, and a short job loses what a long one gains.
  binaryen.setFlexibleInlineMaxSize(350);
  // So that a profile shows the functions' names.
  binaryen.setDebugInfo(true);
  const module = binaryen.parseText(text);
  module.setFeatures(SIMD128 | MutableGlobals | SignExt | NontrappingFPToInt | BulkMemory);
  module.optimize();
  return module.emitBinary();
}

/** What a bundle defines for src/base/accelerated.ts. Compiling takes seconds, so the result is kept. */
export async function simdDefinition() {
  const sources = sourcesOf();
  const tools = ['simd', 'reshape', 'splice'].map((name) => read(`tools/build/${name}.mjs`));
  const inputs = [sources, tools, read('node_modules/assemblyscript/package.json')];
  const kept = `${CACHE}/${createHash('sha256').update(JSON.stringify(inputs)).digest('hex')}.wasm`;
  if (!existsSync(kept)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(kept, await compile(sources));
  }
  return { SIMD_KERNELS: JSON.stringify(readFileSync(kept, 'base64')) };
}
