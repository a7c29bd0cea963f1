// Exported so that declaration files can name an inferred type that holds a constraint.
export type { TsgonestBrand } from './brand.js';
export type * from './tags.js';
export * as tags from './tags.js';
