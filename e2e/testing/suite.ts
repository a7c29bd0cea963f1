import { type NestVersion, Starter } from '../starters/starter';

export interface Runner {
  /** The name of the object that makes mocks. */
  mocker: 'jest' | 'vi';
  /** What relative imports end with. */
  extension: '' | '.js';
}

export const signUpDto = (age: number) => `
import type { Min, Validate } from '@tsgonest/types';
import type { isPolite } from './polite.js';
export interface SignUp { age: number & Min<${age}>; name: string & Validate<typeof isPolite> }
`;

/** A starter with its own tests untouched, and more that use what the plugins promise. */
export async function starterWithTests(version: NestVersion, { mocker, extension }: Runner): Promise<Starter> {
  const app = await Starter.create(version);
  const tsconfig = app.json('tsconfig.json');
  tsconfig.compilerOptions.paths = { '@lib/*': ['./src/lib/*'] };
  app.write({
    'tsconfig.json': tsconfig,
    'src/polite.ts': "export function isPolite(name: string): boolean { return name !== 'oi'; }",
    'src/sign-up.dto.ts': signUpDto(18),
    'src/sign-up.controller.ts': `import { Body, Controller, Post } from '@nestjs/common';
      import { AppService } from './app.service${extension}';
      import type { SignUp } from './sign-up.dto${extension}';

      @Controller('sign-up')
      export class SignUpController {
        constructor(private readonly service: AppService) {}

        @Post()
        create(@Body() body: SignUp): { greeting: string } {
          const result = { greeting: this.service.getHello(), hash: body.name };
          return result;
        }

        never(): never {
          throw new Error('on line 16');
        }
      }`,
    'src/sign-up.spec.ts': `
      import { Test } from '@nestjs/testing';
      import request from 'supertest';
      import { AppService } from './app.service${extension}';
      import { SignUpController } from './sign-up.controller${extension}';

      it('validates and cuts as in production', async () => {
        const module = await Test.createTestingModule({ controllers: [SignUpController], providers: [AppService] }).compile();
        const app = await module.createNestApplication().init();
        const post = (body: object) => request(app.getHttpServer()).post('/sign-up').send(body);

        const refused = await post({ age: 7, name: 'oi' }).expect(400);
        expect(refused.body.errors.map(({ property }) => property)).toEqual(['input.age', 'input.name']);
        await post({ age: 20, name: 'Ada' }).expect(201, { greeting: 'Hello World!' });
        await app.close();
      });`,
    'src/lib/clock.ts': "export const now = (): string => 'real';",
    'src/lib/dice.ts': 'export const roll = (): number => 4;',
    'src/lib/report.ts': `
      import { now } from '@lib/clock${extension}';
      import { roll } from './dice.js';
      export const report = [now(), roll()];`,
    'src/mocks.spec.ts': `
      import { is } from 'tsgonest';
      import { report } from './lib/report${extension}';
      import type { SignUp } from './sign-up.dto${extension}';
      import { isSignUp } from './sign-up.dto.tsgonest${extension}';
      import { ${mocker} } from '${mocker === 'jest' ? '@jest/globals' : 'vitest'}';

      ${mocker}.mock('@lib/clock${extension}', () => ({ now: ${mocker}.fn(() => 'mocked') }));
      ${mocker}.mock('./lib/dice.js');

      it('hoists mocks', () => expect(report).toEqual(['mocked', undefined]));
      it('finds companions', () => expect(isSignUp({ age: 20, name: 'Ada' })).toBe(true));
      it('compiles markers', () => {
        expect([is<SignUp>({ age: 20, name: 'Ada' }), is<{ id: number }>({ id: '1' })]).toEqual([true, false]);
      });`,
    'src/failing.spec.ts': `import { is } from 'tsgonest';
      interface Erased {
        id: number;
      }
      ${mocker}.mock('./lib/dice.js');
      it('fails', () => {
        expect(is<Erased>({})).toBe(true);
      });`,
    'src/broken.spec.ts': "it('does not parse', () => {\n  const = 1;\n});",
  });
  return app;
}

interface Report {
  testResults: {
    name: string;
    status: string;
    message: string;
    assertionResults: { failureMessages: string[] }[];
  }[];
}

/** From a runner's JSON report: "passed" or what went wrong, by the name of the test file. */
export function verdicts({ testResults }: Report): Record<string, string> {
  return Object.fromEntries(
    testResults.map(({ name, status, message, assertionResults }) => [
      name.replace(/.*\//, ''),
      status === 'passed' ? status : message + assertionResults.flatMap((result) => result.failureMessages).join('\n'),
    ]),
  );
}

/** From an lcov report: the lines of a file that never ran. */
export function uncoveredLines(lcov: string, file: string): number[] {
  const record = lcov.split('end_of_record').find((text) => text.includes(`${file}\n`)) ?? '';
  return [...record.matchAll(/^DA:(\d+),0$/gm)].map(([, line]) => Number(line));
}
