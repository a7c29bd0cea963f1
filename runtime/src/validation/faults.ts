import { describe, type ValidationErrorDetail } from './error';
import type { StandardIssue } from './results';
import type { Fault, Path } from './run';

// A record's key and an unknown key are the sender's text, so a path shows only so much of them.
const MAX_KEY_LENGTH = 64;
const MAX_PATH_LENGTH = 512;
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

export function toDetail({ path, expected, received, message }: Fault): ValidationErrorDetail {
  const detail = { path: spellPath(path), expected, received };
  return message === undefined ? detail : { ...detail, message };
}

export function toIssue(fault: Fault): StandardIssue {
  return { message: describe(toDetail(fault)), path: fault.path };
}

function spellPath(path: Path): string {
  let text = 'input';
  for (const key of path) text += typeof key === 'number' ? `[${key}]` : spellKey(key);
  if (text.length <= MAX_PATH_LENGTH) return text;
  return `${text.slice(0, MAX_PATH_LENGTH / 2)}…${text.slice(-MAX_PATH_LENGTH / 2)}`;
}

function spellKey(key: string): string {
  const shown = key.length > MAX_KEY_LENGTH ? `${key.slice(0, MAX_KEY_LENGTH)}…` : key;
  return IDENTIFIER.test(shown) ? `.${shown}` : `[${JSON.stringify(shown)}]`;
}
