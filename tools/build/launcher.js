// Loads the command from the bytecode that the build left, which takes a third of the time of compiling it.
// The build adds a last line, to make main.js and worker.js of this. An old Node must be able to parse both.
import { createRequire } from 'node:module';

// To import Node's other modules would load all that they export, which takes longer than this.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { fileURLToPath } = require('node:url');
const { Script } = require('node:vm');

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`error: ionoslab needs Node 20.19 or later, but this is Node ${process.versions.node}. Upgrade Node.`);
  process.exit(1);
}

const [filename, cache] = ['command.cjs', 'command.cache'].map((name) => fileURLToPath(new URL(name, import.meta.url)));

// V8 accepts the bytecode of some other builds of Node, and then crashes on it (nodejs/node issue 62781).
// So the cache opens with a description of the build that made it, and any other build compiles the source.
const maker = Buffer.from(JSON.stringify([process.platform, process.arch, process.versions, process.config]));
const saved = existsSync(cache) ? readFileSync(cache) : Buffer.alloc(0);
const cachedData = maker.equals(saved.subarray(0, maker.length)) ? saved.subarray(maker.length) : undefined;

export const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
export const entry = script.runInThisContext()(require, import.meta.url);
export const saveBytecode = () => writeFileSync(cache, Buffer.concat([maker, script.createCachedData()]));
