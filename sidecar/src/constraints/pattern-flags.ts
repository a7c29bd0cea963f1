/** A group's opening, a class, an escape, a quantifier's braces, or any one character. */
const TOKEN =
  /\(\?<[^=!>][^>]*>|\[(?:\\.|[^\]\\])*\]|\\(?:[pPu]\{[^}]*\}|u\p{AHex}{4}|x\p{AHex}{2}|c[A-Za-z]|.)|\{[\d,]+\}|./gsu;
const BACK_REFERENCE = /^\\[1-9k]/;
const SYNTAX = /^([(){|*+?^$.]|\\[bB])/;
const NOT_LINE_BREAK = '[^\\n\\r\\u2028\\u2029]';

let cased: string[] | undefined;

/**
 * A pattern that means without flags what `source` means with them, since a schema cannot state any.
 * Gives `undefined` where there is none: a back reference cannot be made to ignore case.
 */
export function withoutFlags(source: string, flags: string): string | undefined {
  const tokens = source.match(TOKEN) ?? [];
  const ignoresCase = flags.includes('i');
  if (ignoresCase && tokens.some((token) => BACK_REFERENCE.test(token))) return undefined;
  const mode = /[uv]/.test(flags) ? 'u' : '';
  const rewrite = (token: string) => {
    if (token === '.' && flags.includes('s')) return '[\\s\\S]';
    if (token === '^' && flags.includes('m')) return `(?<!${NOT_LINE_BREAK})`;
    if (token === '$' && flags.includes('m')) return `(?!${NOT_LINE_BREAK})`;
    return ignoresCase && !SYNTAX.test(token) ? inAnyCase(token, mode) : token;
  };
  try {
    return tokens.map(rewrite).join('');
  } catch {
    // The check of the pattern says what is wrong with it.
    return source;
  }
}

/** Asks the engine which characters the `i` flag adds to an atom, or takes from a negated one. */
function inAnyCase(atom: string, mode: string): string {
  cased ??= Array.from({ length: 0x1ffff }, (_, code) => String.fromCodePoint(code)).filter(
    (each) => each.toLowerCase() !== each.toUpperCase() && /\p{Cased}/u.test(each),
  );
  const [exact, loose] = [new RegExp(`^${atom}$`, mode), new RegExp(`^${atom}$`, `i${mode}`)];
  const added = cased.filter((each) => loose.test(each) && !exact.test(each)).join('');
  const taken = cased.filter((each) => exact.test(each) && !loose.test(each)).join('');
  if (taken) return `(?:(?![${taken}])${atom})`;
  if (!added) return atom;
  return /^[[\\]/.test(atom) ? `(?:${atom}|[${added}])` : `[${atom}${added}]`;
}
