import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'vitest';
import type { Answer } from './server';

// biome-ignore lint/suspicious/noExplicitAny: tests reach into every part of a document
export type Document = any;

/** Fails unless the document fits the official schema of its version, and what that schema cannot say holds too. */
export async function expectValidDocument(document: Document): Promise<void> {
  const validator = new Validator();
  const { valid, errors } = await validator.validate(structuredClone(document));
  expect(errors).toBeUndefined();
  expect(valid).toBe(true);
  // Throws on a reference that leads nowhere.
  validator.resolveRefs();

  const ajv = new Ajv2020({ strict: false });
  for (const [name, schema] of Object.entries<object>(document.components?.schemas ?? {})) {
    expect(ajv.validateSchema(schema), `${name}: ${ajv.errorsText()}`).toBe(true);
  }
  const operations = operationsOf(document);
  const ids = operations.map(({ operation }) => operation.operationId);
  expect(ids).toEqual([...new Set(ids)]);
  for (const { path, operation } of operations) {
    const declared = (operation.parameters ?? []).filter((parameter: Document) => parameter.in === 'path');
    expect(declared.map(({ name }: Document) => `{${name}}`)).toEqual(path.match(/{[^}]+}/g) ?? []);
  }
}

/** Every operation, with its method in upper case. */
export function operationsOf(document: Document): { method: string; path: string; operation: Document }[] {
  return Object.entries<Document>(document.paths).flatMap(([path, item]) => {
    const { additionalOperations, 'x-oai-additionalOperations': extension, ...fixed } = item;
    return Object.entries({ ...fixed, ...additionalOperations, ...extension }).map(([method, operation]) => ({
      method: method.toUpperCase(),
      path,
      operation,
    }));
  });
}

/** Compiles one of the document's schemas into a function that lists a value's faults. Formats are not checked. */
export function checkerOf(document: Document, schema: object): (value: unknown) => string[] {
  const ajv = new Ajv2020({ strict: false, validateFormats: false, validateSchema: false, multipleOfPrecision: 9 });
  const validate = ajv.compile({ ...schema, components: document.components });
  return (value) => (validate(value) ? [] : (validate.errors ?? []).map((e) => `${e.instancePath} ${e.message}`));
}

/** Fails unless the operation documents the answer's status and media type, and the body fits the schema. */
export function expectDocumented(document: Document, method: string, template: string, answer: Answer): void {
  const route = `${method} ${template}`;
  const found = operationsOf(document).find((entry) => entry.method === method && entry.path === template);
  const response = found?.operation.responses[answer.status] ?? found?.operation.responses.default;
  expect(response, `${route} documents ${answer.status}`).toBeDefined();
  if (answer.text === '') {
    if (response.content) expect(response.description, route).toContain('The body is empty');
    return;
  }
  const mediaType = answer.headers.get('content-type')?.split(';')[0] ?? '';
  expect(Object.keys(response.content ?? {}), route).toContain(mediaType);
  const check = checkerOf(document, response.content[mediaType].schema);
  const faults = check(answer.body);
  // A bare number or boolean may arrive as text.
  const isSpelled = faults.length > 0 && /^(true|false|-?\d[\d.e+-]*)$/.test(answer.text);
  expect(isSpelled ? check(JSON.parse(answer.text)) : faults, route).toEqual([]);
}
