import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { repository } from '../support/project';
import { Customer } from './customer';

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
