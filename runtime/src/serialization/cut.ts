import { rememberOrigin } from './class-transformer';
import { admitsScalar, type Fields, isBytes, isDate, isObject, Judge, jsonFormOf } from './fit';
import { describeValue, formatPath, ResponseMismatch } from './mismatch';
import { type Description, merge, type ObjectShape, type Shape, shapeOf } from './shape';

/** A copy of the value with only its declared fields. */
export function copyDeclared(description: Description, value: unknown, strict = false): unknown {
  return new Cutter(strict).root(shapeOf(description), value);
}

/** An object that is being copied. */
interface Visit {
  parent: Visit | undefined;
  key: string | number;
  source: object;
  shape: Shape;
}

/**
 * The rules of what a response may hold. They are stated only here: generated encoders
 * take the values that plainly fit their type, and hand every other one to this class.
 */
export class Cutter {
  #judge: Judge | undefined;

  constructor(private readonly strict: boolean) {}

  root(shape: Shape, value: unknown): unknown {
    const copy = this.value(shape, value, '');
    // Nest sends a bare string as text, but an object whose toJSON() gives one as JSON.
    return isObject(value) && !isObject(copy) && copy !== undefined ? { toJSON: () => copy } : copy;
  }

  /** Returns undefined for what is left out. */
  value(shape: Shape, value: unknown, key: string | number, parent?: Visit): unknown {
    if (!isObject(value)) return this.#scalar(shape, value, key, parent);
    if (shape.unknown || (shape.bytes && isBytes(value))) return value;
    const form = jsonFormOf(value, key);
    if (!isObject(form) || isDate(form)) return this.#scalar(shape, form, key, parent);

    const isList = Array.isArray(form);
    if ((isList ? shape.lists : shape.objects).length === 0) {
      if (!this.strict && shape.isNever) return undefined;
      throw mismatch(parent, key, shape, describeValue(form));
    }
    for (let outer = parent; outer; outer = outer.parent) {
      if (outer.source === value && outer.shape === shape) throw mismatch(parent, key, shape, 'a circular reference');
    }
    const visit = { parent, key, source: value, shape };
    return isList ? this.#list(form, visit) : this.#object(form, visit);
  }

  /** Cuts one field. An optional one may be undefined; a required one is missed by its object. */
  field(shape: Shape | undefined, source: Fields, key: string, parent?: Visit): unknown {
    const value = shape && source[key];
    return value === undefined ? undefined : this.value(shape as Shape, value, key, parent);
  }

  #scalar(shape: Shape, value: unknown, key: string | number, parent: Visit | undefined): unknown {
    if (this.strict && !shape.unknown && !admitsScalar(shape, value)) {
      throw mismatch(parent, key, shape, describeValue(value));
    }
    if (shape.isNever || typeof value === 'function' || typeof value === 'symbol') return undefined;
    return typeof value === 'bigint' ? value.toString() : value;
  }

  #list(source: unknown[], visit: Visit): unknown[] {
    const { shape } = visit;
    const { length } = source;
    const members = shape.lists.length === 1 ? shape.lists : this.#judged().listsFor(shape, source);
    if (this.strict && !members.some((member) => member.admitsLength(length))) {
      throw mismatch(visit.parent, visit.key, 'a tuple of another length', `${length} items`);
    }
    const only = members.length === 1 ? members[0] : undefined;
    const copy = [];
    for (let index = 0; index < length; index++) {
      const item = only ? only.itemAt(index, length) : merge(members.map((member) => member.itemAt(index, length)));
      if (!item) break;
      copy.push(this.value(item, source[index], index, visit));
    }
    return copy;
  }

  #object(form: Fields, visit: Visit): Fields {
    const { shape, source } = visit;
    const members = shape.objects.length === 1 ? shape.objects : this.#judged().objectsFor(shape, form);
    if (this.strict) requireFields(members[0] as ObjectShape, form, visit);
    const isInstance = hasClass(source);
    const keepsClass = isInstance && typeof (source as Fields).toJSON !== 'function';
    const copy = this.#fields(members, form, visit, keepsClass);
    if (isInstance || members.some((member) => member.decorated)) {
      rememberOrigin(copy, {
        source: source as Fields,
        declares: (key) => fieldOf(members, key) !== undefined,
        cut: (key, value) => this.field(fieldOf(members, key), { [key]: value }, key, visit),
        withoutToJSON:
          isInstance && !keepsClass ? () => this.#fields(members, source as Fields, visit, true) : undefined,
      });
    }
    return copy;
  }

  /** Only own enumerable fields count, in their own order, as for JSON.stringify. */
  #fields(members: ObjectShape[], source: Fields, visit: Visit, keepsClass: boolean): Fields {
    const copy: Fields = keepsClass ? Object.create(Object.getPrototypeOf(source)) : {};
    for (const key of Object.keys(source)) {
      const value = this.field(fieldOf(members, key), source, key, visit);
      if (value === undefined) continue;
      // An assignment could run an inherited setter, such as that of __proto__.
      if (keepsClass ? key in copy : key === '__proto__') {
        Object.defineProperty(copy, key, { value, enumerable: true, writable: true, configurable: true });
      } else copy[key] = value;
    }
    return copy;
  }

  #judged(): Judge {
    this.#judge ??= new Judge(this.strict);
    return this.#judge;
  }
}

function fieldOf(members: ObjectShape[], key: string): Shape | undefined {
  if (members.length === 1) return (members[0] as ObjectShape).fieldAt(key);
  if (members.some((member) => member.hidden.includes(key))) return undefined;
  return merge(members.map((member) => member.fieldAt(key)));
}

function requireFields(member: ObjectShape, value: Fields, visit: Visit): void {
  const missing = member.required.find((key) => member.lacks(value, key));
  if (missing !== undefined) throw mismatch(visit, missing, member.fields.get(missing) as Shape, 'undefined');
}

/** The methods of a built-in class would fail on a copy, which lacks its inner state. */
function hasClass(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return false;
  return !(value instanceof Map || value instanceof Set || value instanceof Promise || ArrayBuffer.isView(value));
}

function mismatch(parent: Visit | undefined, key: string | number, expected: Shape | string, received: string) {
  const keys = [key];
  for (let outer = parent; outer; outer = outer.parent) keys.push(outer.key);
  return new ResponseMismatch(formatPath(keys.reverse().slice(1)), String(expected), received);
}
