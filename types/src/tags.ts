import type { Argument, Options, TsgonestBrand } from './brand.js';

// Strings. Lengths count code points.

/** At least `N` characters. */
export type MinLength<N extends Argument<number>> = TsgonestBrand<'minLength', N>;

/** At most `N` characters. */
export type MaxLength<N extends Argument<number>> = TsgonestBrand<'maxLength', N>;

/** Exactly `N` characters. */
export type Length<N extends Argument<number>> = TsgonestBrand<'length', N>;

/** From `min` to `max` characters. */
export type Between<B extends Argument<{ min: number; max: number; error?: string }>> = TsgonestBrand<'between', B>;

/** Matches the regular expression `P` somewhere; anchor it with `^` and `$`. */
export type Pattern<P extends Argument<string>> = TsgonestBrand<'pattern', P>;

/** Starts with `S`. */
export type StartsWith<S extends Argument<string>> = TsgonestBrand<'startsWith', S>;

/** Ends with `S`. */
export type EndsWith<S extends Argument<string>> = TsgonestBrand<'endsWith', S>;

/** Contains `S`. */
export type Includes<S extends Argument<string>> = TsgonestBrand<'includes', S>;

/** Has no lowercase letter. */
export type Uppercase<O extends Options = undefined> = TsgonestBrand<'uppercase', undefined, O>;

/** Has no uppercase letter. */
export type Lowercase<O extends Options = undefined> = TsgonestBrand<'lowercase', undefined, O>;

// Formats

export type FormatName =
  | 'email'
  | 'idn-email'
  | 'url'
  | 'uri'
  | 'uri-reference'
  | 'uri-template'
  | 'iri'
  | 'iri-reference'
  | 'ipv4'
  | 'ipv6'
  | 'hostname'
  | 'idn-hostname'
  | 'cidrv4'
  | 'cidrv6'
  | 'mac'
  | 'uuid'
  | 'nanoid'
  | 'cuid'
  | 'cuid2'
  | 'ulid'
  | 'jwt'
  | 'date-time'
  | 'date'
  | 'time'
  | 'duration'
  | 'byte'
  | 'base64url'
  | 'hex'
  | 'json-pointer'
  | 'relative-json-pointer'
  | 'regex'
  | 'password'
  | 'emoji';

/** A string in the format `F`. */
export type Format<F extends Argument<FormatName>> = TsgonestBrand<'format', F>;

/** An email address. */
export type Email<O extends Options = undefined> = TsgonestBrand<'format', 'email', O>;

/** A UUID. */
export type Uuid<O extends Options = undefined> = TsgonestBrand<'format', 'uuid', O>;

/** A URL. */
export type Url<O extends Options = undefined> = TsgonestBrand<'format', 'url', O>;

/** An absolute URI. */
export type Uri<O extends Options = undefined> = TsgonestBrand<'format', 'uri', O>;

/** An IPv4 address. */
export type IPv4<O extends Options = undefined> = TsgonestBrand<'format', 'ipv4', O>;

/** An IPv6 address. */
export type IPv6<O extends Options = undefined> = TsgonestBrand<'format', 'ipv6', O>;

/** An RFC 3339 date and time, such as `2031-05-04T10:00:00Z`. */
export type DateTime<O extends Options = undefined> = TsgonestBrand<'format', 'date-time', O>;

/** A date, such as `2031-05-04`. */
export type DateOnly<O extends Options = undefined> = TsgonestBrand<'format', 'date', O>;

/** A time with its offset, such as `10:00:00Z`. */
export type Time<O extends Options = undefined> = TsgonestBrand<'format', 'time', O>;

/** A duration, such as `P1DT2H`. */
export type Duration<O extends Options = undefined> = TsgonestBrand<'format', 'duration', O>;

/** Has the form of a JSON Web Token. The signature is not verified. */
export type Jwt<O extends Options = undefined> = TsgonestBrand<'format', 'jwt', O>;

/** A ULID. */
export type Ulid<O extends Options = undefined> = TsgonestBrand<'format', 'ulid', O>;

/** A CUID. */
export type Cuid<O extends Options = undefined> = TsgonestBrand<'format', 'cuid', O>;

/** A CUID2. */
export type Cuid2<O extends Options = undefined> = TsgonestBrand<'format', 'cuid2', O>;

/** A Nano ID. */
export type NanoId<O extends Options = undefined> = TsgonestBrand<'format', 'nanoid', O>;

// Numbers and bigints

/** At least `N`. */
export type Minimum<N extends Argument<number | bigint>> = TsgonestBrand<'minimum', N>;

/** At most `N`. */
export type Maximum<N extends Argument<number | bigint>> = TsgonestBrand<'maximum', N>;

/** At least `N`. On a string or an array, it bounds the length. */
export type Min<N extends Argument<number | bigint>> = TsgonestBrand<'min', N>;

