import assert from 'node:assert/strict';
import { builtFunction } from './built.js';
import { order, parsed, payment, signup, stock } from './values.js';

/** Each fault spoils a valid value in one place. */
const shapes = {
  flat: {
    type: 'Signup',
    values: parsed(100, signup),
    faults: [{ email: 'nobody' }, { age: 151 }, { plan: 'gold' }, { name: '' }],
  },
  nested: {
    type: 'Order',
    values: parsed(100, order),
    faults: [
      { address: { street: 's', city: 'c', zip: '12a45' } },
      { lines: [] },
      { lines: [{ sku: 'none', quantity: 1, price: 1 }] },
      { note: 7 },
    ],
  },
  union: {
    type: 'Payment',
    values: parsed(100, payment),
    faults: [{ method: { via: 'card', last4: '1' } }, { method: { via: 'cash' } }, { amount: -1 }],
  },
  'list of 500': {
    type: 'Stock',
    values: parsed(2, stock),
    faults: [{ lines: [...stock().lines, { ...stock().lines[0], quantity: 0 }] }],
  },
};

export const types = Object.values(shapes).map(({ type }) => type);

/** For a type's name, each gives a function that returns the stripped value or throws. */
export const contestants = {
  tsgonest: builtFunction('tsgonest', 'dist/shapes.tsgonest.js', 'assert'),
  'tsgonest 0.18': builtFunction('tsgonest-0.18', 'dist/shapes.{type}.tsgonest.js', 'assert'),
  'typia prune': builtFunction('typia', 'functions.js', 'prune'),
  'typia clone': builtFunction('typia', 'functions.js', 'clone'),
  async ajv(type) {
    const [{ Ajv }, formats, { schemas }] = await Promise.all([
      import('ajv'),
      import('ajv-formats'),
      import('./schemas.js'),
    ]);
    const check = formats.default(new Ajv({ removeAdditional: true, discriminator: true })).compile(schemas[type]);
    return (input) => {
      if (!check(input)) throw new Error(check.errors[0].message);
      return input;
    };
  },
  async zod(type) {
    const schema = (await import('./zod.js')).schemas[type];
    return (input) => schema.parse(input);
  },
  async 'class-validator'(type) {
    const Class = (await import('./classes.js')).classes[type];
    const [{ plainToInstance }, { validateSync }] = await Promise.all([
      import('class-transformer'),
      import('class-validator'),
    ]);
    return (input) => {
      const instance = plainToInstance(Class, input);
      if (validateSync(instance, { whitelist: true }).length > 0) throw new Error('Validation failed');
      return instance;
    };
  },
};

export async function prepare(contestant) {
  // tsgonest 0.18 keeps unknown keys and lets a fraction pass as int32, so it competes on the lighter job.
  const soil = contestant === 'tsgonest 0.18' ? throughJson : withUnknownKeys;
  const valid = {};
  const invalid = {};
  for (const [name, { type, values, faults }] of Object.entries(shapes)) {
    // Its assertX accepts anything in place of a union's member, which is no answer to compare with.
    if (contestant === 'tsgonest 0.18' && name === 'union') continue;
    const call = await contestants[contestant](type);
    const spoiled = values.map((value, index) => ({ ...value, ...faults[index % faults.length] }));
    const label = `${contestant} on ${type}`;
    for (const value of values) assert.deepEqual(throughJson(call(soil(value))), value, `${label} must strip`);
    for (const value of spoiled) assert.throws(() => call(value), `${label} must refuse`);
    valid[name] = { call, inputs: values };
    invalid[`${name}, invalid`] = { call: catching(call), inputs: throughJson(spoiled) };
  }
  return { ...valid, ...invalid };
}

const throughJson = (value) => JSON.parse(JSON.stringify(value));

function withUnknownKeys(value) {
  const isObject = (part) => typeof part === 'object' && !Array.isArray(part);
  return JSON.parse(JSON.stringify(value), (_, part) => (isObject(part) ? { ...part, unknown: 1 } : part));
}

function catching(call) {
  return (input) => {
    try {
      return call(input);
    } catch (error) {
      return error;
    }
  };
}
