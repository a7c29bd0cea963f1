// Checks and schemas run a pattern in Unicode mode, which refuses much that a plain /.../ lets pass.

/** A class, an escape, a quantifier's braces, or a bracket that is none of these. */
const TOKEN = /\[(?:\\.|[^\]\\])*\]|\\[pPu]\{[^}]*\}|\\.|\{\d+(?:,\d*)?\}|[{}\]]/gsu;
/** Within a class: a set such as `\w` with any hyphen after it, a hyphen before one, or an escape. */
const CLASS_TOKEN = /\\[dswDSW]-?|-(?=\\[dswDSW])|\\./gsu;
const NEEDLESS_ESCAPE = /^\\[^A-Za-z\d^$\\.*+?()[\]{}|/]$/u;

/** Spells a pattern so that it is valid in Unicode mode: `\d\-[\w-.]` becomes `\d-[\w\-.]`. */
export function forUnicodeMode(source: string): string {
  if (!syntaxErrorOf(source)) return source;
  return source.replace(TOKEN, (token) => {
    if (token.startsWith('[')) return token.replace(CLASS_TOKEN, respellInClass);
    return token.length === 1 ? `\\${token}` : withoutNeedlessEscape(token);
  });
}

function respellInClass(token: string): string {
  return token.endsWith('-') ? token.replace(/\\?-$/, '\\-') : withoutNeedlessEscape(token);
}

function withoutNeedlessEscape(token: string): string {
  return NEEDLESS_ESCAPE.test(token) ? token.slice(1) : token;
}

/** Says why a pattern cannot be used, if it cannot. */
export function problemOfPattern(source: string): string | undefined {
  if (source.startsWith('/^') || /[^\\]\$\/[a-z]*$/.test(source)) {
    return 'can never match, since its slashes count as text';
  }
  const error = syntaxErrorOf(source);
  return error && `is not valid. ${error.message}`;
}

function syntaxErrorOf(source: string): SyntaxError | undefined {
  try {
    new RegExp(source, 'u');
    return undefined;
  } catch (error) {
    return error as SyntaxError;
  }
}
