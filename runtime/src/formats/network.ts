/** IP addresses (RFC 3986 section 3.2.2, RFC 4291), their prefixes (RFC 4632) and MAC addresses (IEEE 802). */
import { COLON, codeAt, DOT, hexDigits, skip } from './ascii.js';

/** A leading zero is refused, since some parsers read such a number as octal. */
export function isIpv4(text: string): boolean {
  if (text.length > 15) return false;
  let dots = 0;
  let octet = -1;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === DOT) {
      if (octet < 0) return false;
      dots++;
      octet = -1;
    } else {
      const digit = code - 0x30;
      if (digit >>> 0 > 9 || octet === 0) return false;
      octet = octet < 0 ? digit : octet * 10 + digit;
      if (octet > 255) return false;
    }
  }
  return dots === 3 && octet >= 0;
}

export function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  let compressed = text.startsWith('::');
  let at = compressed ? 2 : 0;
  let groups = 0;
  while (at < text.length) {
    const end = skip(hexDigits, text, at);
    if (codeAt(text, end) === DOT) {
      if (!isIpv4(text.slice(at))) return false;
      groups += 2;
      break;
    }
    if (end === at || end - at > 4) return false;
    groups++;
    if (end === text.length) break;
    if (text.charCodeAt(end) !== COLON || end + 1 === text.length) return false;
    at = end + 1;
    if (text.charCodeAt(at) === COLON) {
      if (compressed) return false;
      compressed = true;
      at++;
    }
  }
  return compressed ? groups < 8 : groups === 8;
}

function isPrefix(text: string, isAddress: (text: string) => boolean, bits: number): boolean {
  const slash = text.indexOf('/');
  const length = text.slice(slash + 1);
  return slash > 0 && /^(?:0|[1-9]\d{0,2})$/.test(length) && Number(length) <= bits && isAddress(text.slice(0, slash));
}

export function isCidrv4(text: string): boolean {
  return isPrefix(text, isIpv4, 32);
}

export function isCidrv6(text: string): boolean {
  return isPrefix(text, isIpv6, 128);
}

export function isMac(text: string): boolean {
  return /^[\da-f]{2}([:-])[\da-f]{2}(?:\1[\da-f]{2}){4}$/i.test(text);
}
