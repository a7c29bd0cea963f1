import { bytes, insertions, putByte, putRaw, reserve } from './output';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** From this length on, native code is faster than a loop over characters. */
const LONG = 96;

/** The letter after the backslash, for each ASCII character that has a short escape. */
const escapeLetters = new Uint8Array(0x80);
for (const [character, letter] of ['""', '\\\\', '\bb', '\ff', '\nn', '\rr', '\tt'] as Iterable<string>) {
  escapeLetters[(character as string).charCodeAt(0)] = (letter as string).charCodeAt(0);
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON escapes exactly these
const MAY_NEED_ESCAPE = /["\\\x00-\x1f\ud800-\udfff]/;

export function putKey(key: string, at: number): number {
  return putByte(putString(key, putByte(at, 0x2c)), 0x3a);
}

export function putString(text: unknown, at: number): number {
  if (typeof text !== 'string') return 0;
  const { length } = text;
  if (length >= LONG) return putLongString(text, at);
  reserve(at + length * 3);
  const out = bytes;
  out[at] = QUOTE;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x20 || code > 0x7f || code === QUOTE || code === BACKSLASH) return putRest(text, index, at);
    out[at + index + 1] = code;
  }
  out[at + length + 1] = QUOTE;
  return at + length + 2;
}

/** Goes on with a string that began at `start`, from its first character that is not plain ASCII. */
function putRest(text: string, from: number, start: number): number {
  const out = bytes;
  const asText = insertions !== undefined;
  let at = start + from + 1;
  for (let index = from; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x80) {
      const letter = escapeLetters[code] as number;
      if (letter !== 0) out[at++] = BACKSLASH;
      else if (code < 0x20) return putRaw(JSON.stringify(text), start);
      out[at++] = letter || code;
    } else if (asText) {
      if (code > 0xff) return putLongString(text, start);
      out[at++] = code;
    } else if (code < 0x800) {
      out[at++] = 0xc0 | (code >> 6);
      out[at++] = 0x80 | (code & 0x3f);
    } else if (code < 0xd800 || code > 0xdfff) {
      out[at++] = 0xe0 | (code >> 12);
      out[at++] = 0x80 | ((code >> 6) & 0x3f);
      out[at++] = 0x80 | (code & 0x3f);
    } else {
      const point = text.codePointAt(index++) as number;
      if (point <= 0xffff) return putRaw(JSON.stringify(text), start);
      out[at++] = 0xf0 | (point >> 18);
      out[at++] = 0x80 | ((point >> 12) & 0x3f);
      out[at++] = 0x80 | ((point >> 6) & 0x3f);
      out[at++] = 0x80 | (point & 0x3f);
    }
  }
  out[at] = QUOTE;
  return at + 1;
}

function putLongString(text: string, at: number): number {
  if (MAY_NEED_ESCAPE.test(text)) return putRaw(JSON.stringify(text), at);
  return putByte(putRaw(text, putByte(at, QUOTE)), QUOTE);
}
