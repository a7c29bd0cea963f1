/** Binary data as text (RFC 4648), and the compact form of a JSON Web Token (RFC 7519). */
import { type CharacterSet, characterSet, DIGITS, hexDigits, LETTERS, skip } from './ascii.js';

const base64Characters = characterSet(`${LETTERS}${DIGITS}+/`);
const base64UrlCharacters = characterSet(`${LETTERS}${DIGITS}-_`);

function isPadded(set: CharacterSet, text: string): boolean {
  const padding = text.slice(skip(set, text, 0));
  return text.length % 4 === 0 && (padding === '' || padding === '=' || padding === '==');
}

/** One character alone holds six bits, which is no whole byte. */
function isUnpadded(text: string): boolean {
  return text.length % 4 !== 1 && skip(base64UrlCharacters, text, 0) === text.length;
}

export const isBase64 = (text: string): boolean => isPadded(base64Characters, text);
export const isBase64Url = (text: string): boolean => isUnpadded(text) || isPadded(base64UrlCharacters, text);
export const isHex = (text: string): boolean => text !== '' && skip(hexDigits, text, 0) === text.length;

function namesAlgorithm(header: string): boolean {
  try {
    return typeof JSON.parse(atob(header.replaceAll('-', '+').replaceAll('_', '/'))).alg === 'string';
  } catch {
    return false;
  }
}

/** Checks the form only. The signature is not verified, and is empty in an unsecured token. */
export function isJwt(text: string): boolean {
  const parts = text.split('.', 4);
  const [header = '', payload] = parts;
  return parts.length === 3 && payload !== '' && parts.every(isUnpadded) && namesAlgorithm(header);
}
