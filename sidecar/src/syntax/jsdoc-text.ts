import type { Json } from '../model';

export interface ParsedComment {
  description: string;
  /** `offset` is that of the tag's `@` in the comment. */
  tags: { name: string; text: string; offset: number }[];
}

/** A tag, or a stretch of code, quoted text or inline tag in which an `@` starts none. */
const landmark =
  /```[\s\S]*?```|`[^`\n]*`|\{@[^}\n]*\}|(?<=[\s:[{,])(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')(?!\w)|(?<=[\s\0])@([A-Za-z][\w-]*)(?=[\s\0{]|$)/g;

/** Splits a whole doc comment, delimiters included. Several tags may share a line. */
export function parseComment(comment: string): ParsedComment {
  // The frame is masked rather than removed, so that offsets hold.
  const mask = (frame: string) => '\0'.repeat(frame.length);
  const body = comment.slice(0, -2).replace(/^\/\*\*+|(?<=\n)[ \t]*\* ?/g, mask);
  const textOf = (start: number, end?: number) =>
    body
      .slice(start, end)
      .replace(/[\0\r]/g, '')
      .trim();

  const starts = [...body.matchAll(landmark)].filter((match) => match[1]);
  return {
    description: textOf(0, starts[0]?.index),
    tags: starts.map((match, i) => ({
      name: match[1] as string,
      text: textOf(match.index + match[0].length, starts[i + 1]?.index),
      offset: match.index,
    })),
  };
}

const looseToken = /"(?:[^"\\]|\\.)*"|'((?:[^'\\]|\\.)*)'|([A-Za-z_$][\w$]*)(?=\s*:)|[,;](?=\s*[\]}])|;/g;

/** Parses JSON, also as TypeScript would write it: single quotes, bare keys, trailing commas. Else `undefined`. */
export function parseLiteral(text: string): Json | undefined {
  // Most of what is not a literal is told by its start, which saves a thrown error.
  if (!/^\s*(?:[[{"'\d-]|true|false|null)/.test(text)) return undefined;
  const json = text.replace(looseToken, (token, single?: string, key?: string, at = 0) => {
    if (single !== undefined) return `"${single.replace(/\\.|"/g, requote)}"`;
    if (key !== undefined) return `"${key}"`;
    if (token.startsWith('"')) return token;
    return /^\s*[\]}]/.test(text.slice(at + 1)) ? '' : ',';
  });
  try {
    return JSON.parse(json, (_key, value) => {
      if (typeof value === 'number' && !Number.isFinite(value)) throw new RangeError('beyond JSON');
      return value;
    });
  } catch {
    return undefined;
  }
}

function requote(piece: string): string {
  if (piece === '"') return '\\"';
  return piece === "\\'" ? "'" : piece;
}
