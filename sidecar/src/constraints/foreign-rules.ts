import { type Constant, type ConstantObject, isObject, toJson } from '../syntax/constants';
import type { Annotation } from './annotation';
import { checkArgument } from './arguments';

/** Names from our table, each with its value. */
type Rules = Record<string, Constant>;

const formats: Record<string, string> = {
  IsEmail: 'email',
  IsUrl: 'uri',
  IsUUID: 'uuid',
  IsFQDN: 'hostname',
  IsDateString: 'date-time',
  IsISO8601: 'date-time',
  IsRFC3339: 'date-time',
  IsJWT: 'jwt',
  IsBase64: 'byte',
  IsMACAddress: 'mac',
  IsHexadecimal: 'hex',
  IsJSON: 'json',
  IsPhoneNumber: 'phone',
  IsMobilePhone: 'phone',
  IsCreditCard: 'credit-card',
  IsStrongPassword: 'password',
};

const patterns: Record<string, string> = {
  IsAlpha: '^[A-Za-z]+$',
  IsAlphanumeric: '^[A-Za-z0-9]+$',
  IsMongoId: '^[0-9A-Fa-f]{24}$',
  IsNumberString: '^[+-]?([0-9]*[.])?[0-9]+$',
  IsHexColor: '^#?([0-9A-Fa-f]{3,4}|[0-9A-Fa-f]{6}|[0-9A-Fa-f]{8})$',
  IsMilitaryTime: '^([01][0-9]|2[0-3]):?[0-5][0-9]$',
};

const validators: Record<string, (args: Constant[]) => Rules> = {
  MinLength: ([minLength]) => ({ minLength }),
  MaxLength: ([maxLength]) => ({ maxLength }),
  Length: ([minLength, maxLength]) => ({ minLength, maxLength }),
  IsNotEmpty: () => ({ minLength: 1 }),
  Contains: ([includes]) => ({ includes }),
  Matches: ([pattern, flags]) => ({ pattern: sourceOf(pattern, flags) }),
  IsUppercase: () => ({ uppercase: true }),
  IsLowercase: () => ({ lowercase: true }),
  IsIP: ([version]) => ({ format: version === undefined || isObject(version) ? undefined : `ipv${version}` }),
  Min: ([minimum]) => ({ minimum }),
  Max: ([maximum]) => ({ maximum }),
  IsInt: () => ({ integer: true }),
  IsPositive: () => ({ positive: true }),
  IsNegative: () => ({ negative: true }),
  IsDivisibleBy: ([multipleOf]) => ({ multipleOf }),
  IsLatitude: () => ({ minimum: -90, maximum: 90 }),
  IsLongitude: () => ({ minimum: -180, maximum: 180 }),
  ArrayMinSize: ([minItems]) => ({ minItems }),
  ArrayMaxSize: ([maxItems]) => ({ maxItems }),
  ArrayNotEmpty: () => ({ minItems: 1 }),
  ArrayUnique: () => ({ uniqueItems: true }),
  IsIn: ([values]) => ({ enum: valuesOf(values) }),
  IsEnum: ([values]) => ({ enum: valuesOf(values) }),
  Equals: ([value]) => ({ enum: [value] }),
};

export function rulesOfValidator(name: string, args: Constant[]): Rules {
  if (Object.hasOwn(formats, name)) return { format: formats[name] };
  // With a locale, IsAlpha takes other letters.
  if (Object.hasOwn(patterns, name)) return typeof args[0] === 'string' ? {} : { pattern: patterns[name] };
  return Object.hasOwn(validators, name) ? (validators[name]?.(args) ?? {}) : {};
}

/** Swagger's options are JSON Schema, but `enum` and `format` on an array speak of its items. */
export function rulesOfSwagger(options: ConstantObject): { own: Rules; items: Rules } {
  const { minLength, maxLength, pattern, format, multipleOf, minItems, maxItems, uniqueItems } = options;
  const items = { enum: valuesOf(options.enum), format, integer: options.type === 'integer' || undefined };
  const own: Rules = { minLength, maxLength, pattern, multipleOf, minItems, maxItems, uniqueItems, ...items };
  for (const [inclusive, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ] as const) {
    // OpenAPI 3.0 has a flag where later versions have a number.
    if (options[exclusive] === true) own[exclusive] = options[inclusive];
    else Object.assign(own, { [inclusive]: options[inclusive], [exclusive]: options[exclusive] });
  }
  return { own, items };
}

/** Leaves out the rules whose values cannot be read: they are enforced all the same, only not documented. */
export function foreignAnnotations(rules: Rules, each: boolean): Annotation[] {
  return Object.entries(rules).flatMap(([name, constant]) => {
    const value = toJson(constant);
    if (value === undefined) return [];
    const annotation: Annotation = { name, label: name, source: 'decorator', value, each, lenient: true };
    // Another library's format need not be one of ours.
    if (name === 'format') return typeof value === 'string' ? [annotation] : [];
    const checked = checkArgument(annotation);
    return checked.fault ? [] : [checked];
  });
}

/** A schema's pattern has no flags, so one that needs them is left out. */
function sourceOf(pattern: Constant, flags: Constant): Constant {
  if (pattern instanceof RegExp) return /[ims]/.test(pattern.flags) ? undefined : pattern.source;
  return typeof flags === 'string' ? undefined : pattern;
}

function valuesOf(values: Constant): Constant {
  if (isObject(values)) return Object.values(values);
  return Array.isArray(values) ? values : undefined;
}
