import { plain } from './fields';

/** An escaped character, or a variable. A port is neither. */
const PLACEHOLDER = /\\(.)|([:*])([\p{ID_Start}_$][\p{ID_Continue}$]*)/gu;

/** Fills in `:name` and `*name`. A wildcard takes a list of segments, or text with slashes. */
export function fillPath(path: string, params: Record<string, unknown> = {}): string {
  return path.replace(PLACEHOLDER, (_, escaped: string | undefined, sign: string, name: string) => {
    if (escaped) return escaped;
    const value = params[name];
    const segments =
      sign === '*' && typeof value === 'string' ? value.split('/') : sign === '*' ? [value].flat() : [value];
    if (segments.length === 0 || !segments.map(plain).every(isSegment)) {
      throw new TypeError(`${path} needs params.${name}: a value that is not empty, "." or ".."`);
    }
    return segments.map((segment) => encodeURIComponent(plain(segment) as string)).join('/');
  });
}

/** URLs resolve dots even when they are encoded, so such a value would reach another route. */
function isSegment(value: unknown): boolean {
  return /string|number|bigint|boolean/.test(typeof value) && !/^\.{0,2}$/.test(String(value));
}
