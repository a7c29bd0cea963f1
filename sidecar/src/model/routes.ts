import type { Position } from './diagnostic';
import type { Doc, Json, Type } from './types';

export interface Controller {
  name: string;
  position: Position;
  paths?: string[];
  versions?: string[];
  routes?: Route[];
  doc?: Doc;
}

export interface Route {
  handler: string;
  position: Position;
  method: string;
  paths?: string[];
  versions?: string[];
  parameters?: Parameter[];
  response: Response;
  others?: Response[];
  property?: boolean;
  operationId?: string;
  summary?: string;
  tags?: string[];
  security?: Requirement[];
  public?: boolean;
  hidden?: boolean;
  doc?: Doc;
}

export interface Requirement {
  scheme: string;
  scopes?: string[];
}

export type Source = 'body' | 'query' | 'path' | 'header' | 'file';

export interface Parameter {
  index: number;
  in: Source;
  name?: string;
  type: Type;
  optional?: boolean;
  default?: Json;
  validate?: boolean;
  delegated?: boolean;
  piped?: boolean;
  whitelisted?: boolean;
  contentType?: string;
  doc?: Doc;
}

export interface Response {
  status: number;
  body: 'value' | 'empty' | 'binary' | 'events';
  type?: Type;
  serialize?: boolean;
  contentType?: string;
  description?: string;
  headers?: Record<string, string>;
}
