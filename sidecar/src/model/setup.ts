import type { Position } from './diagnostic';

export interface Setup {
  position: Position;
  prefix?: Prefix;
  versioning?: Versioning;
  mounts?: Mount[];
  globalPipes?: boolean;
  whitelist?: boolean;
  refusal?: { status: number; ownBody: boolean };
  doubts?: Doubt[];
}

export interface Loading {
  names: string[];
  loads: string[];
  starts?: boolean;
  computed?: boolean;
}

export interface Doubt {
  setting: 'globalPrefix' | 'versioning' | 'mounts';
  position: Position;
}

export interface Prefix {
  path: string;
  computed?: boolean;
  exclude?: { path: string; method?: string }[];
}

export interface Versioning {
  type: 'URI' | 'HEADER' | 'MEDIA_TYPE' | 'CUSTOM';
  defaults?: string[];
  prefix?: string;
  header?: string;
  key?: string;
}

export interface Mount {
  path: string;
  controller: string;
  file?: string;
}
