// Compiles the `.simd.ts` files to WebAssembly. docs/development.md says what they may hold.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const read = (path) => readFileSync(path, 'utf8');
const FOLDER = 'src/kernels';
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
    .replace(/^(?:import|export \{) [^;]*;/gm, (line) => line.replace(/\btype /g, '').replace(".js'", "'"))
    .replaceAll('Math.sqrt(', 'f64.sqrt(')
    .replace(/^(?=(?:export )?function \w+\([^{]*: Lanes\b)/gm, '@inline ');

function sourcesOf() {
  const kernels = readdirSync(FOLDER).filter((name) => name.endsWith('.simd.ts'));
  return Object.fromEntries([
    ...kernels.map((name) => [name, asAssemblyScript(read(`${FOLDER}/${name}`))]),
    ...['lanes', 'random'].map((name) => [`${name}.ts`, read(`tools/build/${name}.as`)]),
    ['kernels.ts', "export * from './all.simd'; export { allocateFrom } from './lanes';"],
  ]);
}

async function compile(sources) {
  const { default: asc } = await import('assemblyscript/asc');
  asc.libraryFiles.vector = VECTOR_CLASS;
  const memory = ['--runtime', 'stub', '--importMemory', '--noExportMemory', '--memoryBase', '1024'];
  let binary;
  const { error, stderr } = await asc.main(
    ['kernels.ts', '--outFile', 'kernels.wasm', '-O3', '--enable', 'simd', '--noAssert', ...memory],
    { readFile: (path) => sources[path] ?? null, listFiles: () => [], writeFile: (_, written) => (binary = written) },
  );
  if (error) throw new Error(`The SIMD kernels do not compile.\n${stderr}`);
  return binary;
}

/** What a bundle defines for src/kernels/run.ts. Compiling takes seconds, so the result is kept. */
export async function simdDefinition() {
  const sources = sourcesOf();
  const inputs = [sources, read('tools/build/simd.mjs'), read('node_modules/assemblyscript/package.json')];
  const kept = `${CACHE}/${createHash('sha256').update(JSON.stringify(inputs)).digest('hex')}.wasm`;
  if (!existsSync(kept)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(kept, await compile(sources));
  }
  return { SIMD_KERNELS: JSON.stringify(readFileSync(kept, 'base64')) };
}
