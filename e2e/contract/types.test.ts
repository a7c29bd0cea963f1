import { beforeAll, describe, expect, test } from 'vitest';
import { Project } from '../support/project';
import { FrontEnd } from './front-end';

const FILES = ['routes.d.ts', 'messages.d.ts', 'index.d.ts'];
const passed = { code: 0, output: '' };

describe('the contract of a many-route app', () => {
  const app = Project.from('documents');
  beforeAll(() => app.build());

  test.each([5, 6, 7] as const)('types a front end under TypeScript %i', async (version) => {
    expect(await new FrontEnd(app).check(version)).toMatchObject(passed);
  });

  test('needs no package, and neither the DOM nor Node', async () => {
    const modules = FILES.flatMap(
      (file) => app.read(`web/api/${file}`).match(/(from|import\(|<reference) ?\S+/g) ?? [],
    );
    expect(modules).toEqual(['from "./routes.js";', 'from "./messages.js";']);
    const bare = { lib: ['es5'], module: 'preserve', moduleResolution: 'bundler' };
    expect(await new FrontEnd(app).check(7, bare, ['api'])).toMatchObject(passed);
  });

  test('keeps JSDoc', () => {
    const routes = app.read('web/api/routes.d.ts');
    expect(routes).toMatch(/\/\*\* A book on the shelves\. \*\/\nexport interface \w*Book /);
    expect(routes).toContain('  /** @deprecated */\n  shelf?: string | null;');
  });

  test('is the same from `generate`, in each of several folders', async () => {
    const other = Project.from('documents', { 'tsgonest.config.json': { contract: { output: ['a', 'b/c'] } } });
    expect((await other.run('generate')).code).toBe(0);
    for (const file of FILES) {
      expect(other.read(`a/${file}`)).toBe(app.read(`web/api/${file}`));
      expect(other.read(`b/c/${file}`)).toBe(app.read(`web/api/${file}`));
    }
  });

  test("breaks the front end's compile when the server renames a field", async () => {
    for (const file of ['src/book.dto.ts', 'src/book.controller.ts']) {
      app.write({ [file]: app.read(file).replaceAll('title', 'heading') });
    }
    await app.build();
    const { output } = await new FrontEnd(app).check();
    expect(output).toMatch(/calls\.ts.*Property 'title' does not exist/);
  });
});

describe('an any response', () => {
  const controller = `import { Controller, Get } from '@nestjs/common';
@Controller() export class LooseController {
  @Get('loose') loose(): any { return 1; }
}`;
  const use = `import type { RouteRes } from './api/index.js';
export const size = (answer: RouteRes<'/loose'>) => answer.length;`;

  test.each([true, false])('with normalizeAnyToUnknown: %s', async (normalizeAnyToUnknown) => {
    const app = new Project({
      'src/loose.controller.ts': controller,
      'tsgonest.config.json': { contract: { output: 'web/api', normalizeAnyToUnknown } },
    });
    const { output } = await app.build();
    const checked = await new FrontEnd(app, { 'use.ts': use }).check();
    expect(/loose\.controller\.ts:3.*any-response/s.test(output)).toBe(normalizeAnyToUnknown);
    expect(checked.output).toEqual(normalizeAnyToUnknown ? expect.stringContaining("is of type 'unknown'") : '');
  });
});
