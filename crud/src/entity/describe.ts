import type { CanActivate, Type } from '@nestjs/common';

export enum EApiPropertyDescribeType {
  BOOLEAN = 'boolean',
  DATE = 'date',
  ENUM = 'enum',
  NUMBER = 'number',
  OBJECT = 'object',
  RELATION = 'relation',
  STRING = 'string',
  UUID = 'uuid',
}

export enum EApiPropertyNumberType {
  INTEGER = 'integer',
  DOUBLE = 'double',
}

export enum EApiPropertyStringType {
  STRING = 'string',
  /** Left out of responses and filters, unless `dto.response.isExposed` is true. */
  PASSWORD = 'password',
  EMAIL = 'email',
  IDN_EMAIL = 'idn-email',
  URL = 'url',
  URI = 'uri',
  URI_REFERENCE = 'uri-reference',
  URI_TEMPLATE = 'uri-template',
  IRI = 'iri',
  IRI_REFERENCE = 'iri-reference',
  IPV4 = 'ipv4',
  IPV6 = 'ipv6',
  HOSTNAME = 'hostname',
  IDN_HOSTNAME = 'idn-hostname',
  CIDRV4 = 'cidrv4',
  CIDRV6 = 'cidrv6',
  MAC = 'mac',
  UUID = 'uuid',
  NANOID = 'nanoid',
  CUID = 'cuid',
  CUID2 = 'cuid2',
  ULID = 'ulid',
  JWT = 'jwt',
  DATE_TIME = 'date-time',
  DATE = 'date',
  TIME = 'time',
  DURATION = 'duration',
  BYTE = 'byte',
  BASE64URL = 'base64url',
  HEX = 'hex',
  JSON_POINTER = 'json-pointer',
  RELATIVE_JSON_POINTER = 'relative-json-pointer',
  REGEX = 'regex',
  EMOJI = 'emoji',
}

export type TApiGuard = Type<CanActivate> | CanActivate;

/** Rules for a value, on top of those of its TypeScript type. On an array they hold for each item. */
export interface IApiPropertySchema {
  type?: `${EApiPropertyDescribeType}` | 'integer';
  description?: string;
  exampleValue?: unknown;
  format?: `${EApiPropertyStringType | EApiPropertyNumberType}`;
  minLength?: number;
  maxLength?: number;
  /** A regular expression, its source, or its source between slashes. */
  pattern?: string | RegExp;
  minimum?: number;
  maximum?: number;
  multipleOf?: number;
  enum?: object;
  isArray?: boolean;
  minItems?: number;
  maxItems?: number;
  isUniqueItems?: boolean;
  /** Must be given on create, and may be neither null nor an empty string. */
  isRequired?: boolean;
  /** Stands in for a missing value on create. */
  defaultValue?: unknown;
  properties?: Record<string, IApiPropertySchema>;
  discriminator?: { propertyName: string; mapping: Record<string, Type> };
}

export interface TApiPropertyDescribeProperties extends IApiPropertySchema {
  relationMetadata?: {
    relationType?: 'many-to-one' | 'one-to-one' | 'one-to-many' | 'many-to-many';
    entity?: unknown;
    /** Loads the relation in full. */
    isEager?: boolean;
  };
  dto?: {
    body?: {
      isExposedInCreateDto?: boolean;
      isExposedInUpdateDto?: boolean;
      isRequiredInCreateDto?: boolean;
      isRequiredInUpdateDto?: boolean;
    };
    /** `relations` lists relations of this entity to load in full, such as `author` or `author.company`. */
    response?: { isExposed?: boolean; relations?: string[] };
    /** The field is sent only when all of these pass. */
    guard?: { responseGuards?: TApiGuard[] };
  };
}

export type Descriptions = ReadonlyMap<string, TApiPropertyDescribeProperties>;

const DESCRIPTIONS = 'tsgonest:crud:descriptions';

/** Refines what the build derives from an entity's property. The options must be constants. */
export function ApiPropertyDescribe(properties: TApiPropertyDescribeProperties): PropertyDecorator {
  return ({ constructor: entity }, name) => {
    Reflect.defineMetadata(DESCRIPTIONS, new Map(descriptionsOf(entity)).set(String(name), properties), entity);
  };
}

/** By property name, inherited ones included. */
export function descriptionsOf(entity: unknown): Descriptions {
  return (typeof entity === 'function' && Reflect.getMetadata(DESCRIPTIONS, entity)) || new Map();
}
