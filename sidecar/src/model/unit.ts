import type { Diagnostic, Position } from './diagnostic';
import type { Messages } from './messages';
import type { Controller, Loading, Setup } from './routes';
import type { Definition, Type } from './types';

export interface Unit {
  file: string;
  controllers?: Controller[];
  markers?: Marker[];
  messages?: Messages[];
  setup?: Setup;
  loading?: Loading;
  exports?: string[];
  definitions?: Definition[];
  diagnostics?: Diagnostic[];
}

export interface Marker {
  function: 'assert' | 'is' | 'validate' | 'stringify' | 'schema';
  type: Type;
  position: Position;
}
