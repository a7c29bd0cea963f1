import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formats } from '../../runtime/src/formats/index.js';

const folder = import.meta.dirname;

test.each(['true', 'false'])('what must compile does, and the rest does not, with strict %s', (strict) => {
  const options = ['--ignoreConfig', '--noEmit', '--strict', strict, '--module', 'nodenext', '--lib', 'es2023'];
  const tsc = join(folder, '../../node_modules/.bin/tsc');
  const { stdout, status } = spawnSync(tsc, [...options, join(folder, 'assignability.ts')], { encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});

test('Format takes exactly the formats that the runtime checks', () => {
  const union = /type FormatName =([^;]*)/.exec(readFileSync(join(folder, '../src/tags.ts'), 'utf8'))?.[1] ?? '';
  expect(union.match(/[\w-]+/g)).toEqual(Object.keys(formats));
});
