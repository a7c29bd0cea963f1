/** Host names (RFC 1123 section 2.1) and their international form (RFC 5890). */
import { alphanumerics, DOT, HYPHEN } from './ascii.js';
import { followsBidiRule, isUnicodeLabel } from './idna.js';
import { decodePunycode, encodePunycode } from './punycode.js';

const MAX_NAME = 253;
const MAX_LABEL = 63;
const PUNYCODE_PREFIX = 'xn--';

/** The number of labels of the host name that runs from `start` to the end, or 0 if it is none. */
export function countLabels(text: string, start: number): number {
  if (text.length - start > MAX_NAME) return 0;
  let labels = 1;
  let labelStart = start;
  let previous = DOT;
  let mayHoldPunycode = false;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === DOT) {
      if (previous === DOT || previous === HYPHEN || at - labelStart > MAX_LABEL) return 0;
      labels++;
      labelStart = at + 1;
    } else if (code === HYPHEN) {
      if (previous === DOT) return 0;
      if (previous === HYPHEN) mayHoldPunycode = true;
    } else if (code > 127 || alphanumerics[code] === 0) {
      return 0;
    }
    previous = code;
  }
  if (previous === DOT || previous === HYPHEN || text.length - labelStart > MAX_LABEL) return 0;
  return mayHoldPunycode && !hasSoundPunycode(text.slice(start)) ? 0 : labels;
}

function hasSoundPunycode(name: string): boolean {
  const labels: string[] = [];
  for (const label of name.toLowerCase().split('.')) {
    if (!label.startsWith(PUNYCODE_PREFIX)) {
      labels.push(label);
      continue;
    }
    const decoded = decodePunycode(label.slice(PUNYCODE_PREFIX.length));
    if (decoded === undefined || toAscii(decoded) !== label || !isUnicodeLabel(decoded)) return false;
    labels.push(decoded);
  }
  return followsBidiRule(labels);
}

function toAscii(label: string): string {
  return /[\u0080-\uffff]/.test(label) ? PUNYCODE_PREFIX + encodePunycode(label) : label;
}

/** As `countLabels`, after the mapping that RFC 5895 gives typed names: lower case, composed, and any full stop a dot. */
export function countIdnLabels(text: string): number {
  // No character of the ASCII form stands for more than four UTF-16 units of the typed one.
  if (text.length > 4 * MAX_NAME) return 0;
  const labels = text
    .toLowerCase()
    .normalize('NFC')
    .split(/[.\u3002\uff0e\uff61]/);
  if (labels.some((label) => label.length > 2 * MAX_LABEL)) return 0;
  return countLabels(labels.map(toAscii).join('.'), 0);
}

export function isHostname(text: string): boolean {
  return countLabels(text, 0) > 0;
}

export function isIdnHostname(text: string): boolean {
  return countIdnLabels(text) > 0;
}
