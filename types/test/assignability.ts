// Compiled by types.test.ts, never run.
import type {
  Default,
  Email,
  ExactlyOne,
  Format,
  Int,
  Max,
  Min,
  MinItems,
  MinLength,
  Pattern,
  Range,
  Trim,
  Type,
  tags,
  Unique,
  Validate,
} from '../src/index.js';

declare function accept<T>(value: NoInfer<T>): void;
declare const email: string & Email;
declare const isEven: (n: number) => boolean;
declare const isFree: (name: string) => Promise<boolean>;

// Plain values go in, and come out as what they are.
accept<string & Trim & Email & MinLength<3>>('text');
accept<number & Int & Min<1> & Default<1>>(0);
accept<bigint & Max<5n>>(9n);
accept<boolean & tags.Coerce>(true);
accept<('asc' | 'desc') & Default<'asc'>>('desc');
accept<(string & Email)[] & MinItems<1> & Unique>([]);
accept<{ a?: 1; b?: 1 } & ExactlyOne<'a' | 'b'>>({ a: 1 });
accept<Date & tags.Error<'When?'>>(new Date());
accept<string>(email.toLowerCase());
accept<string & Pattern<'^a'> & Format<'uuid'>>(email);
accept<Record<string, number>>({ [email]: 1 });

// Each constraint takes a message.
accept<string & MinLength<{ value: 1; error: 'Empty' }> & Email<{ error: 'No address' }>>('');
accept<number & Range<{ min: 1; max: 2; error: 'Out' }> & Validate<{ value: typeof isEven; error: 'Odd' }>>(1);

// @ts-expect-error a constraint adds no key
accept<keyof ({ a?: 1 } & ExactlyOne<'a'>)>('other');
// @ts-expect-error the base type still counts
accept<string & Email>(1);
// @ts-expect-error and so do a union's members
accept<('asc' | 'desc') & Default<'asc'>>('up');
// @ts-expect-error and excess properties
accept<{ a?: 1 } & ExactlyOne<'a'>>({ a: 1, b: 1 });
// @ts-expect-error no such format
accept<Format<'emial'>>('');
// @ts-expect-error no such machine type
accept<Type<'int8'>>(1);
// @ts-expect-error a length is a number
accept<MinLength<'3'>>('');
// @ts-expect-error a range has two ends
accept<Range<{ min: 1 }>>(1);
// @ts-expect-error a message needs its value
accept<Min<{ error: 'Low' }>>(1);
// @ts-expect-error a predicate answers at once
accept<Validate<typeof isFree>>('');
