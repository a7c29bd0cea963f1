import { expect, test } from 'vitest';
import { binary, Project } from '../support/project';
import { diagnosticsIn, moduleOf, nest } from './support';

test('each constraint that cannot hold is an error at its line, and nothing is written', async () => {
  const project = new Project({
    'src/bad.dto.ts': `import type { tags } from '@tsgonest/types';
      export interface Bad {
        kind: number & tags.Email;
        range: number & tags.Min<5> & tags.Max<1>;
        /**
         * Two lines of prose.
         * @pattern (
         */
        pattern: string;
        /** @format emial */
        format: string;
        initial?: string & tags.Email & tags.Default<'nobody'>;
        /** @see Other @since 2 @param x @type {string} */
        ordinary: string;
      }`,
  });
  const { code, output } = await project.run('build');
  expect(diagnosticsIn(output)).toEqual(
    [3, 4, 7, 10, 12].map((line) => `src/bad.dto.ts:${line} error invalid-constraint`),
  );
  expect([code, project.has('dist/bad.dto.js')]).toEqual([1, false]);
});

test('types without a JSON form, or without end, are warnings within a small heap', async () => {
  const project = new Project({
    'src/odd.dto.ts': `type Fork<T> = { a: Fork<[T]>; b: Fork<{ v: T }>; v: T };
      type Echo<T extends string> = { next: Echo<\`\${T}\${T}\${T}\`> };
      type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
      export interface Odd {
        map: Map<string, number>;
        set: Set<string>;
        run: () => void;
        fork: Fork<1>;
        echo: Echo<'ab'>;
        /** @tsgonest-ignore */
        quiet: Map<string, number>;
        pin: \`\${Digit}\${Digit}\${Digit}\${Digit}\`;
      }`,
  });
  const { code, output } = await project.exec(binary, ['build'], { NODE_OPTIONS: '--max-old-space-size=200' });
  expect(diagnosticsIn(output)).toEqual([
    ...[5, 6, 7].map((line) => `src/odd.dto.ts:${line} warning no-json-form`),
    ...[8, 9].map((line) => `src/odd.dto.ts:${line} warning type-too-large`),
  ]);
  expect(code).toBe(0);
  const { isOdd } = project.load('dist/odd.dto.tsgonest.js');
  const odd = { map: {}, set: [], fork: 1, echo: 1, quiet: 1 };
  expect([isOdd({ ...odd, pin: '0429' }), isOdd({ ...odd, pin: '429' })]).toEqual([true, false]);
});

test('transforms.include chooses the types with functions, and exclude or the tag leaves a type alone', async () => {
  const project = new Project({
    'tsgonest.config.json': { transforms: { include: ['*Event', 'src/jobs/**'], exclude: ['Legacy*'] } },
    'src/events.ts': 'export interface SignUpEvent { id: number } export interface Other { id: number }',
    'src/jobs/mail.ts': 'export interface Mail { to: string }',
    'src/app.module.ts': `${nest}
      interface LegacyRow { id: number }
      /** @tsgonest-ignore */
      interface Raw { id: number }
      interface Mixed { legacy: LegacyRow; raw: Raw; /** @tsgonest-ignore */ free: { id: number }; checked: { id: number } }
      @Controller() class Echo { @Post() echo(@Body() body: Mixed): Mixed { return body } } ${moduleOf('Echo')}`,
  });
  expect(diagnosticsIn((await project.build()).output)).toEqual([]);
  const events = project.load('dist/events.tsgonest.js');
  expect([events.isSignUpEvent({ id: 1 }), events.isOther]).toEqual([true, undefined]);
  expect(project.load('dist/jobs/mail.tsgonest.js').isMail({})).toBe(false);

  const server = await project.start();
  const stray = { id: 'x', more: 1 };
  const body = { legacy: stray, raw: stray, free: stray, checked: { id: 1 } };
  expect((await server.call('POST', '/', { ...body, checked: { id: 1, more: 1 } })).body).toEqual(body);
  expect((await server.call('POST', '/', { ...body, checked: stray })).status).toBe(400);
  expect(project.json('dist/openapi.json').components.schemas.LegacyRow.properties).toEqual({ id: { type: 'number' } });
});
