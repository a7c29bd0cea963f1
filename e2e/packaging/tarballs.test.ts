import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { Project, repository } from '../support/project';
import { Customer } from './customer';

const scratch = new Project();
let app: Customer;

/** A folder to be all of PATH: it has what npm needs, and no Go. */
function onlyNodeTools(): string {
  mkdirSync(scratch.path('tools'));
  for (const tool of ['node', 'npm', 'sh']) {
    const found = execFileSync('sh', ['-c', 'command -v "$0"', tool], { encoding: 'utf8' });
    symlinkSync(found.trim(), scratch.path(`tools/${tool}`));
  }
  return scratch.path('tools');
}

beforeAll(async () => {
  const release = scratch.path('release');
  execFileSync(process.execPath, ['scripts/pack.mjs', '--out', release], { cwd: repository });
  app = new Customer(onlyNodeTools());
  await app.npm('install', '--ignore-scripts', ...readdirSync(release).map((name) => join(release, name)));
});

test('every package of ours comes from its tarball, and the app keeps its own TypeScript', () => {
  const { packages } = app.json('package-lock.json');
  const ours = Object.keys(packages).filter((folder) => /node_modules\/(@tsgonest\/\w+|tsgonest)$/.test(folder));
  expect(ours.map((folder) => packages[folder].resolved.split(':')[0])).toEqual(Array(5).fill('file'));
  expect(packages['node_modules/typescript'].version).toMatch(/^5\./);
});

test('the libraries load by import and by require', async () => {
  const script = `
    const load = async (name) => [require(name), await import(name)].map((exports) => Object.keys(exports).sort());
    Promise.all(['@tsgonest/runtime', 'tsgonest', '@tsgonest/types'].map(load)).then((all) => console.log(JSON.stringify(all)));`;
  const [runtime, command, types] = JSON.parse((await app.exec(process.execPath, ['-e', script])).stdout);

  expect(runtime[0]).toEqual(expect.arrayContaining(['Returns', 'TsgonestValidationError', 'defineConfig']));
  expect([runtime[1], ...command]).toEqual(Array(3).fill(runtime[0]));
  // A namespace of types leaves an empty object, so that an import without `type` still loads.
  expect(types).toEqual([['tags'], ['tags']]);
});

test('the app builds with no Go and no install script, and then needs only the runtime', async () => {
  const { stdout, stderr } = await app.npm('run', 'build');
  expect([stdout, stderr]).toEqual([expect.stringContaining('Built dist'), '']);

  const buildTools = ['tsgonest', '@tsgonest/types', '@tsgonest/client', '@tsgonest/crud'];
  await app.npm('uninstall', '--ignore-scripts', '--omit=dev', ...buildTools);
  expect(readdirSync(app.path('node_modules/@tsgonest'))).toEqual(['runtime']);
  expect([app.has('node_modules/tsgonest'), app.has('node_modules/typescript')]).toEqual([false, false]);
  await app.expectToServe();
});
