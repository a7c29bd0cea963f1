/** Escapes long text that has characters beyond Latin-1, which JSON.stringify is slow at. */
import { Char, escapes, Length } from './characters';
import { nativeBuffer } from './native-buffer';

/** A piece is copied to here, which its escaped form cannot overtake. It has one more unit if it ends in a pair. */
const SOURCE = (Length.Piece + 1) * Length.Escape;

const buffer = nativeBuffer((SOURCE + Length.Piece + 1) * 2);
const units = new Uint16Array(buffer.buffer);
const words = new DataView(buffer.buffer);

/** Marks what JSON escapes, and the surrogates, which it escapes when they are alone. */
const special = new Uint8Array(0x10000).fill(1, 0, Char.Space).fill(1, 0xd800, 0xe000);
special[Char.Quote] = special[Char.Backslash] = 1;

export function escapeWide(piece: string): string {
  buffer.ucs2Write(piece, SOURCE * 2, piece.length * 2);
  const end = SOURCE + piece.length;
  let at = 0;
  for (let from = SOURCE; from < end; ) {
    for (; from + 4 < end; from += 4, at += 4) {
      const first = words.getInt32(from << 1, true);
      const second = words.getInt32((from + 2) << 1, true);
      if (hasSpecial(first) | hasSpecial(second)) break;
      words.setInt32(at << 1, first, true);
      words.setInt32((at + 2) << 1, second, true);
    }
    let unit: number;
    do {
      unit = units[from++] as number;
      units[at++] = unit;
    } while (special[unit] === 0 && from < end);
    if (special[unit] === 0) continue;
    const next = from < end ? (units[from] as number) : 0;
    if ((unit & 0xfc00) === 0xd800 && (next & 0xfc00) === 0xdc00) units[at++] = units[from++] as number;
    else at = putUnits(unit <= Char.Backslash ? (escapes[unit] as string) : `\\u${unit.toString(16)}`, at - 1);
  }
  return at === piece.length ? piece : buffer.ucs2Slice(0, at * 2);
}

function hasSpecial(word: number): number {
  return (special[word & 0xffff] as number) | (special[word >>> 16] as number);
}

function putUnits(text: string, at: number): number {
  for (let index = 0; index < text.length; index++) units[at + index] = text.charCodeAt(index);
  return at + text.length;
}
