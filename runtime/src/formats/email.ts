/** A mailbox of RFC 5321 section 4.1.2, and of RFC 6531 for the international form. */
import { characterSet, codeAt, DIGITS, DOT, LETTERS } from './ascii.js';
import { countIdnLabels, countLabels } from './hostname.js';
import { isIpv4, isIpv6 } from './network.js';

const AT = 0x40;
const QUOTE = 0x22;
const OPEN_BRACKET = 0x5b;
/** In octets, from section 4.5.3.1. */
const MAX_LOCAL_PART = 64;
const MAX_MAILBOX = 254;

const atomCharacters = characterSet(`${LETTERS}${DIGITS}!#$%&'*+-/=?^_\`{|}~`);
/** Most addresses. One no longer than a local part is within every limit, and a regular expression is the quickest scan. */
const ORDINARY = /^\w+(?:[.+-]\w+)*@[a-z\d]+(?:-[a-z\d]+)*\.[a-z\d]+(?:[.-][a-z\d]+)*$/;
const QUOTED = /^"(?:[ !#-[\]-~]|\\[ -~])*"(?=@)/;
const QUOTED_UNICODE = /^"(?:[ !#-[\]-~\u0080-\uffff]|\\[ -~])*"(?=@)/;

/** The index of the `@` that ends a sound local part, or -1. */
function localPartEnd(text: string, unicode: boolean): number {
  if (codeAt(text, 0) === QUOTE) return (unicode ? QUOTED_UNICODE : QUOTED).exec(text)?.[0].length ?? -1;
  let previous = DOT;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 127 ? !unicode : atomCharacters[code] === 0) {
      if (previous === DOT) return -1;
      if (code !== DOT) return code === AT ? at : -1;
    }
    previous = code;
  }
  return -1;
}

function isAddressLiteral(domain: string): boolean {
  if (!domain.endsWith(']')) return false;
  return /^\[ipv6:/i.test(domain) ? isIpv6(domain.slice(6, -1)) : isIpv4(domain.slice(1, -1));
}

export const isEmail = (text: string): boolean =>
  (text.length <= MAX_LOCAL_PART && ORDINARY.test(text)) || isMailbox(text);

/** Section 2.3.5 allows only fully qualified domains, so a single label is refused. */
function isMailbox(text: string): boolean {
  if (text.length > MAX_MAILBOX) return false;
  const end = localPartEnd(text, false);
  if (end < 0 || end > MAX_LOCAL_PART) return false;
  return codeAt(text, end + 1) === OPEN_BRACKET
    ? isAddressLiteral(text.slice(end + 1))
    : countLabels(text, end + 1) > 1;
}

export function isIdnEmail(text: string): boolean {
  if (text.length > MAX_MAILBOX || /[\ud800-\udfff]/u.test(text)) return false;
  const end = localPartEnd(text, true);
  if (end < 0 || new TextEncoder().encode(text.slice(0, end)).length > MAX_LOCAL_PART) return false;
  const domain = text.slice(end + 1);
  return domain.startsWith('[') ? isAddressLiteral(domain) : countIdnLabels(domain) > 1;
}
