/**
 * The one buffer that encoders write into. It never changes, which lets V8 compile its address into
 * them; when it is full, its content is set aside. Every put function takes the position to write at
 * and returns the next one, or 0 for a value that is not of its kind.
 *
 * toBody fills it with UTF-8. Decoding that would cost more than encoders save, so toText fills
 * it with Latin-1 and notes the other characters beside it.
 */

import { isAscii } from 'node:buffer';
import { nativeBuffer } from './native-buffer';

/** Returns the end of what it wrote, or else the JSON itself. It runs only inside toBody or toText. */
export type Write = (value: unknown) => number | string;

export enum Size {
  /** Output starts here, since position 0 stands for a refusal. */
  Start = 1,
  /** Node sends text this short together with the headers, and from the stack. */
  ShortBody = 15 * 1024,
  Full = 128 * 1024,
  /** After `room`, this much may be written unchecked: a declared key, and a value that is not long. */
  Slack = 2048,
  /** An encoder has no check for cycles. It gives up here, and the rules, which have one, take over. */
  Maximum = 64 * 1024 * 1024,
}

export const bytes = nativeBuffer(Size.Full + Size.Slack);
const memory = bytes.buffer;
export const words = new DataView(memory);

/** How many responses are being written. A getter or a toJSON() may start one inside another. */
let depth = 0;
export let asText = false;

let earlierText = '';
let earlierBytes: Buffer[] = [];
let earlierLength = 0;

/** For toText: the characters beyond Latin-1, and where each goes. */
const wideUnits = new Uint16Array(bytes.length);
const widePlaces = new Int32Array(bytes.length);
let wideCount = 0;
const wideBytes = nativeBuffer(bytes.length * 2);
const wideText = new Uint16Array(wideBytes.buffer);

/** Returns the JSON in the form that a socket takes the quickest: text while it is short and ASCII, or else bytes. */
export function toBody(write: Write, value: unknown): Buffer | string {
  if (depth++ === 0) asText = false;
  try {
    const end = write(value);
    if (typeof end === 'string') return end;
    const last = new Uint8Array(memory, Size.Start, end - Size.Start);
    if (earlierLength > 0) return Buffer.concat([...earlierBytes, last]);
    return end < Size.ShortBody && isAscii(last) ? bytes.latin1Slice(Size.Start, end) : copy(end);
  } finally {
    if (--depth === 0) release();
  }
}

export function toText(write: Write, value: unknown): string {
  if (depth++ === 0) asText = true;
  try {
    const end = write(value);
    return typeof end === 'string' ? end : earlierText + decode(end);
  } finally {
    if (--depth === 0) release();
  }
}

/** Whether the buffer belongs to an outer response. */
export function isTaken(): boolean {
  return depth > 1;
}

function release(): void {
  wideCount = 0;
  if (earlierLength > 0) [earlierText, earlierBytes, earlierLength] = ['', [], 0];
}

function copy(end: number): Buffer {
  const result = Buffer.allocUnsafe(end - Size.Start);
  bytes.copy(result, 0, Size.Start, end);
  return result;
}

function decode(end: number): string {
  if (wideCount === 0) return bytes.latin1Slice(Size.Start, end);
  if (end < 200) for (let at = 0; at < end; at++) wideText[at] = bytes[at] as number;
  else wideText.set(new Uint8Array(memory, 0, end));
  for (let index = 0; index < wideCount; index++) wideText[widePlaces[index] as number] = wideUnits[index] as number;
  wideCount = 0;
  return wideBytes.ucs2Slice(Size.Start * 2, end * 2);
}

/** Returns a position that has room for `size` bytes, which is at most Size.Full, and the slack. */
export function room(at: number, size: number): number {
  return at + size > Size.Full ? flush(at) : at;
}

export function flush(end: number): number {
  setAside(asText ? decode(end) : copy(end));
  return Size.Start;
}

function setAside(piece: string | Buffer): void {
  earlierLength += piece.length;
  if (earlierLength > Size.Maximum) throw new RangeError('The output is too large for an encoder');
  if (typeof piece === 'string') earlierText += piece;
  else earlierBytes.push(piece);
}

/** Writes text that is JSON already. */
export function putRaw(text: string, at: number): number {
  if (!asText && at + text.length * 3 <= Size.Full) return at + bytes.write(text, at);
  const next = flush(at);
  setAside(asText ? text : Buffer.from(text));
  return next;
}

/** For toText: the byte at this position stands for a character beyond Latin-1. */
export function putWide(at: number, unit: number): void {
  widePlaces[wideCount] = at;
  wideUnits[wideCount++] = unit;
}

/** Writes `length` bytes of an ASCII constant. It comes as the double that has those bytes, which takes one store. */
export function put8(at: number, length: number, first: number): number {
  words.setFloat64(at, first, true);
  return (at + length) | 0;
}

export function put16(at: number, length: number, first: number, second: number): number {
  words.setFloat64(at, first, true);
  words.setFloat64((at + 8) | 0, second, true);
  return (at + length) | 0;
}

/** Writes punctuation. This is where room is made for what follows, so keys and short values need no check. */
export function putByte(position: number, byte: number): number {
  const at = position > Size.Full ? flush(position) : position;
  bytes[at] = byte;
  return (at + 1) | 0;
}
