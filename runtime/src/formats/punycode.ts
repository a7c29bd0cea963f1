/** Punycode (RFC 3492), for one label of a host name. Callers bound the length, since both directions are quadratic. */

const ALPHABET = 'abcdefghijklmnopqrstuvwxyz0123456789';
const BASE = 36;
const FIRST_BIAS = 72;
const FIRST_NON_ASCII = 0x80;

function threshold(position: number, bias: number): number {
  return Math.min(Math.max(position - bias, 1), 26);
}

function adapt(delta: number, count: number, first: boolean): number {
  let rest = Math.floor(delta / (first ? 700 : 2));
  rest += Math.floor(rest / count);
  let bias = 0;
  for (; rest > 455; bias += BASE) rest = Math.floor(rest / 35);
  return bias + Math.floor((BASE * rest) / (rest + 38));
}

function codePoints(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}

/** Takes lower-case ASCII, without the `xn--` prefix. */
export function decodePunycode(encoded: string): string | undefined {
  const delimiter = encoded.lastIndexOf('-');
  const points = delimiter > 0 ? codePoints(encoded.slice(0, delimiter)) : [];
  let point = FIRST_NON_ASCII;
  let bias = FIRST_BIAS;
  let index = 0;
  for (let at = delimiter > 0 ? delimiter + 1 : 0; at < encoded.length; ) {
    const before = index;
    for (let position = BASE, weight = 1; ; position += BASE) {
      const digit = ALPHABET.indexOf(encoded[at++] ?? '-');
      if (digit < 0) return undefined;
      index += digit * weight;
      if (index > 0x7fffffff) return undefined;
      const least = threshold(position, bias);
      if (digit < least) break;
      weight *= BASE - least;
    }
    const count = points.length + 1;
    bias = adapt(index - before, count, before === 0);
    point += Math.floor(index / count);
    if (point > 0x10ffff) return undefined;
    index %= count;
    points.splice(index++, 0, point);
  }
  return String.fromCodePoint(...points);
}

function encodeDelta(delta: number, bias: number): string {
  let encoded = '';
  for (let rest = delta, position = BASE; ; position += BASE) {
    const least = threshold(position, bias);
    if (rest < least) return encoded + ALPHABET[rest];
    encoded += ALPHABET[least + ((rest - least) % (BASE - least))];
    rest = Math.floor((rest - least) / (BASE - least));
  }
}

export function encodePunycode(label: string): string {
  const points = codePoints(label);
  const ascii = points.filter((point) => point < FIRST_NON_ASCII);
  const others = [...new Set(points)].filter((point) => point >= FIRST_NON_ASCII).sort((a, b) => a - b);
  let encoded = ascii.length > 0 ? `${String.fromCharCode(...ascii)}-` : '';
  let written = ascii.length;
  let previous = FIRST_NON_ASCII;
  let bias = FIRST_BIAS;
  let delta = 0;
  for (const next of others) {
    delta += (next - previous) * (written + 1);
    for (const point of points) {
      if (point < next) delta++;
      if (point !== next) continue;
      encoded += encodeDelta(delta, bias);
      bias = adapt(delta, written + 1, written === ascii.length);
      delta = 0;
      written++;
    }
    delta++;
    previous = next + 1;
  }
  return encoded;
}