/** At most `N`. On a string or an array, it bounds the length. */
export type Max<N extends Argument<number | bigint>> = TsgonestBrand<'max', N>;

/** Greater than `N`. */
export type ExclusiveMinimum<N extends Argument<number | bigint>> = TsgonestBrand<'exclusiveMinimum', N>;

/** Less than `N`. */
export type ExclusiveMaximum<N extends Argument<number | bigint>> = TsgonestBrand<'exclusiveMaximum', N>;

/** A whole multiple of `N`, in decimal arithmetic: 19.99 is a multiple of 0.01. */
export type MultipleOf<N extends Argument<number | bigint>> = TsgonestBrand<'multipleOf', N>;

/** The same as {@link Minimum}. */
export type Gte<N extends Argument<number | bigint>> = Minimum<N>;

/** The same as {@link Maximum}. */
export type Lte<N extends Argument<number | bigint>> = Maximum<N>;

/** The same as {@link ExclusiveMinimum}. */
export type Gt<N extends Argument<number | bigint>> = ExclusiveMinimum<N>;

/** The same as {@link ExclusiveMaximum}. */
export type Lt<N extends Argument<number | bigint>> = ExclusiveMaximum<N>;

/** The same as {@link MultipleOf}. */
export type Step<N extends Argument<number | bigint>> = MultipleOf<N>;

/** From `min` to `max`, both included. */
export type Range<B extends Argument<{ min: number | bigint; max: number | bigint; error?: string }>> = TsgonestBrand<
  'range',
  B
>;

/** Fits the machine type `T`. */
export type Type<T extends Argument<'int32' | 'uint32' | 'int64' | 'uint64' | 'float' | 'double'>> = TsgonestBrand<
  'type',
  T
>;

/** A signed 32-bit integer. */
export type Int<O extends Options = undefined> = TsgonestBrand<'type', 'int32', O>;

/** An unsigned 32-bit integer. */
export type Uint<O extends Options = undefined> = TsgonestBrand<'type', 'uint32', O>;

/** An integer that a `number` holds exactly. */
export type SafeInt<O extends Options = undefined> = TsgonestBrand<'safeInt', undefined, O>;

/** Neither `NaN` nor infinite. */
export type Finite<O extends Options = undefined> = TsgonestBrand<'finite', undefined, O>;

/** A double-precision number. */
export type Double<O extends Options = undefined> = TsgonestBrand<'type', 'double', O>;

/** Greater than 0. */
export type Positive<O extends Options = undefined> = TsgonestBrand<'positive', undefined, O>;

/** Less than 0. */
export type Negative<O extends Options = undefined> = TsgonestBrand<'negative', undefined, O>;

/** At least 0. */
export type NonNegative<O extends Options = undefined> = TsgonestBrand<'nonNegative', undefined, O>;

/** At most 0. */
export type NonPositive<O extends Options = undefined> = TsgonestBrand<'nonPositive', undefined, O>;

// Arrays

/** At least `N` items. */
export type MinItems<N extends Argument<number>> = TsgonestBrand<'minItems', N>;

/** At most `N` items. */
export type MaxItems<N extends Argument<number>> = TsgonestBrand<'maxItems', N>;

/** No two items are deeply equal. */
export type UniqueItems<O extends Options = undefined> = TsgonestBrand<'uniqueItems', undefined, O>;

/** The same as {@link UniqueItems}. */
export type Unique<O extends Options = undefined> = UniqueItems<O>;

// Objects. `K` is a union of the object's keys.

/** Has all of the keys `K`, or none. */
export type AllOrNone<K extends Argument<string>> = TsgonestBrand<'allOrNone', K>;

/** Has exactly one of the keys `K`. */
export type ExactlyOne<K extends Argument<string>> = TsgonestBrand<'exactlyOne', K>;

/** Has at least one of the keys `K`. */
export type AtLeastOne<K extends Argument<string>> = TsgonestBrand<'atLeastOne', K>;

// Changes made before checking, in written order

/** Removes white space from both ends. */
export type Trim = TsgonestBrand<'trim'>;

/** Converts to lowercase. */
export type ToLowerCase = TsgonestBrand<'toLowerCase'>;

/** Converts to uppercase. */
export type ToUpperCase = TsgonestBrand<'toUpperCase'>;

/** Takes a number or a boolean from its text, as in a query string. */
export type Coerce = TsgonestBrand<'coerce'>;

/** Stands in for a missing value. `V` is a literal, or a tuple or object of literals. */
export type Default<V> = TsgonestBrand<'default', V>;

// Your own

/** Passes an exported predicate: `Validate<typeof isEven>`. */
export type Validate<F extends Argument<(value: never) => boolean>> = TsgonestBrand<'validate', F>;

/** Replaces the text of every failure of this value. */
export type Error<Message extends string> = TsgonestBrand<'error', Message>;
