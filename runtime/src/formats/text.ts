/** JSON pointers (RFC 6901 and its relative draft), regular expressions (ECMA-262) and emoji (UTS #51). */
import { digits, skip } from './ascii.js';
import { lazyPattern } from './lazy-pattern.js';

export function isJsonPointer(text: string): boolean {
  return text === '' || (text[0] === '/' && !/~(?![01])/.test(text));
}

export function isRelativeJsonPointer(text: string): boolean {
  const end = skip(digits, text, 0);
  if (end === 0 || (end > 1 && text[0] === '0')) return false;
  const rest = text.slice(end);
  return rest === '#' || isJsonPointer(rest);
}

/** The expression is parsed and never run. */
export function isRegex(text: string): boolean {
  try {
    RegExp(text);
    return true;
  } catch {
    return false;
  }
}

const raw = String.raw;
const FLAG = raw`\p{Regional_Indicator}{2}`;
const KEYCAP = raw`[\d#*]\ufe0f?\u20e3`;
const TAGS = raw`[\u{e0020}-\u{e007e}]{1,32}\u{e007f}`;
const PICTURE = raw`[\p{Extended_Pictographic}\p{Emoji_Modifier}](?:\p{Emoji_Modifier}|\ufe0f|${TAGS})?`;
const emojiElement = lazyPattern(`${FLAG}|${KEYCAP}|${PICTURE}`, 'y');

/** One or more emoji and nothing else. They are matched one by one, so a long text needs no backtracking stack. */
export function isEmoji(text: string): boolean {
  const element = emojiElement();
  element.lastIndex = 0;
  while (element.test(text)) {
    if (element.lastIndex === text.length) return true;
    if (text[element.lastIndex] === '\u200d') element.lastIndex++;
  }
  return false;
}
