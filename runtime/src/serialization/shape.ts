export type Scalar = 'string' | 'number' | 'boolean' | 'bigint' | 'date' | 'null' | 'undefined';

/** A response type as generated code states it. A function stands for a named type, and is called once. */
export type Description =
  | Scalar
  | 'unknown'
  | 'bytes'
  | 'never'
  | (() => Description)
  | { literals: (string | number | boolean)[] }
  | { anyOf: Description[]; tag?: string }
  | ListDescription
  | ObjectDescription;

/** An array is a list with only a rest item. */
interface ListDescription {
  rest: Description;
  elements?: Description[];
  /** How many of the elements are required. */
  least?: number;
  trailing?: Description[];
}

interface ObjectDescription {
  required: Record<string, Description>;
  optional?: Record<string, Description>;
  /** Index signatures, each with the pattern of its keys unless it takes all. */
  indexes?: [value: Description, keyPattern?: string][];
  /** Fields that only come in. */
  hidden?: string[];
  /** The names that the app's class-transformer gives to fields. */
  renamed?: Record<string, string>;
  decorated?: boolean;
}

/** All that a type admits at one place, sorted by the kind of value. */
export class Shape {
  anything = false;
  /** A buffer, a stream or a file. */
  bytes = false;
  readonly scalars = new Set<string>();
  readonly literals = new Set<unknown>();
  readonly lists: ListShape[] = [];
  readonly objects: ObjectShape[] = [];
  /** The field whose literal tells the objects apart. */
  tag: string | undefined;

  /** Whether every value goes out as it is. An uploaded file is a plain object, so bytes alone rule out nothing. */
  get unknown(): boolean {
    return this.anything || (this.bytes && this.lists.length + this.objects.length === 0);
  }

  get isNever(): boolean {
    return !this.unknown && this.scalars.size + this.literals.size + this.lists.length + this.objects.length === 0;
  }

  toString(): string {
    const names = [...this.scalars, ...[...this.literals].map((literal) => JSON.stringify(literal))];
    if (this.lists.length > 0) names.push('array');
    if (this.objects.length > 0) names.push('object');
    return names.join(' | ') || 'nothing';
  }
}

export class ListShape {
  elements: Shape[] = [];
  rest: Shape | undefined;
  trailing: Shape[] = [];
  least = 0;

  itemAt(index: number, length: number): Shape | undefined {
    if (index < this.elements.length) return this.elements[index];
    const trailingStart = Math.max(length - this.trailing.length, this.elements.length);
    return index < trailingStart ? this.rest : this.trailing[index - trailingStart];
  }

  admitsLength(length: number): boolean {
    return length >= this.least && (this.rest !== undefined || length <= this.elements.length + this.trailing.length);
  }
}

export class ObjectShape {
  readonly fields = new Map<string, Shape>();
  readonly indexes: { shape: Shape; keyPattern: RegExp | undefined }[] = [];
  required: string[] = [];
  hidden: string[] = [];
  renamed = new Map<string, string>();
  decorated = false;

  fieldAt(key: string): Shape | undefined {
    const field = this.fields.get(key);
    if (field || this.indexes.length === 0 || this.hidden.includes(key)) return field;
    return merge(this.indexes.map(({ shape, keyPattern }) => (keyPattern?.test(key) === false ? undefined : shape)));
  }

  /** A field may be a getter, which exists although it is not sent, or be renamed by a toJSON(). */
  lacks(value: Record<string, unknown>, key: string): boolean {
    if (Object.hasOwn(value, key) && value[key] !== undefined) return false;
    if (!Object.hasOwn(value, key) && key in value && !(key in Object.prototype)) return false;
    const field = this.fields.get(key) as Shape;
    if (field.unknown || field.scalars.has('undefined')) return false;
    const wireName = this.renamed.get(key);
    return wireName === undefined || value[wireName] === undefined;
  }
}

const descriptions = new WeakMap<() => Description, Description>();
const shapes = new Map<Description, Shape>();
const lists = new WeakMap<ListDescription, ListShape>();
const objects = new WeakMap<ObjectDescription, ObjectShape>();

// Each of these three remembers its result before filling it in, since a type may contain itself.

export function shapeOf(description: Description): Shape {
  let shape = shapes.get(description);
  if (shape) return shape;
  shape = new Shape();
  shapes.set(description, shape);
  collect(description, shape, new Set());
  return shape;
}

function listShapeOf(description: ListDescription): ListShape {
  let list = lists.get(description);
  if (list) return list;
  list = new ListShape();
  lists.set(description, list);
  const { elements = [], rest, trailing = [], least = elements.length } = description;
  list.elements = elements.map(shapeOf);
  list.rest = rest === 'never' ? undefined : shapeOf(rest);
  list.trailing = trailing.map(shapeOf);
  list.least = least + trailing.length;
  return list;
}

function objectShapeOf(description: ObjectDescription): ObjectShape {
  let object = objects.get(description);
  if (object) return object;
  object = new ObjectShape();
  objects.set(description, object);
  const { required, optional = {}, indexes = [], hidden = [], renamed = {}, decorated = false } = description;
  Object.assign(object, { required: Object.keys(required), hidden, decorated });
  for (const [key, field] of [...Object.entries(required), ...Object.entries(optional)]) {
    object.fields.set(key, shapeOf(field));
  }
  for (const [key, wireName] of Object.entries(renamed)) {
    object.renamed.set(key, wireName);
    if (!object.fields.has(wireName)) object.fields.set(wireName, object.fields.get(key) as Shape);
  }
  for (const [value, pattern] of indexes) {
    object.indexes.push({ shape: shapeOf(value), keyPattern: pattern ? new RegExp(pattern, 'u') : undefined });
  }
  return object;
}

function collect(description: Description, shape: Shape, visited: Set<Description>): void {
  if (description === 'never' || visited.has(description)) return;
  visited.add(description);
  if (description === 'unknown') shape.anything = true;
  else if (description === 'bytes') shape.bytes = true;
  else if (typeof description === 'string') shape.scalars.add(description);
  else if (typeof description === 'function') collect(described(description), shape, visited);
  else if ('literals' in description) for (const literal of description.literals) shape.literals.add(literal);
  else if ('rest' in description) shape.lists.push(listShapeOf(description));
  else if ('required' in description) shape.objects.push(objectShapeOf(description));
  else {
    for (const member of description.anyOf) collect(member, shape, visited);
    // The outermost union is the last to finish, and only its tag covers every object.
    shape.tag = description.tag;
  }
}

function described(named: () => Description): Description {
  if (!descriptions.has(named)) descriptions.set(named, named());
  return descriptions.get(named) as Description;
}

/** The shape that admits what any of the given ones does. */
export function merge(candidates: (Shape | undefined)[]): Shape | undefined {
  const distinct = candidates.filter((shape, index): shape is Shape => !!shape && candidates.indexOf(shape) === index);
  if (distinct.length < 2) return distinct[0];
  const merged = new Shape();
  for (const shape of distinct) {
    merged.anything ||= shape.anything;
    merged.bytes ||= shape.bytes;
    for (const scalar of shape.scalars) merged.scalars.add(scalar);
    for (const literal of shape.literals) merged.literals.add(literal);
    merged.lists.push(...shape.lists.filter((list) => !merged.lists.includes(list)));
    merged.objects.push(...shape.objects.filter((object) => !merged.objects.includes(object)));
  }
  return merged;
}
