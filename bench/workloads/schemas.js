// app/src/shapes.ts as JSON Schema, for ajv and fast-json-stringify.

const string = (rules) => ({ type: 'string', ...rules });
const number = (rules) => ({ type: 'number', ...rules });
const int32 = (rules) => ({ type: 'integer', maximum: 2 ** 31 - 1, ...rules });
const array = (items, rules) => ({ type: 'array', items, ...rules });
const boolean = { type: 'boolean' };
const object = (required, optional) => ({
  type: 'object',
  properties: { ...required, ...optional },
  required: Object.keys(required),
  additionalProperties: false,
});

const person = { name: string({ minLength: 1, maxLength: 100 }), email: string({ format: 'email' }) };
const line = object({
  sku: string({ format: 'uuid' }),
  quantity: int32({ minimum: 1 }),
  price: number({ minimum: 0 }),
});
const order = {
  ...person,
  status: string({ enum: ['draft', 'open', 'closed'] }),
  address: object({
    street: string({ minLength: 1 }),
    city: string({ maxLength: 80 }),
    zip: string({ pattern: '^[0-9]{5}$' }),
  }),
  lines: array(line, { minItems: 1 }),
};
const note = { note: string({ maxLength: 500 }) };
const StoredOrder = object({ id: number(), ...order }, note);

const methods = [
  object({ via: string({ const: 'card' }), last4: string({ pattern: '^[0-9]{4}$' }) }),
  object({ via: string({ const: 'transfer' }), iban: string({ minLength: 15 }), instant: boolean }),
  object({ via: string({ const: 'cash' }), change: number({ minimum: 0 }) }),
];

export const schemas = {
  Signup: object({
    ...person,
    age: int32({ minimum: 0, maximum: 150 }),
    plan: string({ enum: ['free', 'team', 'business'] }),
    newsletter: boolean,
  }),
  Order: object(order, note),
  StoredOrder,
  Page: object({ items: array(StoredOrder), total: number() }),
  Payment: object({
    amount: number({ minimum: 0 }),
    method: { type: 'object', discriminator: { propertyName: 'via' }, oneOf: methods },
  }),
  Stock: object({ lines: array(line) }),
  Article: object({ id: number(), title: string(), body: string() }),
};
