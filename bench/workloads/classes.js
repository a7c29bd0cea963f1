// app/src/shapes.ts for class-validator.
import 'reflect-metadata';
import { Type } from 'class-transformer';
import V from 'class-validator';

/** A class with these decorators on its fields. */
function decorated(fields) {
  const Class = class {};
  for (const [name, decorators] of Object.entries(fields)) Reflect.decorate(decorators, Class.prototype, name);
  return Class;
}

const person = { name: [V.Length(1, 100)], email: [V.IsEmail()] };
const amount = [V.IsNumber(), V.Min(0)];
const Address = decorated({ street: [V.MinLength(1)], city: [V.MaxLength(80)], zip: [V.Matches(/^[0-9]{5}$/)] });
const Line = decorated({ sku: [V.IsUUID()], quantity: [V.IsInt(), V.Min(1)], price: amount });
const lines = [V.IsArray(), V.ValidateNested({ each: true }), Type(() => Line)];

const subTypes = Object.entries({
  card: { last4: [V.Matches(/^[0-9]{4}$/)] },
  transfer: { iban: [V.MinLength(15)], instant: [V.IsBoolean()] },
  cash: { change: amount },
}).map(([name, fields]) => ({ name, value: decorated({ via: [V.Equals(name)], ...fields }) }));
const byTag = { discriminator: { property: 'via', subTypes }, keepDiscriminatorProperty: true };

export const classes = {
  Signup: decorated({
    ...person,
    age: [V.IsInt(), V.Min(0), V.Max(150)],
    plan: [V.IsIn(['free', 'team', 'business'])],
    newsletter: [V.IsBoolean()],
  }),
  Order: decorated({
    ...person,
    status: [V.IsIn(['draft', 'open', 'closed'])],
    address: [V.IsObject(), V.ValidateNested(), Type(() => Address)],
    lines: [V.ArrayMinSize(1), ...lines],
    note: [V.IsOptional(), V.MaxLength(500)],
  }),
  Payment: decorated({ amount, method: [V.IsObject(), V.ValidateNested(), Type(() => Object, byTag)] }),
  Stock: decorated({ lines }),
};
