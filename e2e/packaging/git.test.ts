import { cpSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { Project, repository } from '../support/project';
import { Customer } from './customer';

test('knows the brands where a git install puts them, inside tsgonest', async () => {
  const app = new Project({
    'src/user.dto.ts': `
      import type { Email } from '@tsgonest/types';
      export interface User { email: string & Email }`,
  });
  rmSync(app.path('node_modules/tsgonest'));
  for (const part of ['package.json', 'types/package.json', 'types/dist']) {
    cpSync(join(repository, part), app.path(`node_modules/tsgonest/${part}`), { recursive: true });
  }
  mkdirSync(app.path('node_modules/@tsgonest'));
  symlinkSync('../tsgonest/types', app.path('node_modules/@tsgonest/types'));
  await app.build();

  const { isUser } = app.load('dist/user.dto.tsgonest.js');
  expect([isUser({ email: 'a@example.com' }), isUser({ email: 'nope' })]).toEqual([true, false]);
});

// npm clones the last commit, installs its tools and builds it, which is too slow for every run.
test.runIf(process.env.TEST_GIT_INSTALL)('installs from a git URL', { timeout: 600_000 }, async () => {
  const app = new Customer();
  await app.npm('install', `git+${pathToFileURL(repository)}`);

  const { stdout, stderr } = await app.npm('run', 'build');
  expect([stdout, stderr]).toEqual([expect.stringContaining('Built dist'), '']);
  await app.expectToServe();

  await app.npm('ci', '--omit=dev');
  await app.expectToServe();
});
