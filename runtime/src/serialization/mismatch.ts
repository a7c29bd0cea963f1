/** A value that cannot be sent as its declared type. The message names kinds, never the data. */
export class ResponseMismatch extends Error {
  override readonly name = 'ResponseMismatch';

  constructor(
    /** Where the value is, such as `response.lines[0].sku`. */
    readonly path: string,
    readonly expected: string,
    readonly received: string,
  ) {
    super(`${path}: expected ${expected}, received ${received}`);
  }
}

export function formatPath(keys: readonly (string | number)[]): string {
  const steps = keys.map((key) => (/^[A-Za-z_$][\w$]*$/.test(String(key)) ? `.${key}` : `[${JSON.stringify(key)}]`));
  return `response${steps.join('')}`;
}

export function describeValue(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'an invalid Date' : 'Date';
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : typeof value;
}
