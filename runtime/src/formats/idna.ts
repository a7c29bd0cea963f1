/**
 * The rules of IDNA2008 for a Unicode label: RFC 5891 section 4.2.3, RFC 5892 (code points) and RFC 5893 (direction).
 * JavaScript knows neither Bidi_Class nor Joining_Type, so those two are derived from blocks and scripts.
 */
import { lazyPattern } from './lazy-pattern.js';

const raw = String.raw;

const VALID_EXCEPTIONS = raw`\-\u00df\u03c2\u06fd\u06fe\u0f0b\u3007`;
const CONTEXTUAL = raw`\u00b7\u0375\u05f3\u05f4\u30fb\u200c\u200d`;
const DISALLOWED_EXCEPTIONS = raw`\u0640\u07fa\u302e\u302f\u3031-\u3035\u303b`;
const IGNORABLE_BLOCKS = raw`\u20d0-\u20ff\u{1d100}-\u{1d24f}`;
const OLD_HANGUL_JAMO = raw`\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff`;
const EXCLUDED = raw`\p{Changes_When_NFKC_Casefolded}\p{Default_Ignorable_Code_Point}${DISALLOWED_EXCEPTIONS}${IGNORABLE_BLOCKS}${OLD_HANGUL_JAMO}`;
const LETTERS_AND_DIGITS = raw`\p{Ll}\p{Lu}\p{Lo}\p{Lm}\p{Nd}\p{Mn}\p{Mc}`;

const allowed = lazyPattern(
  raw`^(?!\p{M})(?:[${VALID_EXCEPTIONS}${CONTEXTUAL}]|(?![${EXCLUDED}])[${LETTERS_AND_DIGITS}])+$`,
);

const outOfContext = lazyPattern(
  [
    raw`(?<!l)\u00b7|\u00b7(?!l)`,
    raw`\u0375(?!\p{Script=Greek})`,
    raw`(?<!\p{Script=Hebrew})[\u05f3\u05f4]`,
    raw`^(?=.*\u30fb)(?!.*[\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Han}])`,
    raw`^(?=.*[\u0660-\u0669])(?=.*[\u06f0-\u06f9])`,
  ].join('|'),
);

const JOINING_LETTER = raw`(?=\p{L})(?!\u0621)[\p{Script=Arabic}\p{Script=Syriac}\p{Script=Nko}\p{Script=Mongolian}\p{Script=Adlam}]`;
const JOINS_ONLY_BACKWARDS = raw`\u0622-\u0625\u0627\u0629\u062f-\u0632\u0648\u0671-\u0673\u0688-\u0699\u06c0\u06c3-\u06cb\u06cd\u06cf\u06d2\u06d3\u06d5`;
const endsJoining = lazyPattern(raw`(?![${JOINS_ONLY_BACKWARDS}])${JOINING_LETTER}\p{Mn}*$`);
const startsJoining = lazyPattern(raw`^\p{Mn}*${JOINING_LETTER}`);

/** Normalization sorts marks by combining class, which shows whether a mark's class lies between 8 and 10. */
function isVirama(mark: string): boolean {
  const sortsAfter = (first: string, second: string) =>
    first !== second && (first + second).normalize('NFD') === second + first;
  return mark !== '' && sortsAfter(mark, '\u3099') && sortsAfter('\u05b0', mark);
}

function joinersAreInContext(label: string): boolean {
  for (const { 0: joiner, index } of label.matchAll(/\u200c|\u200d/g)) {
    const before = label.slice(0, index);
    if (isVirama([...before].at(-1) ?? '')) continue;
    if (joiner === '\u200d' || !endsJoining().test(before) || !startsJoining().test(label.slice(index + 1)))
      return false;
  }
  return true;
}

export function isUnicodeLabel(label: string): boolean {
  if (label.startsWith('-') || label.endsWith('-') || /^..--/u.test(label)) return false;
  return (
    label === label.normalize('NFC') &&
    allowed().test(label) &&
    !outOfContext().test(label) &&
    joinersAreInContext(label)
  );
}

const RIGHT_TO_LEFT_BLOCKS = /[\u0590-\u08ff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const nonSpacing = lazyPattern(raw`\p{Mn}`);

/** R: right to left, L: left to right, A: Arabic number, E: European number, N: neutral, nothing: a non-spacing mark. */
function directionOf(character: string): string {
  if (nonSpacing().test(character)) return '';
  if (/[\d\u06f0-\u06f9]/.test(character)) return 'E';
  if (/[\u0660-\u0669\u{10d30}-\u{10d39}]/u.test(character)) return 'A';
  if (/[-\u00b7\u02b9\u02ba\u02c6-\u02cf\u02ec\u0375\u30fb]|\u200c|\u200d/.test(character)) return 'N';
  return RIGHT_TO_LEFT_BLOCKS.test(character) ? 'R' : 'L';
}

/** The rule binds every label of a name as soon as one of them runs from right to left. */
export function followsBidiRule(labels: string[]): boolean {
  const directions = labels.map((label) => Array.from(label, directionOf).join(''));
  if (!directions.some((label) => /[RA]/.test(label))) return true;
  return directions.every((label) => /^(?:L[LEN]*|R[REN]*|R[RAN]*)(?<!N)$/.test(label));
}
