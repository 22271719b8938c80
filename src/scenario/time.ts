import { InputError, quote } from '../base/errors.js';

export const isTimePath = (path: readonly string[] | undefined): boolean => path?.[0] === 'site' && path[1] === 'time';

const ISO =
  /^(\d{4})[-/](?:(\d\d)[-/](\d\d)|(\d{3}))(?:[T ]\s*(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d*)?))?)?\s*(?:Z|UTC|([+-]\d\d):?(\d\d))?$/i;

/** As `toISOString` and the archives write a time, on a day that every month has. */
const CANONICAL = /^[12]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])T\d\d:\d\d:\d\d\.\d{3}Z?$/;

/** Milliseconds since 1970 for an ISO 8601 time, with a month and day or a day of the year. Without a zone it is UTC. */
export function parseTime(text: string): number {
  // Most of a track's times are written so, and the engine's own parser is the quicker.
  const quick = CANONICAL.test(text) ? Date.parse(text.endsWith('Z') ? text : `${text}Z`) : Number.NaN;
  return Number.isNaN(quick) ? parseAnyTime(text) : quick;
}

function parseAnyTime(text: string): number {
  const [, year, month, day, dayOfYear, hour = 0, minute = 0, second = '0', zoneHours = '0', zoneMinutes = 0] =
    ISO.exec(text) ?? [];
  const date = new Date(Date.UTC(Number(year), Number(month ?? 1) - 1, Number(day ?? dayOfYear)));
  const seconds = Number(second.replace(',', '.'));
  const exists = date.getUTCFullYear() === Number(year) && (!month || date.getUTCMonth() + 1 === Number(month));
  if (!exists || Number(hour) > 24 || Number(minute) > 59 || seconds >= 61) {
    throw new InputError(
      `${quote(text)} is not a time that can be read one way alone. Write it as 2009-07-01T17:49:10.`,
    );
  }
  const zone = Number(zoneHours) * 60 + (zoneHours.startsWith('-') ? -1 : 1) * Number(zoneMinutes);
  return date.getTime() + Math.round(((Number(hour) * 60 + Number(minute) - zone) * 60 + seconds) * 1000);
}

/** A time in milliseconds since 1970, as a year such as 2025.5. */
export function decimalYear(time: number): number {
  const year = new Date(time).getUTCFullYear();
  const [start, end] = [year, year + 1].map((one) => Date.UTC(one, 0));
  return year + (time - start) / (end - start);
}
