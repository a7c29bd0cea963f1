/** URIs (RFC 3986), IRIs (RFC 3987), URLs and URI templates (RFC 6570). */
import {
  type CharacterSet,
  COLON,
  characterSet,
  codeAt,
  DIGITS,
  digits,
  has,
  hexDigits,
  LETTERS,
  SLASH,
  skip,
} from './ascii.js';
import { isIpv6 } from './network.js';

const PERCENT = 0x25;
const AT = 0x40;
const QUESTION_MARK = 0x3f;
const HASH = 0x23;
const OPEN_BRACKET = 0x5b;

const HOST = `${LETTERS}${DIGITS}-._~!$&'()*+,;=`;
const letters = characterSet(LETTERS);
const schemeCharacters = characterSet(`${LETTERS}${DIGITS}+-.`);
const hostCharacters = characterSet(HOST);
const userCharacters = characterSet(`${HOST}:`);
const firstSegmentCharacters = characterSet(`${HOST}@`);

interface Grammar {
  unicode: boolean;
  path: CharacterSet;
  /** Also the characters of a fragment. */
  query: CharacterSet;
  /** Whether the authority must name a host, and a port that exists. */
  reachable: boolean;
}

const URI: Grammar = {
  unicode: false,
  path: characterSet(`${HOST}:@/`),
  query: characterSet(`${HOST}:@/?`),
  reachable: false,
};
const IRI: Grammar = { ...URI, unicode: true };
/** Beyond an IRI, what browsers leave unescaped in the address bar. */
const WEB: Grammar = {
  unicode: true,
  path: characterSet(`${HOST}:@/[]|^`),
  query: characterSet(`${HOST}:@/?[]|^{}\``),
  reachable: true,
};

/** `ucschar` of RFC 3987, and `iprivate` where that is allowed. */
function isInternational(point: number, allowPrivate: boolean): boolean {
  if (point < 0xe000) return point >= 0xa0 && point < 0xd800;
  if (point < 0xf900) return allowPrivate;
  if (point < 0x10000) return point < 0xfdd0 || (point >= 0xfdf0 && point < 0xfff0);
  if ((point & 0xffff) > 0xfffd) return false;
  return point < 0xe0000 || (point < 0xf0000 ? point >= 0xe1000 : allowPrivate);
}

/** Skips characters of the set, percent-encoded octets and, in an IRI, international characters. */
function skipPart(set: CharacterSet, text: string, start: number, unicode: boolean, allowPrivate = false): number {
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code > 127) {
      const point = text.codePointAt(at) ?? code;
      if (!unicode || !isInternational(point, allowPrivate)) break;
      at += point > 0xffff ? 2 : 1;
    } else if (set[code] === 1) {
      at++;
    } else if (code === PERCENT && has(hexDigits, codeAt(text, at + 1)) && has(hexDigits, codeAt(text, at + 2))) {
      at += 3;
    } else {
      break;
    }
  }
  return at;
}

/** The index after the colon that ends the scheme, or 0 without one. */
function afterScheme(text: string): number {
  const end = skip(schemeCharacters, text, 0);
  return codeAt(text, end) === COLON && has(letters, text.charCodeAt(0)) ? end + 1 : 0;
}

function afterIpLiteral(text: string, start: number): number {
  const end = text.indexOf(']', start);
  if (end < 0) return start;
  const address = text.slice(start + 1, end);
  return isIpv6(address) || /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i.test(address) ? end + 1 : start;
}

/** The index after `host[:port]` if the authority ends there, or -1. */
function afterHost(text: string, start: number, grammar: Grammar): number {
  const hostEnd =
    codeAt(text, start) === OPEN_BRACKET
      ? afterIpLiteral(text, start)
      : skipPart(hostCharacters, text, start, grammar.unicode);
  const end = codeAt(text, hostEnd) === COLON ? skip(digits, text, hostEnd + 1) : hostEnd;
  const next = codeAt(text, end);
  if (next !== -1 && next !== SLASH && next !== QUESTION_MARK && next !== HASH) return -1;
  if (!grammar.reachable) return end;
  return hostEnd === start || (end - hostEnd > 5 && Number(text.slice(hostEnd + 1, end)) > 65535) ? -1 : end;
}

/** Tries a host first, since few addresses name a user. */
function afterAuthority(text: string, start: number, grammar: Grammar): number {
  const end = afterHost(text, start, grammar);
  if (end >= 0) return end;
  const userEnd = skipPart(userCharacters, text, start, grammar.unicode);
  return codeAt(text, userEnd) === AT ? afterHost(text, userEnd + 1, grammar) : -1;
}

/** Whether all that follows the scheme is sound. */
function isRest(text: string, start: number, grammar: Grammar): boolean {
  let at = start;
  if (codeAt(text, at) === SLASH && codeAt(text, at + 1) === SLASH) at = afterAuthority(text, at + 2, grammar);
  else if (grammar.reachable) return false;
  if (at < 0) return false;
  at = skipPart(grammar.path, text, at, grammar.unicode);
  if (codeAt(text, at) === QUESTION_MARK) at = skipPart(grammar.query, text, at + 1, grammar.unicode, true);
  if (codeAt(text, at) === HASH) at = skipPart(grammar.query, text, at + 1, grammar.unicode);
  return at === text.length;
}

function isAbsolute(text: string, grammar: Grammar): boolean {
  const start = afterScheme(text);
  return start > 0 && isRest(text, start, grammar);
}

function isReference(text: string, grammar: Grammar): boolean {
  const start = afterScheme(text);
  // A colon in the first segment of a relative path would read as the end of a scheme.
  if (start === 0 && codeAt(text, skipPart(firstSegmentCharacters, text, 0, grammar.unicode)) === COLON) return false;
  return isRest(text, start, grammar);
}

export const isUri = (text: string): boolean => isAbsolute(text, URI);
export const isIri = (text: string): boolean => isAbsolute(text, IRI);
export const isUriReference = (text: string): boolean => isReference(text, URI);
export const isIriReference = (text: string): boolean => isReference(text, IRI);

/** `javascript://host/%0Acode` has a host too, and runs when it is shown as a link. */
export function isUrl(text: string): boolean {
  return isAbsolute(text, WEB) && (text.charCodeAt(0) === 0x68 || !/^(?:javascript|vbscript|data):/i.test(text));
}

const literalCharacters = characterSet(`${HOST}:@/?#[]`);
const variableCharacters = characterSet(`${LETTERS}${DIGITS}_`);
const operators = characterSet('+#./;?&');
const MODIFIER = /\*|:[1-9]\d{0,3}|/y;

/** The index after the expression whose brace is at `start`, or -1. */
function afterExpression(text: string, start: number): number {
  let at = has(operators, codeAt(text, start + 1)) ? start + 1 : start;
  do {
    do {
      const nameStart = at + 1;
      at = skipPart(variableCharacters, text, nameStart, false);
      if (at === nameStart) return -1;
    } while (text[at] === '.');
    MODIFIER.lastIndex = at;
    MODIFIER.test(text);
    at = MODIFIER.lastIndex;
  } while (text[at] === ',');
  return text[at] === '}' ? at + 1 : -1;
}

export function isUriTemplate(text: string): boolean {
  let at = 0;
  while (at >= 0) {
    at = skipPart(literalCharacters, text, at, true, true);
    if (text[at] !== '{') break;
    at = afterExpression(text, at);
  }
  return at === text.length;
}
