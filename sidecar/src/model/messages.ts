import type { Position } from './diagnostic';
import type { Type } from './types';

export interface Messages {
  group: string;
  constant: string;
  position: Position;
  keys: string[];
  source: Type;
  duckgen?: boolean;
}
