/** What the compiler says of a type. A name stands for a shape with nothing more to say, a function for a named type. */
export type ShapeSource = Kind | Shape | (() => ShapeSource);

export type Kind =
  | 'unknown'
  | 'never'
  | 'undefined'
  | 'null'
  | 'string'
  | 'number'
  | 'boolean'
  | 'bigint'
  | 'literal'
  | 'date'
  | 'binary'
  | 'upload'
  | 'array'
  | 'object'
  | 'union';

export type Literal = string | number | boolean;

/** A generated copy of a value that plainly fits. It gives undefined for any other, and the shape then decides. */
export type Copy = (input: unknown, depth: number) => unknown;

export interface Rule {
  broken(value: unknown): boolean;
  expected: string;
  message?: string;
  /** When this rule is broken, the later ones are too costly to try. */
  guards?: boolean;
}

export interface Predicate {
  holds(value: unknown): unknown;
  name: string;
  message?: string;
}

export interface Shape {
  kind: Kind;
  format?: string;
  message?: string;
  coerce?: boolean;
  transform?(text: string): string;
  rules?: Rule[];
  predicates?: Predicate[];
  copy?: Copy;
  recursive?: boolean;

  values?: Literal[];

  /** A tuple has `elements`, of which the first `required` must be there, then any `item`s, then `trailing`. */
  elements?: ShapeSource[];
  required?: number;
  item?: ShapeSource;
  trailing?: ShapeSource[];

  fields?: [name: string, type: ShapeSource, optional?: boolean, fallback?: unknown][];
  /** An index signature covers every key, unless it says which. */
  indexes?: [key: ShapeSource, value: ShapeSource, covers?: (key: string) => boolean][];
  unknownKeys?: 'reject' | 'keep';
  isClass?: boolean;

  members?: ShapeSource[];
  /** The field whose literal tells a union's objects apart. */
  tag?: string;
}
