/** An entity, a body or a condition, where only metadata knows the keys. */
export type Row = Record<string, unknown>;

export function isRow(value: unknown): value is Row {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isPlainObject(value: unknown): value is Row {
  return isRow(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** A shallow copy that keeps the class, which listeners and class-transformer go by. */
export function copyOf<T extends object>(value: T): T {
  return Object.assign(Object.create(Object.getPrototypeOf(value)), value);
}

/** `{ ...base, ...extra }`, for code that every read runs: in Node 20, adding keys to a spread is many times slower. */
export function extend<Base extends object, Extra extends object>(base: Base, extra: Extra): Base & Extra {
  return Object.assign({}, base, extra);
}

/** Applies `change` to each item of an array, or to any other value itself. */
export function mapEach(value: unknown, change: (item: unknown) => unknown): unknown {
  return Array.isArray(value) ? value.map(change) : change(value);
}

/** `a.b` and a value become `{ a: { b: value } }`. */
export function nest(path: string, value: unknown): Row {
  return path.split('.').reduceRight((inner, key) => ({ [key]: inner }), value) as Row;
}

export function memoize<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const results = new WeakMap<Key, T>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as T;
  };
}
