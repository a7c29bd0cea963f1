import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import configSchema from '../../internal/config/schema.json' with { type: 'json' };
import { Project } from '../support/project';

interface Schema {
  type?: string;
  enum?: unknown[];
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
}

function typeOf(schema: Schema): string {
  const { anyOf, items, properties, required = [], additionalProperties: others } = schema;
  if (anyOf) return anyOf.map(typeOf).join(' | ');
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(' | ');
  if (items) return `readonly (${typeOf(items)})[]`;
  if (typeof others === 'object') return `Record<string, ${typeOf(others)}>`;
  if (!properties) return String(schema.type);
  const fields = Object.entries(properties).map(
    ([key, value]) => `${key}${required.includes(key) ? '' : '?'}: ${typeOf(value)}`,
  );
  // An open object is an OpenAPI one, which takes extensions.
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is a template literal type
  if (others !== false) fields.push('[extension: `x-${string}`]: unknown');
  return `{ ${fields.join('; ')} }`;
}

test('the schema is one that editors can use', () => {
  const isValid = new Ajv({ strict: true, keywords: ['allowComments', 'allowTrailingCommas'] }).compile(configSchema);
  expect([isValid({ openapi: { title: 'Shop' } }), isValid({ openapi: { titel: 'Shop' } })]).toEqual([true, false]);
});

test('the schema and the type of defineConfig allow the same configs', async () => {
  const app = new Project({
    'src/main.ts': `
      import type { defineConfig } from 'tsgonest';

      /** Two types that differ in an optional key fit each other. With every key required, they do not. */
      type Full<T> = T extends object ? { [K in keyof T]-?: Full<T[K]> } : T;
      type Typed = Parameters<typeof defineConfig>[0];
      type Described = ${typeOf(configSchema as Schema)};

      export const toSchema = (typed: [Typed, Full<Typed>]): [Described, Full<Described>] => typed;
      export const toType = (described: [Described, Full<Described>]): [Typed, Full<Typed>] => described;`,
  });
  expect(await app.run('check')).toMatchObject({ code: 0, stderr: '' });
});
