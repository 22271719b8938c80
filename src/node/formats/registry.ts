import { extname } from 'node:path';
import { InputError } from '../../base/errors.js';
import * as all from './all.js';
import type { EchoLayout, Format, RowLayout } from './format.js';

const FORMATS: Readonly<Record<string, Format>> = { ...all };
const namesWith = (use: 'rows' | 'echoes'): string[] => Object.keys(FORMATS).filter((name) => FORMATS[name][use]);

export const ROW_FORMATS = namesWith('rows');
export const ECHO_FORMATS = namesWith('echoes');

export const rowLayout = (name: string): RowLayout => FORMATS[name].rows as RowLayout;
export const echoLayout = (name: string): EchoLayout => FORMATS[name].echoes as EchoLayout;

/** Which of these formats a file's ending implies. */
export const formatOfEnding = (ending: string, among: readonly string[]): string | undefined =>
  among.find((name) => FORMATS[name].endings.includes(ending.slice(1)));

/** The format that was asked for, or else the one that the file's name implies. */
export function rowFormatOf(path: string | undefined, asked: string | undefined, fallback: string): string {
  const implied = formatOfEnding(
    extname(path ?? '')
      .toLowerCase()
      .replace('jsonl', 'ndjson'),
    ROW_FORMATS,
  );
  if (asked && implied && asked !== implied)
    throw new InputError(`${path}: its name says ${implied}, but --format says ${asked}.`);
  return asked ?? implied ?? fallback;
}
