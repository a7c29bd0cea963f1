import fc from 'fast-check';
import { describe, test } from 'vitest';
import { randomTypes } from './random-types';
import { buildSerializers, expectRefused, expectSent } from './support';

const seed = Number(process.env.SEED ?? 1);
const types = fc.sample(randomTypes, { seed, numRuns: 100 });
const source = types.map((type, index) => `export interface T${index} ${type.source}`).join('\n');

describe.for(['lenient', 'strict'] as const)('in %s mode', (mode) => {
  test('random values of random types are sent as the rules say', async () => {
    const built = await buildSerializers(source, mode);
    for (const [index, type] of types.entries()) {
      const serializers = built.of(`T${index}`);
      const samples = fc.oneof(type.samples('keys'), type.samples('values'));
      const property = fc.property(fc.constant(type.source), samples, (_, { value, sent, strays, refused }) => {
        if (refused || (strays && mode === 'strict')) expectRefused(serializers, value);
        else expectSent(serializers, value, sent);
      });
      fc.assert(property, { seed, numRuns: 40 });
    }
  });
});
