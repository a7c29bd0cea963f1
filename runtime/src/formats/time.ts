/** Dates, times and durations of RFC 3339 (section 5.6 and appendix A). */
import { COLON, codeAt, DOT, digits, HYPHEN, skip } from './ascii.js';

const PLUS = 0x2b;
const LOWER_CASE_BIT = 0x20;
const MINUTES_A_DAY = 24 * 60;
/** Above the range of every field, so that one comparison refuses both a non-digit and a value that is too large. */
const NOT_A_NUMBER = 1000;

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 0x30;
  const ones = text.charCodeAt(at + 1) - 0x30;
  return tens >>> 0 > 9 || ones >>> 0 > 9 ? NOT_A_NUMBER : tens * 10 + ones;
}

function daysIn(month: number, year: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

function startsWithDate(text: string): boolean {
  if (text.charCodeAt(4) !== HYPHEN || text.charCodeAt(7) !== HYPHEN) return false;
  const century = twoDigits(text, 0);
  const year = twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  if (century > 99 || year > 99 || month < 1 || month > 12 || day < 1) return false;
  return day <= 28 || day <= daysIn(month, century * 100 + year);
}

/** The minutes east of UTC of the offset that ends the text. */
function offsetAt(text: string, at: number): number | undefined {
  const sign = codeAt(text, at);
  if (at + 1 === text.length) return (sign | LOWER_CASE_BIT) === 0x7a ? 0 : undefined;
  if (at + 6 !== text.length || (sign !== PLUS && sign !== HYPHEN) || text.charCodeAt(at + 3) !== COLON)
    return undefined;
  const hours = twoDigits(text, at + 1);
  const minutes = twoDigits(text, at + 4);
  if (hours > 23 || minutes > 59) return undefined;
  return sign === PLUS ? hours * 60 + minutes : 0 - hours * 60 - minutes;
}

function endsWithTime(text: string, start: number): boolean {
  if (text.charCodeAt(start + 2) !== COLON || text.charCodeAt(start + 5) !== COLON) return false;
  const hour = twoDigits(text, start);
  const minute = twoDigits(text, start + 3);
  const second = twoDigits(text, start + 6);
  if (hour > 23 || minute > 59 || second > 60) return false;
  let end = start + 8;
  if (text.charCodeAt(end) === DOT) {
    end = skip(digits, text, end + 1);
    if (end === start + 9) return false;
  }
  const offset = offsetAt(text, end);
  if (offset === undefined) return false;
  // A leap second falls in the last minute of a UTC day.
  return second < 60 || (hour * 60 + minute - offset + MINUTES_A_DAY) % MINUTES_A_DAY === MINUTES_A_DAY - 1;
}

export function isDate(text: string): boolean {
  return text.length === 10 && startsWithDate(text);
}

export function isTime(text: string): boolean {
  return text.length >= 9 && endsWithTime(text, 0);
}

export function isDateTime(text: string): boolean {
  return (
    text.length >= 20 &&
    (text.charCodeAt(10) | LOWER_CASE_BIT) === 0x74 &&
    startsWithDate(text) &&
    endsWithTime(text, 11)
  );
}

/** The units of a run such as `1Y2M`, or undefined if it is no such run of at most three. */
function unitsOf(run: string): string | undefined {
  let units = '';
  for (let at = 0; at < run.length; ) {
    const end = skip(digits, run, at);
    if (end === at || end === run.length || units.length === 3) return undefined;
    units += run[end];
    at = end + 1;
  }
  return units;
}

/** The grammar leaves no unit out between two others, and weeks stand alone. */
export function isDuration(text: string): boolean {
  if (text.length < 3 || text[0] !== 'P') return false;
  const split = text.indexOf('T');
  const date = unitsOf(split < 0 ? text.slice(1) : text.slice(1, split));
  if (date === undefined) return false;
  if (split < 0) return date === 'W' || 'YMD'.includes(date);
  const time = unitsOf(text.slice(split + 1));
  return time !== undefined && time !== '' && 'YMD'.includes(date) && 'HMS'.includes(time);
}
