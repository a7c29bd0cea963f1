/**
 * The buffer that encoders write UTF-8 into. Every put function takes the position to write at and
 * returns the next one, or 0 for a value that is not of its kind.
 */

/** Returns the end of what it wrote, or else the JSON itself. It runs only inside toBuffer or toText. */
export type Write = (value: unknown) => number | string;

/** Output starts after position 0, which is kept for "not of this kind". */
export const START = 1;

const USUAL_SIZE = 64 * 1024;
/** A buffer that grew past this is let go after its response. */
const KEPT_SIZE = 1024 * 1024;
/** An encoder has no check for cycles. It gives up here, and the rules, which have one, take over. */
const MAXIMUM_SIZE = 64 * 1024 * 1024;
/** After `reserve`, this much may be written unchecked: a piece of a key, a number or a date, and punctuation. */
const SLACK = 64;

export let bytes = Buffer.alloc(0);
export let words = new DataView(bytes.buffer, 0, 0);
let limit = -1;
let busy = false;

/**
 * For toText, pieces that would be slow to encode and decode again wait here as strings,
 * each with its position. The buffer then holds Latin-1, not UTF-8.
 */
export let insertions: { at: number; text: string }[] | undefined;
let insertedLength = 0;

type Finish<Result> = (written: number | string) => Result;

export function toBuffer(write: Write, value: unknown): Buffer {
  return run(write, value, undefined, copyBytes);
}

export function toText(write: Write, value: unknown): string {
  return run(write, value, [], joinText);
}

function run<Result>(write: Write, value: unknown, pieces: typeof insertions, finish: Finish<Result>): Result {
  if (busy) return runNested(() => run(write, value, pieces, finish));
  if (limit < 0) use(Buffer.allocUnsafeSlow(USUAL_SIZE));
  busy = true;
  insertions = pieces;
  insertedLength = 0;
  try {
    return finish(write(value));
  } finally {
    busy = false;
    insertions = undefined;
    if (bytes.length > KEPT_SIZE) use(Buffer.allocUnsafeSlow(KEPT_SIZE));
  }
}

/** A getter or a toJSON() may serialize something else in the middle of a response. */
function runNested<Result>(action: () => Result): Result {
  const outer = { bytes, insertions, insertedLength };
  use(Buffer.allocUnsafe(1024));
  busy = false;
  try {
    return action();
  } finally {
    use(outer.bytes);
    ({ insertions, insertedLength } = outer);
    busy = true;
  }
}

function use(buffer: typeof bytes): void {
  bytes = buffer;
  words = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
  limit = buffer.length - SLACK;
}

function copyBytes(end: number | string): Buffer {
  if (typeof end === 'string') return Buffer.from(end);
  const result = Buffer.allocUnsafe(end - START);
  bytes.copy(result, 0, START, end);
  return result;
}

function joinText(end: number | string): string {
  if (typeof end === 'string') return end;
  const latin1 = bytes.toString('latin1', START, end);
  let result = '';
  let from = 0;
  for (const { at, text } of insertions ?? []) {
    result += latin1.slice(from, at - START) + text;
    from = at - START;
  }
  return result + latin1.slice(from);
}

/** Makes sure that the buffer reaches `end`, with some slack after it. */
export function reserve(end: number): void {
  if (end > limit) grow(end);
}

function grow(end: number): void {
  checkSize(end);
  const larger = Buffer.allocUnsafeSlow(Math.max(bytes.length * 2, end + SLACK));
  bytes.copy(larger);
  use(larger);
}

function checkSize(size: number): void {
  if (size > MAXIMUM_SIZE) throw new RangeError('The output is too large for an encoder');
}

/** Writes text that is JSON already. */
export function putRaw(text: string, at: number): number {
  if (!insertions) {
    reserve(at + text.length * 3);
    return at + bytes.write(text, at);
  }
  insertedLength += text.length;
  checkSize(insertedLength);
  insertions.push({ at, text });
  return at;
}

/** Writes `length` bytes of a constant, given as little-endian words. */
export function put8(at: number, length: number, first: number, second: number): number {
  reserve(at);
  words.setInt32(at, first, true);
  words.setInt32(at + 4, second, true);
  return at + length;
}

export function put16(at: number, length: number, a: number, b: number, c: number, d: number): number {
  reserve(at);
  const view = words;
  view.setInt32(at, a, true);
  view.setInt32(at + 4, b, true);
  view.setInt32(at + 8, c, true);
  view.setInt32(at + 12, d, true);
  return at + length;
}

export function putByte(at: number, byte: number): number {
  reserve(at);
  bytes[at] = byte;
  return at + 1;
}
