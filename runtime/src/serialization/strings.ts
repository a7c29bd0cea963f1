import { Char, escapes, Length, needsEscape } from './characters';
import { asText, bytes, putByte, putRaw, putWide, room, words } from './output';
import { escapeWide } from './wide-text';

const BEYOND_LATIN1 = /[\u0100-\uffff]/;

export function putKey(key: string, at: number): number {
  return putByte(putString(key, at), Char.Colon);
}

/** Plain ASCII goes four characters at a time. */
export function putString(text: unknown, start: number): number {
  if (typeof text !== 'string') return 0;
  const { length } = text;
  if (length >= Length.Long) return putLongString(text, start);
  const at = (start + 1) | 0;
  words.setUint8(start, Char.Quote);
  let index = 0;
  for (; index + 3 < length; index += 4) {
    const a = text.charCodeAt(index);
    const b = text.charCodeAt(index + 1);
    const c = text.charCodeAt(index + 2);
    const d = text.charCodeAt(index + 3);
    const word = a | (b << 8) | (c << 16) | (d << 24);
    // This is needsEscape for ASCII. V8 does not always inline a call here, and that costs a tenth of the speed.
    const borrows =
      (word - 0x20202020) | 0 | (((word ^ 0x22222222) - 0x01010101) | 0) | (((word ^ 0x5c5c5c5c) - 0x01010101) | 0);
    if ((a | b | c | d) > 0x7f || (borrows & 0x80808080) !== 0) return putRest(text, index, at + index);
    words.setInt32((at + index) | 0, word, true);
  }
  for (; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f || code < Char.Space || code === Char.Quote || code === Char.Backslash) {
      return putRest(text, index, at + index);
    }
    words.setUint8((at + index) | 0, code);
  }
  words.setUint8((at + length) | 0, Char.Quote);
  return (at + length + 1) | 0;
}

/** Writes any characters from `from` on, and the closing quote. */
function putRest(text: string, from: number, start: number): number {
  let at = start;
  for (let index = from; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x80) {
      if (code >= Char.Space && code !== Char.Quote && code !== Char.Backslash) bytes[at++] = code;
      else at = putAscii(escapes[code] as string, at);
    } else if ((code & 0xf800) === 0xd800) {
      const point = text.codePointAt(index) as number;
      at =
        point > 0xffff ? putPair(point, code, text.charCodeAt(++index), at) : putAscii(`\\u${code.toString(16)}`, at);
    } else if (asText) {
      if (code > 0xff) putWide(at, code);
      bytes[at++] = code;
    } else if (code < 0x800) {
      bytes[at++] = 0xc0 | (code >> 6);
      bytes[at++] = 0x80 | (code & 0x3f);
    } else {
      bytes[at++] = 0xe0 | (code >> 12);
      bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
      bytes[at++] = 0x80 | (code & 0x3f);
    }
  }
  bytes[at] = Char.Quote;
  return at + 1;
}

function putPair(point: number, high: number, low: number, at: number): number {
  if (asText) {
    putWide(at, high);
    putWide(at + 1, low);
    return at + 2;
  }
  const payload =
    ((point >> 18) << 24) | (((point >> 12) & 0x3f) << 16) | (((point >> 6) & 0x3f) << 8) | (point & 0x3f);
  words.setInt32(at, 0xf0808080 | payload);
  return at + 4;
}

/** Writes short text that needs no escape. */
export function putAscii(text: string, at: number): number {
  for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
  return at + text.length;
}

function putLongString(text: string, start: number): number {
  const isWide = BEYOND_LATIN1.test(text);
  // The engine keeps the text of its last match alive, as RegExp.input.
  if (isWide && text.length > Length.Piece) BEYOND_LATIN1.test('\u0100');
  if (isWide && text.length < Length.VeryLong) return putRest(text, 0, putByte(start, Char.Quote));
  if (isWide && !asText && !isWellFormed(text)) return putRaw(JSON.stringify(text), start);
  let at = putByte(start, Char.Quote);
  for (let from = 0, to = 0; from < text.length; from = to) {
    to = from + Length.Piece;
    if (to < text.length && (text.charCodeAt(to) & 0xfc00) === 0xdc00) to++;
    const piece = text.slice(from, to);
    at = isWide && asText ? putRaw(escapeWide(piece), at) : putPiece(piece, at);
  }
  return putByte(at, Char.Quote);
}

function isWellFormed(text: string): boolean {
  return (text as unknown as { isWellFormed(): boolean }).isWellFormed();
}

function putPiece(text: string, start: number): number {
  const at = room(start, text.length * 3 * Length.Escape);
  const end = at + (asText ? bytes.latin1Write(text, at, text.length) : bytes.write(text, at));
  const clean = skipClean(at, end);
  return clean === end ? end : escapeInPlace(clean, end);
}

/** Returns the start of the first word that needs an escape, or the end. */
function skipClean(from: number, end: number): number {
  words.setInt32(end, 0x20202020);
  for (let at = from | 0; at < end; at = (at + 4) | 0) {
    if (needsEscape(words.getInt32(at, true))) return at;
  }
  return end;
}

/** Moves the bytes out of the way, then copies them back with their escapes. Returns their new end. */
function escapeInPlace(start: number, end: number): number {
  const distance = (end - start) * (Length.Escape - 1);
  const last = (end + distance) | 0;
  bytes.copyWithin(start + distance, start, end);
  let at = start | 0;
  let from = (start + distance) | 0;
  while (from < last) {
    const word = words.getInt32(from, true);
    if (from + 4 <= last && !needsEscape(word)) {
      words.setInt32(at, word, true);
      at = (at + 4) | 0;
      from = (from + 4) | 0;
    } else {
      const code = word & 0xff;
      if (code >= Char.Space && code !== Char.Quote && code !== Char.Backslash) words.setUint8(at++, code);
      else at = putAscii(escapes[code] as string, at) | 0;
      from++;
    }
  }
  return at;
}
