import { beforeAll, describe, expect, test } from 'vitest';
import type { Starter } from '../starters/starter';
import { Watcher } from '../support/watcher';
import { signUpDto, starterWithTests, uncoveredLines, verdicts } from './suite';

const jest = {
  name: 'Jest on a Nest 11 starter',
  script: 'node_modules/.bin/jest',
  async create() {
    const app = await starterWithTests(11, { mocker: 'jest', extension: '' });
    app.edit('package.json', /"transform": \{[^}]*\}/, '"preset": "tsgonest/jest"');
    app.edit('test/jest-e2e.json', 'ts-jest', 'tsgonest/jest');
    return app;
  },
  report: ['--json', '--outputFile=report.json', '--cacheDirectory=../.jest'],
  coverage: ['--coverage', '--coverageReporters=lcovonly', '--maxWorkers=2'],
  e2e: ['--config', 'test/jest-e2e.json'],
  watch: ['--watchAll', '--runInBand', '--no-watchman', '--cacheDirectory=../.jest'],
  passed: /Tests: +1 passed/,
};

const vitest = {
  name: 'Vitest on a Nest 12 starter',
  script: 'node_modules/.bin/vitest',
  async create() {
    const app = await starterWithTests(12, { mocker: 'vi', extension: '.js' });
    for (const file of ['vitest.config.ts', 'vitest.config.e2e.ts']) {
      app.edit(
        file,
        'export default defineConfig({',
        "import { tsgonest } from 'tsgonest/vitest';\n$& plugins: [tsgonest()],",
      );
    }
    return app;
  },
  report: ['run', '--reporter=json', '--outputFile=report.json', '--experimental.fsModuleCache'],
  coverage: ['--coverage', '--coverage.reporter=lcovonly', '--coverage.reportOnFailure'],
  e2e: ['--config', 'vitest.config.e2e.ts'],
  watch: ['watch'],
  passed: /Tests +1 passed/,
};

describe.each([jest, vitest])('$name', (runner) => {
  let app: Starter;
  let first: Record<string, string>;

  async function run(...args: string[]) {
    app.write({ 'report.json': '' });
    const { output } = await app.exec(process.execPath, [runner.script, ...runner.report, ...args]);
    if (app.read('report.json') === '') throw new Error(output);
    return verdicts(app.json('report.json'));
  }

  beforeAll(async () => {
    app = await runner.create();
    first = await run(...runner.coverage);
  });

  test("passes the starter's own tests, and writes nothing into the project", async () => {
    expect(first['app.controller.spec.ts']).toBe('passed');
    expect(await run(...runner.e2e)).toEqual({ 'app.e2e-spec.ts': 'passed' });
    expect([app.has('dist'), app.list('src').filter((file) => !file.endsWith('.ts'))]).toEqual([false, []]);
  });

  test("gives production's 400 through supertest", () => expect(first['sign-up.spec.ts']).toBe('passed'));

  test.runIf(runner === jest)('fails aloud when a leftover transform wins over the preset', async () => {
    app.write({
      'other/jest.json': { preset: 'tsgonest/jest', transform: { '^.+\\.(t|j)s$': '<rootDir>/transformer.cjs' } },
      'other/transformer.cjs': 'exports.process = (code) => ({ code });',
      'other/typed.test.ts': "it('passes', () => {});",
      'other/plain.test.js': "it('passes', () => {});",
    });
    expect(await run('--config', 'other/jest.json')).toEqual({
      'typed.test.ts': expect.stringMatching(/not compiled by tsgonest.*"transform".*Remove that entry/),
      'plain.test.js': 'passed',
    });
  });

  test('hoists mocks, follows aliases and compiles markers in tests', () =>
    expect(first['mocks.spec.ts']).toBe('passed'));

  test('points failures and coverage at TypeScript lines', () => {
    expect(first['failing.spec.ts']).toMatch(/failing\.spec\.ts:7:32/);
    expect(first['broken.spec.ts']).toMatch(/broken\.spec\.ts:2:9 - TS1134/);
    expect(uncoveredLines(app.read('coverage/lcov.info'), 'sign-up.controller.ts')).toEqual([16]);
  });

  test('sees an edit of a type, from a warm cache and in watch mode', async () => {
    const unchecked = 'export type SignUp = any;';
    expect(await run('sign-up')).toEqual({ 'sign-up.spec.ts': 'passed' });
    // The other test would miss the companion, which `any` does not get.
    app.write({ 'src/sign-up.dto.ts': unchecked, 'src/mocks.spec.ts': '' });
    const watcher = new Watcher(app, [runner.script, ...runner.watch, 'sign-up'], { command: process.execPath });
    const afterSaving = async (text: string, expected: RegExp | string) => {
      app.write({ 'src/sign-up.dto.ts': text });
      await watcher.prints(expected);
    };
    await watcher.prints(/expected 400 .*, got 201.*(Ran all test|Watching for)/s);

    await afterSaving(signUpDto(18), runner.passed);
    await afterSaving('export interface {', /tsgonest cannot compile the app.*sign-up\.dto\.ts:1/s);
    await afterSaving(signUpDto(21), /expected 201 .*, got 400/);
    await afterSaving(signUpDto(19), runner.passed);
  });
});
