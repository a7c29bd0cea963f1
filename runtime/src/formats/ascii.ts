/** Sets of ASCII characters as lookup tables, which the scans of every format share. */

export const DIGITS = '0123456789';
export const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

export const DOT = 0x2e;
export const HYPHEN = 0x2d;
export const COLON = 0x3a;
export const SLASH = 0x2f;

export type CharacterSet = Uint8Array;

export function characterSet(characters: string): CharacterSet {
  const set = new Uint8Array(128);
  for (let at = 0; at < characters.length; at++) set[characters.charCodeAt(at)] = 1;
  return set;
}

export const digits = characterSet(DIGITS);
export const hexDigits = characterSet(`${DIGITS}abcdefABCDEF`);
export const alphanumerics = characterSet(DIGITS + LETTERS);

/** The index of the first character from `start` on that is not in the set. */
export function skip(set: CharacterSet, text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code > 127 || set[code] === 0) break;
    at++;
  }
  return at;
}

/** The character code at an index, or -1 past the end: a read out of bounds would make V8 drop its optimized code. */
export function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : -1;
}

export function has(set: CharacterSet, code: number): boolean {
  return code >= 0 && code < 128 && set[code] === 1;
}
