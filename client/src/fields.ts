export type Field = [key: string, value: string | Blob];

export const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && !!value;

/** A value as it is written outside JSON. Unlike toJSON, toISOString refuses an invalid date. */
export function plain(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString();
  if (ArrayBuffer.isView(value)) return new Blob([value as Uint8Array<ArrayBuffer>]);
  return isObject(value) && typeof value.toJSON === 'function' ? value.toJSON() : value;
}

const nests = (value: unknown): value is object => isObject(value) && !(value instanceof Blob);

/** Flattens a query or a form: `tag=a&tag=b`, `price[max]=9`, `lines[0][sku]=x`. */
export function fieldsOf(object: object): Field[] {
  return Object.entries(object).flatMap(([key, value]) => flatten(key, plain(value)));
}

function flatten(key: string, value: unknown): Field[] {
  if (value === undefined || value === null) return [];
  if (!nests(value)) return [[key, value instanceof Blob ? value : String(value)]];
  const entries = Object.entries(value).map(([name, item]) => [name, plain(item)] as const);
  // Every parser reads a repeated key, and multer's interceptors match files by their bare name.
  const repeats = Array.isArray(value) && !entries.some(([, item]) => nests(item));
  return entries.flatMap(([name, item]) => {
    if (!/^[^[\]]+$/.test(name)) {
      throw new TypeError(`${key} has the key "${name}": a nested key must not be empty or hold a bracket`);
    }
    return flatten(repeats ? key : `${key}[${name}]`, item);
  });
}

export function toQuery(object: object): string {
  return fieldsOf(object)
    .map((field) => field.map((text) => encodeURIComponent(text as string)).join('='))
    .join('&');
}
