import { writeSync } from 'node:fs';
import { type Logger, pino } from 'pino';

/** Progress is redrawn this often on a terminal. In a log it comes later, and ever more seldom. */
const [REDRAW_MS, FIRST_LOG_LINE_MS] = [200, 2000];

export interface LogOptions {
  readonly quiet?: boolean;
  readonly logJson?: boolean;
}

const CLEAR_LINE = '\r\x1b[K';
const PREFIXES: Record<string, string> = { info: '', warn: 'warning: ', error: 'error: ' };

let options: LogOptions = {};
let logger: Logger | undefined;
let showsProgress = false;

/** Users' text must not steer their terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');

function toStderr(text: string): void {
  try {
    writeSync(2, text);
  } catch {
    // A closed or full standard error must not end the work.
  }
}

function write(line: string): void {
  const { level, msg } = JSON.parse(line) as { level: string; msg: string };
  endProgress();
  toStderr(options.logJson ? line : `${PREFIXES[level]}${printable(msg)}\n`);
}

function open(): Logger {
  return pino(
    { base: undefined, level: options.quiet ? 'warn' : 'info', formatters: { level: (level) => ({ level }) } },
    { write },
  );
}

const at =
  (level: 'info' | 'warn' | 'error') =>
  (message: string, fields: object = {}): void => {
    logger ??= open();
    logger[level](fields, '%s', message);
  };

export const log = { info: at('info'), warn: at('warn'), error: at('error') };

export function configureLog(chosen: LogOptions): void {
  options = chosen;
  logger = undefined;
}

export function endProgress(): void {
  if (showsProgress) toStderr(CLEAR_LINE);
  showsProgress = false;
}

/** Reports how the work goes: in place on a terminal, and every few seconds in a log. */
export function status(): (describe: (elapsedMs: number) => string, fields: object) => void {
  const inPlace = process.stderr.isTTY && !options.logJson && !options.quiet;
  const start = performance.now();
  let last = start;
  return (describe, fields) => {
    const now = performance.now();
    if (now - last < (inPlace ? REDRAW_MS : FIRST_LOG_LINE_MS + (now - start) / 10)) return;
    last = now;
    if (inPlace) toStderr(CLEAR_LINE + describe(now - start).slice(0, (process.stderr.columns || 80) - 1));
    else log.info(describe(now - start), fields);
    showsProgress = inPlace;
  };
}

/** Reports the rows done. */
export function progress(total: number): (done: number) => void {
  const report = status();
  return (done) => {
    const describe = (elapsedMs: number): string =>
      `${done} of ${total} rows (${Math.floor((100 * done) / total)}%), about ${Math.ceil(((elapsedMs / done) * (total - done)) / 1e3)} s left`;
    if (done === total) endProgress();
    else report(describe, { done, total });
  };
}
