import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

test('the client is at most 3 kB, minified and gzipped, without Axios', () => {
  const entryPoints = [join(import.meta.dirname, '../dist/index.mjs')];
  const { outputFiles } = buildSync({
    entryPoints,
    bundle: true,
    minify: true,
    external: ['axios'],
    format: 'esm',
    write: false,
  });
  expect(gzipSync(outputFiles[0]?.text as string).length).toBeLessThanOrEqual(3000);
});

test('both entry points load as CommonJS', () => {
  const load = createRequire(import.meta.url);
  const { createDuckQuery, createDuckQueryClient } = load('@tsgonest/client/duck');
  for (const create of [load('@tsgonest/client').createClient, createDuckQuery, createDuckQueryClient]) {
    expect(create({ baseURL: '/api' }).axios.defaults.baseURL).toBe('/api');
  }
});
