type Hole = 'string' | 'number' | 'bigint';

// The states of an automaton for -?digits(.digits)?(e[+-]?digits)?, one bit each.
const START = 1;
const SIGN = 2;
const WHOLE = 4;
const POINT = 8;
const FRACTION = 16;
const MARK = 32;
const MARK_SIGN = 64;
const EXPONENT = 128;

/** Whether a text fits a template literal type. It follows every reading at once, so it never backtracks. */
export function fitsTemplate(text: string, texts: string[], holes: Hole[]): boolean {
  const [head = ''] = texts;
  if (!text.startsWith(head) || !text.endsWith(texts.at(-1) ?? '')) return false;
  // Marks each place where the part of the template read so far can end.
  let ends: Uint8Array = new Uint8Array(text.length + 1);
  ends[head.length] = 1;
  for (const [index, hole] of holes.entries()) {
    const first = ends.indexOf(1);
    if (first < 0) return false;
    if (hole === 'string') ends.fill(1, first);
    else passNumber(text, ends, hole === 'bigint' ? WHOLE : WHOLE | FRACTION | EXPONENT);
    ends = passText(text, ends, texts[index + 1] ?? '');
  }
  return ends[text.length] === 1;
}

function passText(text: string, starts: Uint8Array, part: string): Uint8Array {
  const ends = new Uint8Array(starts.length);
  for (let at = 0; at < starts.length; at++) if (starts[at] && text.startsWith(part, at)) ends[at + part.length] = 1;
  return ends;
}

function passNumber(text: string, places: Uint8Array, accepting: number): void {
  let states = 0;
  for (let at = 0; at < places.length; at++) {
    if (places[at]) states |= START;
    places[at] = states & accepting ? 1 : 0;
    states = step(states, text.charAt(at));
  }
}

function step(states: number, character: string): number {
  const move = (from: number, to: number) => (states & from ? to : 0);
  if (character >= '0' && character <= '9') {
    return (
      move(START | SIGN | WHOLE, WHOLE) | move(POINT | FRACTION, FRACTION) | move(MARK | MARK_SIGN | EXPONENT, EXPONENT)
    );
  }
  if (character === '-') return move(START, SIGN) | move(MARK, MARK_SIGN);
  if (character === '+') return move(MARK, MARK_SIGN);
  if (character === '.') return move(WHOLE, POINT);
  return character === 'e' || character === 'E' ? move(WHOLE | FRACTION, MARK) : 0;
}
