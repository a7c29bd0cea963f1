/** Generated identifiers: UUID (RFC 9562), ULID, Nano ID and both generations of CUID. */
import { HYPHEN, hexDigits } from './ascii.js';

/** 1 if the four characters from `at` are hexadecimal digits, with no branch for each. */
function fourHexDigits(text: string, at: number): number {
  const a = text.charCodeAt(at);
  const b = text.charCodeAt(at + 1);
  const c = text.charCodeAt(at + 2);
  const d = text.charCodeAt(at + 3);
  if ((a | b | c | d) > 127) return 0;
  return (hexDigits[a] as number) & (hexDigits[b] as number) & (hexDigits[c] as number) & (hexDigits[d] as number);
}

const UUID_QUADS = [0, 4, 9, 14, 19, 24, 28, 32];

/** Any version and variant. */
export function isUuid(text: string): boolean {
  if (text.length !== 36) return false;
  for (let at = 8; at <= 23; at += 5) if (text.charCodeAt(at) !== HYPHEN) return false;
  for (let quad = 0; quad < 8; quad++) if (fourHexDigits(text, UUID_QUADS[quad] as number) === 0) return false;
  return true;
}

/** 26 characters of Crockford's base 32 hold 130 bits, so the first is at most 7. */
export const isUlid = (text: string): boolean => /^[0-7][\dA-HJKMNP-TV-Z]{25}$/i.test(text);
export const isNanoId = (text: string): boolean => /^[\w-]{21}$/.test(text);
export const isCuid = (text: string): boolean => /^c[\da-z]{24,31}$/.test(text);
export const isCuid2 = (text: string): boolean => /^[a-z][\da-z]{1,31}$/.test(text);
