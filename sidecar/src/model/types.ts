import type { Position } from './diagnostic';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export type Direction = 'input' | 'output';

export interface Doc {
  description?: string;
  deprecated?: boolean;
  examples?: Json[];
  default?: Json;
  readOnly?: boolean;
  writeOnly?: boolean;
}

export interface Definition {
  id: string;
  name: string;
  position: Position;
  export?: string;
  home?: string;
  type: Type;
  doc?: Doc;
}

export type Type = Shape & { constraints?: Constraint[]; message?: string };

export type Shape =
  | { kind: 'never' | 'undefined' | 'null' | 'number' | 'boolean' | 'bigint' | 'date' | 'binary' }
  | { kind: 'unknown'; any?: boolean; documented?: Type }
  | { kind: 'string'; template?: Template }
  | { kind: 'literal'; value: string | number | boolean }
  | { kind: 'array'; item: Type }
  | { kind: 'custom'; item: Type; received?: Type }
  | { kind: 'tuple'; elements?: Element[]; item?: Type; trailing?: Type[] }
  | ObjectShape
  | { kind: 'union'; members: Type[] }
  | { kind: 'ref'; ref: string };

export interface ObjectShape {
  kind: 'object';
  properties?: Property[];
  indexes?: Index[];
  class?: boolean;
  decorated?: boolean;
  closed?: boolean;
  sealed?: boolean;
}

export interface Template {
  texts: string[];
  holes: ('string' | 'number' | 'bigint')[];
}

export interface Element {
  type: Type;
  optional?: boolean;
}

export interface Index {
  key: Type;
  value: Type;
}

export interface Property {
  name: string;
  type: Type;
  optional?: boolean;
  default?: Json;
  only?: Direction;
  wireName?: string;
  undocumented?: boolean;
  withheld?: boolean;
  doc?: Doc;
}

export type NumberType = 'int32' | 'uint32' | 'int64' | 'uint64' | 'float' | 'double' | 'integer' | 'safe-integer';

export type Rule =
  | { name: 'minLength' | 'maxLength' | 'minItems' | 'maxItems'; value: number }
  | { name: 'minimum' | 'maximum' | 'exclusiveMinimum' | 'exclusiveMaximum' | 'multipleOf'; value: number }
  | { name: 'numberType'; value: NumberType }
  | { name: 'pattern' | 'startsWith' | 'endsWith' | 'includes' | 'format'; value: string }
  | { name: 'allOrNone' | 'exactlyOne' | 'atLeastOne'; value: string[] }
  | { name: 'enum'; value: Json[] }
  | { name: 'uppercase' | 'lowercase' | 'uniqueItems' }
  | { name: 'trim' | 'toLowerCase' | 'toUpperCase' | 'coerce' }
  | { name: 'validate'; function: { file?: string; package?: string; export: string } };

export type Constraint = Rule & { message?: string; foreign?: boolean };
