/**
 * What every constraint is made of. The compiler reads the type arguments; TypeScript sees an empty interface. So plain
 * values stay assignable, values with different constraints mix freely, and `keyof` gains nothing.
 */
// biome-ignore lint/suspicious/noEmptyInterface: an alias of {} would vanish from intersections
export interface TsgonestBrand<_Name extends string, _Value = undefined, _Options = undefined> {}

/** A constraint's value, alone or with the message for its failure. */
export type Argument<Value> = Value | { value: Value; error?: string };

/** The message for the failure of a constraint that takes no value. */
export type Options = { value?: true; error?: string } | undefined;
