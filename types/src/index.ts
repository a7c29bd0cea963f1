export type * from './tags.js';
export * as tags from './tags.js';
