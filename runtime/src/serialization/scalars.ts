import { Char } from './characters';
import { putInteger, putPart, putThousandths } from './digits';
import { isDate } from './fit';
import { put8, putByte } from './output';
import { putAscii, putString } from './strings';

const DAY = 86_400_000;
const YEAR_10000 = 253_402_300_800_000;

const NULL = doubleOf('null');
const TRUE = doubleOf('true');
const FALSE = doubleOf('false');

function doubleOf(text: string): number {
  return Buffer.from(text.padEnd(8)).readDoubleLE();
}

export function putNull(at: number): number {
  return put8(at, 4, NULL);
}

export function putBoolean(value: unknown, at: number): number {
  if (value === true) return put8(at, 4, TRUE);
  return value === false ? put8(at, 5, FALSE) : 0;
}

export function putNumber(value: unknown, at: number): number {
  if (typeof value !== 'number') return 0;
  return (value | 0) === value && value >= 0 ? putInteger(value | 0, at) : putDecimal(value, at);
}

function putDecimal(value: number, at: number): number {
  const size = Math.abs(value);
  const thousandths = (size * 1000 + 0.5) | 0;
  // A decimal this short that reads back as the same number is also its shortest form.
  if (thousandths / 1000 !== size) return Number.isFinite(value) ? putAscii(`${value}`, at) : 0;
  return putThousandths(thousandths, value < 0 ? putByte(at, Char.Minus) : at);
}

/** toISOString() is ten times slower than this arithmetic. */
export function putDate(value: unknown, at: number): number {
  if (!isDate(value) || value.toISOString !== Date.prototype.toISOString) return 0;
  const time = value.getTime();
  if (!(time >= 0 && time < YEAR_10000)) return 0;
  const days = Math.floor(time / DAY);
  const milliseconds = (time - days * DAY) | 0;
  let end = putDay(days | 0, putByte(at, Char.Quote));
  end = putPart((milliseconds / 3_600_000) | 0, end, 2, Char.Colon);
  end = putPart(((milliseconds / 60_000) | 0) % 60, end, 2, Char.Colon);
  end = putPart(((milliseconds / 1000) | 0) % 60, end, 2, Char.Point);
  end = putPart(milliseconds % 1000, end, 3, Char.Z);
  return putByte(end, Char.Quote);
}

/** Counts in eras of 400 years, and in years that start in March, so that a leap day comes last. */
function putDay(daysSince1970: number, at: number): number {
  const days = daysSince1970 + 719_468;
  const era = (days / 146_097) | 0;
  const dayOfEra = days - era * 146_097;
  const leapDays = ((dayOfEra / 1460) | 0) - ((dayOfEra / 36_524) | 0) + ((dayOfEra / 146_096) | 0);
  const yearOfEra = ((dayOfEra - leapDays) / 365) | 0;
  const dayOfYear = dayOfEra - (365 * yearOfEra + (yearOfEra >> 2) - ((yearOfEra / 100) | 0));
  const sinceMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const year = era * 400 + yearOfEra + (sinceMarch >= 10 ? 1 : 0);
  const month = ((sinceMarch + 2) % 12) + 1;
  const day = dayOfYear - (((153 * sinceMarch + 2) / 5) | 0) + 1;
  const monthAt = putByte(putInteger(year, at), Char.Minus);
  return putPart(day, putPart(month, monthAt, 2, Char.Minus), 2, Char.T);
}

/** Writes a value of any kind that has no fields to cut. */
export function putScalar(value: unknown, at: number): number {
  switch (typeof value) {
    case 'string':
      return putString(value, at);
    case 'number':
      return putNumber(value, at);
    case 'boolean':
      return putBoolean(value, at);
    case 'bigint':
      return putString(value.toString(), at);
    default:
      return value === null ? putNull(at) : putDate(value, at);
  }
}
