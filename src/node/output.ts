import { setImmediate } from 'node:timers/promises';
import { createContext, Script } from 'node:vm';
import { errorCode, InputError } from '../base/errors.js';
import { inputPaths } from './disk.js';
import { isSameFile, OutputFile, realPathOf } from './output-file.js';
import { stdout, type Writable } from './stdout.js';

/** The files of one run, which appear together or not at all. */
export class Outputs {
  private readonly files: OutputFile[] = [];

  get paths(): string[] {
    return this.files.map(({ path }) => path);
  }

  file(path: string): OutputFile {
    if (this.paths.some((other) => realPathOf(other) === realPathOf(path)))
      throw new InputError(`${path}: is named for two outputs. Give each its own.`);
    this.checkIsNoInput(path);
    const file = new OutputFile(path);
    this.files.push(file);
    return file;
  }

  /** `-` or no path is standard output. */
  stream(path: string | undefined): Writable {
    return path === undefined || path === '-' ? stdout : this.file(path);
  }

  /** Gives up one file, and leaves what had its name untouched. */
  drop(file: OutputFile): void {
    file.discard();
    this.files.splice(this.files.indexOf(file), 1);
  }

  /** Waits for a slow reader. One that has gone ends the run, unless files are still to be finished. */
  drain(): Promise<void> {
    return stdout.drain(this.files.length === 0);
  }

  commit(): void {
    // A row may have led to a file since the outputs were opened.
    for (const path of this.paths) this.checkIsNoInput(path);
    for (const file of this.files) file.close();
    for (const file of this.files) file.publish();
  }

  discard(): void {
    for (const file of this.files) file.discard();
  }

  private checkIsNoInput(path: string): void {
    if ([...inputPaths].some((input) => isSameFile(path, input)))
      throw new InputError(`${path}: is an input of this run, and would be lost. Choose another name.`);
  }
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs `work`, and publishes its files only if it ends well. A signal removes them, and then takes its usual course. */
export async function withOutputs<T>(
  work: (outputs: Outputs) => Promise<T>,
  onSignal?: (signal: string) => void,
): Promise<T> {
  const outputs = new Outputs();
  const release = (): void => {
    outputs.discard();
    for (const signal of SIGNALS) process.off(signal, stop);
  };
  const stop = (signal: NodeJS.Signals): void => {
    release();
    onSignal?.(signal);
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    const result = await work(outputs);
    await outputs.drain();
    outputs.commit();
    return result;
  } finally {
    release();
  }
}

/** Runs long synchronous work so that Ctrl-C breaks into it. A signal's listener would wait for its end. */
export async function interruptibly<T>(work: () => T): Promise<T> {
  const [script, context] = [new Script('work()'), createContext({ work })];
  // Node sets the listeners aside meanwhile, so a signal that has come already must reach them first. That takes a whole turn of the loop.
  await setImmediate();
  await setImmediate();
  try {
    return script.runInContext(context, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if (errorCode(error) === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') process.emit('SIGINT', 'SIGINT');
    throw error;
  }
}

const MILLISECONDS_PER_SLICE = 50;

/** The values of synchronous work, made a slice at a time. Between slices it waits for a slow reader. */
export async function* inSlices<T>(work: Iterator<T>, outputs: Outputs): AsyncGenerator<T, void> {
  for (let isDone = false; !isDone; await outputs.drain()) {
    const values: T[] = [];
    await interruptibly(() => {
      for (const end = performance.now() + MILLISECONDS_PER_SLICE; !isDone && performance.now() < end; ) {
        const next = work.next();
        if (next.done) isDone = true;
        else values.push(next.value);
      }
    });
    yield* values;
  }
}
