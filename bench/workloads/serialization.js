import assert from 'node:assert/strict';
import { builtFunction } from './built.js';
import { schemas } from './schemas.js';
import * as values from './values.js';

const shapes = {
  flat: ['Signup', 100, values.signup],
  nested: ['StoredOrder', 100, values.storedOrder],
  'page of 20': ['Page', 10, values.page],
  union: ['Payment', 100, values.payment],
  'list of 500': ['Stock', 2, values.stock],
  'non-ASCII': ['StoredOrder', 100, values.worldwideOrder],
  'long text': ['Article', 20, values.article],
  'long non-ASCII text': ['Article', 20, values.worldwideArticle],
};

export const types = [...new Set(Object.values(shapes).map(([type]) => type))];

/** For a type's name, each gives a function from a value to its JSON text. */
export const contestants = {
  tsgonest: builtFunction('tsgonest', 'dist/shapes.tsgonest.js', 'serialize'),
  'JSON.stringify': () => JSON.stringify,
  'fast-json-stringify': async (type) => (await import('fast-json-stringify')).default(schemas[type]),
  typia: builtFunction('typia', 'functions.js', 'stringify'),
};

export async function prepare(contestant) {
  const workloads = {};
  for (const [name, [type, count, make]] of Object.entries(shapes)) {
    const stringify = await contestants[contestant](type);
    // Concatenation leaves a rope. Whoever sends it pays to flatten and encode it, so that is counted.
    const call = (value) => Buffer.from(stringify(value));
    const inputs = values.parsed(count, make);
    for (const input of inputs) assert.deepEqual(JSON.parse(call(input)), input, `${contestant} on ${name}`);
    workloads[name] = { call, inputs };
  }
  return workloads;
}
