import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { MessageChannel, receiveMessageOnPort, SHARE_ENV, Worker } from 'node:worker_threads';
import { expect, onTestFinished } from 'vitest';

export const MAIN = resolve('dist/cli/main.js');
export const example = (name) => resolve('scenarios', name.includes('.') ? name : `${name}.yaml`);
export const reference = (name) => resolve('test/reference', `${name}.yaml`);

const HOST = resolve('test/support/host.mjs');
/** Only a command that hangs takes this long. */
const LONGEST_WAIT_MS = 170_000;
let host = null;

function startHost() {
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { launcher: MAIN, port: port2, answered };
  new Worker(HOST, { workerData, transferList: [port2], env: SHARE_ENV, execArgv: [] }).unref();
  return { port: port1, answered };
}

/** Gives what `spawnSync` would. Pipes, signals and limits need a process of their own, from `start` or `shell`. */
function runInHost(folder, args) {
  host ??= startHost();
  const { port, answered } = host;
  const home = process.cwd();
  process.chdir(folder);
  Atomics.store(answered, 0, 0);
  port.postMessage(args.map(String));
  const outcome = Atomics.wait(answered, 0, 0, LONGEST_WAIT_MS);
  process.chdir(home);
  if (outcome !== 'timed-out') return receiveMessageOnPort(port).message;
  host = null;
  throw new Error(`ionoslab ${args.join(' ')} did not end.`);
}

/** These need the shell only to part their words. */
const PLAIN_COMMANDS = /^(?:ionoslab (?:"[^"\n]*"|'[^'\n]*'|[^"'|<>&;\\\n])*(?:\n|$))+$/;

/** A folder for one test, in which the command runs. Objects are saved as JSON. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'ionoslab-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) =>
    writeFileSync(
      path(name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  for (const [name, content] of Object.entries(files)) write(name, content);
  const exec = (program, ...args) => spawnSync(program, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const run = (...args) => runInHost(folder, args);
  /** Runs a line of bash, in which `ionoslab` is the command. */
  const shell = (line) => exec('bash', '-c', `ionoslab() { "${process.execPath}" "${MAIN}" "$@"; }; ${line}`);
  const succeed = (...args) => {
    const outcome = run(...args);
    expect(outcome.status, outcome.stderr).toBe(0);
    return outcome;
  };
  return {
    folder,
    path,
    write,
    exec,
    run,
    succeed,
    json: (...args) => JSON.parse(succeed(...args, '--json').stdout),
    /** The one line with which bad input is refused. */
    refusal(...args) {
      const { status, stdout, stderr } = run(...args);
      expect({ status, stdout }, stderr).toEqual({ status: 2, stdout: '' });
      expect(stderr.trimEnd().split('\n')).toHaveLength(1);
      return stderr;
    },
    start: (...args) => spawn(process.execPath, [MAIN, ...args], { cwd: folder }),
    shell,
    /** Runs lines as a user would type them, until one fails. */
    typed(script) {
      if (!PLAIN_COMMANDS.test(script)) return shell(`set -e\n${script}`);
      const all = { status: 0, stdout: '', stderr: '' };
      for (const line of script.match(/^.+$/gm)) {
        const { status, stdout, stderr } = run(...shell(`printf '%s\\0' ${line}`).stdout.split('\0').slice(1, -1));
        Object.assign(all, { status, stdout: all.stdout + stdout, stderr: all.stderr + stderr });
        if (status !== 0) break;
      }
      return all;
    },
    bytes: (name) => readFileSync(path(name)),
    text: (name) => readFileSync(path(name), 'utf8'),
    list: () => readdirSync(folder).sort(),
  };
}

export const ndjson = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** What a user's module prints. It keeps the tests' environment, which bars the real cache and server. */
export const printedBy = (input) =>
  execFileSync(process.execPath, ['--input-type=module'], {
    input,
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0' },
  });
