import { assert } from '@tsgonest/runtime';
import { beforeAll, describe, expect, test } from 'vitest';
import { Project } from '../support/project';

const sources = {
  'src/job.dto.ts': `
    import type { Default, Email } from '@tsgonest/types';
    export interface Job { to: string & Email; tries: number & Default<3>; at?: Date }`,
  'src/kit.ts': `export { is } from 'tsgonest';`,
  'src/jobs.ts': `
    import * as tsgonest from 'tsgonest';
    import { assert, schema, stringify, validate as check } from 'tsgonest';
    import type { Job } from './job.dto.js';
    import { is } from './kit.js';

    export const atLoad = assert<{ port: number }>({ port: 1, other: 2 });
    export const parse = (input: unknown) => assert<Job>(input);
    export const parseAll = (input: unknown) => tsgonest.assert<Job[]>(input);
    export const judge = (input: unknown) => check<Job>(input);
    export const fits = (input: unknown) => is<Job>(input);
    export const write = (job: Job) => stringify<Job>(job);
    export const writeInferred = (job: Job) => stringify(job);
    export const jobSchema = schema<Job>();
    export const afterMarker = () => [assert<string>('é'), new Error('here')] as const;
    export function shadowed() {
      const assert = <T>(value: T) => ({ own: value });
      return assert<number>(1);
    }`,
};

describe.each(['module', 'commonjs'])('in a %s app', (type) => {
  const project = new Project({ ...sources, 'package.json': { type } });
  // biome-ignore lint/suspicious/noExplicitAny: a module that the test builds
  let jobs: any;
  beforeAll(async () => {
    await project.build();
    jobs = project.load('dist/jobs.js');
  });

  test('assert returns a checked copy, or throws', () => {
    expect(jobs.atLoad).toEqual({ port: 1 });
    expect(jobs.parse({ to: 'a@b.example', at: '2031-01-02T00:00:00Z', other: 1 })).toEqual({
      to: 'a@b.example',
      tries: 3,
      at: new Date('2031-01-02'),
    });
    expect(() => jobs.parseAll([{ to: 'nope' }])).toThrow(
      expect.objectContaining({ errors: [expect.objectContaining({ path: 'input[0].to' })] }),
    );
  });

  test('validate, is and schema answer without throwing', () => {
    expect(jobs.judge({ to: 'a@b.example' })).toMatchObject({ success: true, data: { tries: 3 } });
    expect(jobs.judge({})).toMatchObject({ success: false, errors: [{ path: 'input.to' }] });
    expect([jobs.fits({ to: 'a@b.example', tries: 1 }), jobs.fits({ to: 1 })]).toEqual([true, false]);
    const standard = jobs.jobSchema['~standard'];
    expect(standard.validate({ to: 'a@b.example' })).toEqual({ value: { to: 'a@b.example', tries: 3 } });
    expect(standard.validate({ to: 1 }).issues).toMatchObject([{ path: ['to'] }]);
  });

  test('stringify writes the declared fields', () => {
    for (const write of [jobs.write, jobs.writeInferred]) {
      expect(write({ to: 'a', tries: 1, hash: 'x' })).toBe('{"to":"a","tries":1}');
    }
  });

  test("the app's own function of that name is left alone", () => {
    expect(jobs.shadowed()).toEqual({ own: 1 });
  });

  test('the output runs without the compiler, and its source map is right after a marker', async () => {
    await project.exec('rm', ['node_modules/tsgonest']);
    const script = `import('./dist/jobs.js').then((jobs) => console.log(jobs.afterMarker()[1].stack))`;
    const { stdout } = await project.exec(process.execPath, ['--enable-source-maps', '-e', script]);
    const lines = sources['src/jobs.ts'].split('\n');
    const line = lines.findIndex((text) => text.includes('afterMarker'));
    expect(stdout).toContain(`src/jobs.ts:${line + 1}:${(lines[line] as string).indexOf('new Error') + 1}`);
  });
});

test("a companion's typings describe its functions", async () => {
  const project = new Project(sources);
  await project.build();
  project.write({
    'use.ts': `
      import { assertJob, isJob, serializeJob, validateJob } from './dist/job.dto.tsgonest.js';
      const text: string = serializeJob(assertJob(0));
      const result = validateJob(text);
      const input: unknown = result.success ? result.data.to : result.errors[0]?.path;
      if (isJob(input)) input.tries.toFixed();
      // @ts-expect-error: a job has no such field
      assertJob(0).other;`,
    'use.json': { extends: './tsconfig.json', compilerOptions: { noEmit: true, rootDir: '.' }, include: ['use.ts'] },
  });
  expect(await project.exec('../node_modules/.bin/tsc', ['-p', 'use.json'])).toMatchObject({ code: 0, output: '' });
});

test('a marker that cannot be compiled is an error at its line', async () => {
  const project = new Project({
    'src/wrong.ts': `import { assert, is } from 'tsgonest';
export const untyped = assert(1);
export const generic = <T>(input: unknown) => assert<T[]>(input);
export const passed = [1].filter(is);`,
  });
  const { code, output } = await project.run('build');
  expect(code).toBe(1);
  expect(output).toMatch(/wrong\.ts:2:24.*needs a type argument/s);
  expect(output).toMatch(/wrong\.ts:3:47.*cannot use a type parameter/s);
  expect(output).toMatch(/wrong\.ts:4:34.*cannot be passed/s);
});

test('an uncompiled marker says so', () => {
  expect(() => assert<string>('')).toThrow('was not compiled by tsgonest');
});
