import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, repository } from '../support/project';

const docs = readdirSync(join(repository, 'docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', 'bench/README.md', ...docs.map((name) => `docs/${name}`)];
const read = (page: string) => readFileSync(join(repository, page), 'utf8');

/** Each `ts` block is a module, named by a comment on its first line. A `ts fragment` block is not compiled. */
function modulesOf(page: string): [file: string, code: string][] {
  return [...read(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code = ''], index) => [
    /^\/\/ (\S+\.ts)\n/.exec(code)?.[1] ?? `src/example-${index + 1}.ts`,
    code,
  ]);
}

test("the docs' TypeScript examples compile without a warning", async () => {
  const modules = pages.flatMap((page) =>
    modulesOf(page).map(([file, code]) => [`src/${basename(page, '.md')}/${file}`, code]),
  );
  expect(modules.length).toBeGreaterThan(20);
  const project = new Project({
    ...Object.fromEntries(modules),
    // No module imports these controllers.
    'tsgonest.config.json': { controllers: { include: ['src/**'] } },
  });
  const { code, stderr } = await project.run('check');
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
});

test("the README's example answers as the README says", async () => {
  const project = new Project({
    ...Object.fromEntries(modulesOf('README.md')),
    'src/app.module.ts': `
      import { Module } from '@nestjs/common';
      import { UsersController } from './users.controller.js';
      @Module({ controllers: [UsersController] }) export class AppModule {}`,
  });
  await project.build();
  const [, body = '', answer = ''] = /^POST \/users (.*?)\n400 (.*?)^```/ms.exec(read('README.md')) ?? [];
  const server = await project.start();
  expect(await server.call('POST', '/users', JSON.parse(body))).toMatchObject({
    status: 400,
    body: JSON.parse(answer),
  });
});

test('every link between pages leads somewhere', () => {
  const anchorOf = (heading: string) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        if (!existsSync(join(repository, target))) return true;
        return (
          anchor && ![...read(target).matchAll(/^#+ (.*)/gm)].some(([, heading = '']) => anchorOf(heading) === anchor)
        );
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("the README's table lists every page", () => {
  expect(docs.filter((name) => !read('README.md').includes(`(docs/${name})`))).toEqual([]);
});
