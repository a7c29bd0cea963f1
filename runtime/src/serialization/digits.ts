/** Numbers are written three digits at a time, from tables of little-endian words. */
import { Char } from './characters';
import { words } from './output';

/** "007" for 7. */
const padded = new Int32Array(1000);
/** "7" for 7, with its length in the top byte. */
const leading = new Int32Array(1000);
/** How much of ".250" is left without its trailing zeros. */
const fractionLengths = new Uint8Array(1000);

for (let value = 0; value < 1000; value++) {
  const word = 0x303030 | (value / 100) | (((value / 10) % 10) << 8) | ((value % 10) << 16);
  const length = value < 10 ? 1 : value < 100 ? 2 : 3;
  padded[value] = word;
  leading[value] = (word >> (8 * (3 - length))) | (length << 24);
  fractionLengths[value] = value === 0 ? 0 : value % 100 === 0 ? 2 : value % 10 === 0 ? 3 : 4;
}

/** Takes a 32-bit integer that is not negative. */
export function putInteger(value: number, at: number): number {
  if (value >= 1000) return putThousands(value, at);
  const word = leading[value] as number;
  words.setInt32(at, word, true);
  return (at + (word >> 24)) | 0;
}

function putThousands(value: number, start: number): number {
  const thousands = (value / 1000) | 0;
  const at = putInteger(thousands, start);
  words.setInt32(at, padded[(value - thousands * 1000) | 0] as number, true);
  return (at + 3) | 0;
}

export function putThousandths(thousandths: number, at: number): number {
  const whole = (thousandths / 1000) | 0;
  const fraction = (thousandths - whole * 1000) | 0;
  const point = putInteger(whole, at);
  words.setInt32(point, ((padded[fraction] as number) << 8) | Char.Point, true);
  return (point + (fractionLengths[fraction] as number)) | 0;
}

/** Writes a number below 1,000 as two or three digits, and a separator after them. */
export function putPart(value: number, at: number, digits: 2 | 3, separator: Char): number {
  words.setInt32(at, ((padded[value] as number) >> (8 * (3 - digits))) | (separator << (8 * digits)), true);
  return (at + digits + 1) | 0;
}
