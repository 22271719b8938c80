// A thread that runs the built command again and again, which saves each test the start of a process.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import v8 from 'node:v8';
import { Script } from 'node:vm';
import { workerData } from 'node:worker_threads';

const { launcher, port, answered } = workerData;
let printed;

const { writeSync } = fs;
fs.writeSync = (descriptor, data, ...rest) =>
  descriptor === 2 ? printed.stderr.push(Buffer.from(data)) : writeSync(descriptor, data, ...rest);
for (const stream of ['stdout', 'stderr']) {
  process[stream].write = (data, done) => {
    printed[stream].push(Buffer.from(data));
    if (done) queueMicrotask(done);
    return true;
  };
}
// V8's flags belong to the whole process, which the tests share.
v8.setFlagsFromString = () => {};

const url = pathToFileURL(launcher);
const script = new Script(fs.readFileSync(new URL('command.cjs', url), 'utf8'));
const { main } = await script.runInThisContext()(createRequire(url), url.href).loadCommand();

port.on('message', async (args) => {
  printed = { stdout: [], stderr: [] };
  process.exitCode = 0;
  await main(args);
  const [stdout, stderr] = [printed.stdout, printed.stderr].map((parts) => Buffer.concat(parts).toString());
  port.postMessage({ status: process.exitCode, stdout, stderr });
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
});
