import type { Diagnostic, Position } from './diagnostic';
import type { Messages } from './messages';
import type { Controller } from './routes';
import type { Loading, Setup } from './setup';
import type { Definition, Type } from './types';

export interface Unit {
  file: string;
  controllers?: Controller[];
  markers?: Marker[];
  messages?: Messages[];
  setup?: Setup;
  loading?: Loading;
  definitions?: Definition[];
  diagnostics?: Diagnostic[];
}

export interface Marker {
  function: 'assert' | 'is' | 'validate' | 'stringify' | 'schema';
  type: Type;
  position: Position;
}
