// app/src/shapes.ts for zod.
import { z } from 'zod';

const person = { name: z.string().min(1).max(100), email: z.email() };
const line = z.object({ sku: z.uuid(), quantity: z.int32().min(1), price: z.number().min(0) });

export const schemas = {
  Signup: z.object({
    ...person,
    age: z.int32().min(0).max(150),
    plan: z.enum(['free', 'team', 'business']),
    newsletter: z.boolean(),
  }),
  Order: z.object({
    ...person,
    status: z.enum(['draft', 'open', 'closed']),
    address: z.object({ street: z.string().min(1), city: z.string().max(80), zip: z.string().regex(/^[0-9]{5}$/) }),
    lines: z.array(line).min(1),
    note: z.string().max(500).optional(),
  }),
  Payment: z.object({
    amount: z.number().min(0),
    method: z.discriminatedUnion('via', [
      z.object({ via: z.literal('card'), last4: z.string().regex(/^[0-9]{4}$/) }),
      z.object({ via: z.literal('transfer'), iban: z.string().min(15), instant: z.boolean() }),
      z.object({ via: z.literal('cash'), change: z.number().min(0) }),
    ]),
  }),
  Stock: z.object({ lines: z.array(line) }),
};
