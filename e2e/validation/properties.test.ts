import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { checkerOf, type Document } from '../support/openapi';
import { randomTypes } from './random-types';
import { appModule, Types } from './support';

const SEED = Number(process.env.SEED ?? 1);
const RUNS = 40;

describe.each([
  ['strip', 60],
  ['reject', 25],
])('random types, where unknown keys are to %s', (unknownKeys, count) => {
  const random = randomTypes(count, SEED + count);
  let types: Types;
  let document: Document;

  beforeAll(async () => {
    const routes = random.types.map((_, i) => `@Post('${i}') route${i}(@Body() _: types.T${i}) {}`);
    types = await Types.build(
      random.source,
      { unknownKeys },
      {
        'src/app.module.ts': appModule('Random'),
        'src/controllers.ts': `import { Body, Controller, Post } from '@nestjs/common';
        import type * as types from './types.js';
        @Controller() export class Random { ${routes.join('\n')} }`,
      },
    );
    document = types.project.json('dist/openapi.json');
  });

  test('every mode agrees with ajv on the documented schema, and a copy is its own copy', () => {
    let accepted = 0;
    for (const [i, { source, values }] of random.types.entries()) {
      const faultsByAjv = checkerOf(document, { $ref: `#/components/schemas/T${i}` });
      const agrees = fc.property(values(), (v) => {
        const result = types.check(`T${i}`, { v });
        expect(result.success, source).toBe(faultsByAjv({ v }).length === 0);
        if (!result.success) return;
        accepted++;
        expect(faultsByAjv(result.data), source).toEqual([]);
        expect(types.validator(`T${i}`)(result.data), source).toEqual(result);
      });
      fc.assert(agrees, { seed: SEED, numRuns: RUNS, includeErrorInReport: true });
    }
    // Both verdicts must be common, or the agreement shows little.
    expect(accepted / (count * RUNS)).toBeGreaterThan(0.2);
    expect(accepted / (count * RUNS)).toBeLessThan(0.8);
  });
});
