// The mirror of internal/model, where each field is explained. Go refuses a field that it does not know.
export type * from './diagnostic';
export type * from './messages';
export type * from './routes';
export type * from './setup';
export type * from './types';
export type * from './unit';
