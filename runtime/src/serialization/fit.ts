import type { ListShape, ObjectShape, Shape } from './shape';

export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

/** What JSON.stringify would look at in place of the value, except that a Date stays one. */
export function jsonFormOf(value: unknown, key: string | number): unknown {
  if (!isObject(value) || typeof value.toJSON !== 'function' || isDate(value)) return value;
  return value.toJSON(String(key));
}

export function isBytes(value: object): boolean {
  const { pipe, getStream, getReader, arrayBuffer } = value as Fields;
  const isSource = [pipe, getStream, getReader, arrayBuffer].some((method) => typeof method === 'function');
  return isSource || ArrayBuffer.isView(value) || value instanceof ArrayBuffer;
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date && value.toJSON === Date.prototype.toJSON;
}

/** Whether the shape declares this value, which is a Date or no object. */
export function admitsScalar(shape: Shape, value: unknown): boolean {
  const { scalars } = shape;
  if (value === null) return scalars.has('null');
  if (isDate(value)) return !Number.isNaN(value.getTime()) && (scalars.has('date') || scalars.has('string'));
  if (typeof value === 'number' && !Number.isFinite(value)) return false;
  return scalars.has(typeof value) || shape.literals.has(value);
}

/** Decides which members of a union a value belongs to. One instance serves one response. */
export class Judge {
  /** Without these, nested unions would take exponential time and cyclic data for ever. */
  readonly #verdicts = new Map<object, Map<Shape, boolean>>();

  constructor(private readonly strict: boolean) {}

  /** Every member that the value fits or, when it fits none, those that it is nearest to. */
  objectsFor(shape: Shape, value: Fields): ObjectShape[] {
    const tagged = taggedMember(shape, value);
    return tagged ? [tagged] : nearest(shape.objects, (member) => this.#objectDistance(shape, member, value));
  }

  listsFor(shape: Shape, value: unknown[]): ListShape[] {
    return nearest(shape.lists, (member) => [
      Number(!member.admitsLength(value.length)),
      this.#strayItems(member, value),
    ]);
  }

  /** The weightiest difference comes first. Like TypeScript, we doubt a type that shares no field with the value. */
  #objectDistance(union: Shape, member: ObjectShape, value: Fields): number[] {
    const keys = Object.keys(value).filter((key) => value[key] !== undefined);
    const strays = this.#strayFields(union, member, value);
    const wrongLiterals = strays.filter((key) => (member.fieldAt(key) as Shape).literals.size > 0);
    const unrelated = keys.length > 0 && member.fields.size > 0 && !keys.some((key) => member.fieldAt(key));
    const missing = member.required.filter((key) => member.lacks(value, key));
    return [Number(unrelated), wrongLiterals.length, missing.length, strays.length];
  }

  #strayFields(union: Shape, member: ObjectShape, value: Fields): string[] {
    return Object.keys(value).filter((key) => {
      const field = member.fieldAt(key);
      if (!field || value[key] === undefined || this.#fits(field, value[key], key)) return false;
      return this.strict || tellsApart(union, field, key, value[key]);
    });
  }

  #strayItems(member: ListShape, value: unknown[]): number {
    return value.filter((item, index) => {
      const shape = member.itemAt(index, value.length);
      return shape && !this.#fits(shape, item, index);
    }).length;
  }

  #fits(shape: Shape, value: unknown, key: string | number): boolean {
    if (shape.unknown) return true;
    if (!isObject(value)) return admitsScalar(shape, value);
    if (shape.bytes && isBytes(value)) return true;
    const verdicts = this.#verdicts.get(value) ?? new Map<Shape, boolean>();
    this.#verdicts.set(value, verdicts);
    if (!verdicts.has(shape)) {
      verdicts.set(shape, true);
      verdicts.set(shape, this.#formFits(shape, jsonFormOf(value, key)));
    }
    return verdicts.get(shape) as boolean;
  }

  #formFits(shape: Shape, form: unknown): boolean {
    if (!isObject(form) || isDate(form)) return admitsScalar(shape, form);
    if (Array.isArray(form)) {
      return shape.lists.some((list) => list.admitsLength(form.length) && this.#strayItems(list, form) === 0);
    }
    const tagged = taggedMember(shape, form);
    return (tagged ? [tagged] : shape.objects).some(
      (member) =>
        !member.required.some((key) => member.lacks(form, key)) && this.#strayFields(shape, member, form).length === 0,
    );
  }
}

/** A stray scalar, such as a null from a database, rules a member out only if it is a tag or suits another member. */
function tellsApart(union: Shape, field: Shape, key: string, value: unknown): boolean {
  const form = jsonFormOf(value, key);
  if ((isObject(form) && !isDate(form)) || field.literals.size > 0 || field.isNever) return true;
  return union.objects.some((member) => {
    const other = member.fieldAt(key);
    return other !== undefined && admitsScalar(other, form);
  });
}

function taggedMember({ tag, objects }: Shape, value: Fields): ObjectShape | undefined {
  return tag === undefined ? undefined : objects.find((member) => member.fields.get(tag)?.literals.has(value[tag]));
}

function nearest<Member>(members: Member[], distanceTo: (member: Member) => number[]): Member[] {
  const distances = members.map(distanceTo);
  const least = distances.reduce((a, b) => (compare(a, b) <= 0 ? a : b));
  return members.filter((_, index) => compare(distances[index] as number[], least) === 0);
}

function compare(a: number[], b: number[]): number {
  return a.map((part, index) => part - (b[index] as number)).find((difference) => difference !== 0) ?? 0;
}
