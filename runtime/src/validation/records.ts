export type Fields = Record<string, unknown>;

export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function ownValue(object: object, key: string): unknown {
  return Object.hasOwn(object, key) ? (object as Fields)[key] : undefined;
}

/** Assigning to `__proto__` would change the prototype. */
export function putOwn(object: Fields, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/**
 * A new object of the value's class, if it has one. Like class-transformer it runs a constructor
 * that needs no arguments, because methods may depend on private fields.
 */
export function blankLike(value: object): Fields {
  const prototype = Object.getPrototypeOf(value);
  const Class = prototype && ownValue(prototype, 'constructor');
  // By name, since a test runner's sandbox has an Object of its own.
  if (typeof Class !== 'function' || Class.name === 'Object') return {};
  try {
    if (Class.length === 0) return Reflect.construct(Class, []);
  } catch {
    // It needed arguments after all.
  }
  return Object.create(prototype);
}
