import { basename, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, test } from 'vitest';
import { groupOf } from '../support/processes';
import { binary } from '../support/project';
import { Watcher } from '../support/watcher';
import { App, modern, userApp } from './app';

/** Speaks the protocol, since only there can one see what a build spared itself. */
function startSidecar(app: App) {
  const { child, pid } = new Watcher(app, [join(dirname(binary), 'sidecar.mjs')], { command: process.execPath });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const transforms = { validation: true, serialization: true, unknownKeys: 'strip', responses: 'lenient' };
  const options = { root: app.root, controllers: {}, transforms };
  const request = { tsconfig: app.path('tsconfig.json'), options, check: true, emit: true, watch: true };

  async function build(files: Record<string, string> = {}) {
    app.write(files);
    child.stdin.write(`${JSON.stringify({ ...request, changed: Object.keys(files).map((file) => app.path(file)) })}\n`);
    const emitted: string[] = [];
    for (;;) {
      const { fault, emitted: output, done } = JSON.parse((await lines.next()).value);
      if (fault) throw new Error(fault);
      if (output) emitted.push(basename(output.source));
      if (done) return { emitted: emitted.sort(), errors: done.diagnostics.map(({ code }: { code: string }) => code) };
    }
  }
  return { build, megabytes: () => groupOf(pid).reduce((sum, { kilobytes }) => sum + kilobytes / 1024, 0) };
}

test('a warm compiler checks and emits only the files that an edit reaches', async () => {
  const { build } = startSidecar(
    new App({
      'src/global.d.ts': 'type Id = number;',
      'src/leaf.ts': 'export const leaf = 1;',
      'src/barrel.ts': "export * from './leaf.js';",
      'src/main.ts': "import { leaf } from './barrel.js'; export const id: Id = leaf;",
      'src/apart.ts': 'export {};',
    }),
  );
  const chain = ['barrel.ts', 'leaf.ts', 'main.ts'];
  await build();

  expect(await build({ 'src/leaf.ts': "export const leaf = '1';" })).toEqual({ emitted: chain, errors: ['TS2322'] });
  expect(await build({ 'src/apart.ts': 'export const a = 1;' })).toEqual({ emitted: ['apart.ts'], errors: ['TS2322'] });
  expect(await build({ 'src/global.d.ts': 'type Id = string;' })).toEqual({
    emitted: ['apart.ts', ...chain],
    errors: [],
  });
  expect(await build({ 'src/apart.ts': "export * from './late.js';" })).toEqual({
    emitted: ['apart.ts'],
    errors: ['TS2307'],
  });
  expect(await build({ 'src/late.ts': 'export {};' })).toEqual({ emitted: ['apart.ts', 'late.ts'], errors: [] });
});

test('memory stays flat over 200 edits', async () => {
  // Without strictNullChecks there are two programs to keep.
  const app = new App({
    ...userApp,
    'tsconfig.json': { compilerOptions: { ...modern, strict: false }, include: ['src'] },
  });
  const sidecar = startSidecar(app);
  // A version of the file that was never let go of would hold on to all of this.
  const ballast = `/* ${'x'.repeat(300_000)} */`;
  const sizes: number[] = [];
  for (let edit = 0; edit <= 200; edit++) {
    const { emitted, errors } = await sidecar.build({
      'src/user.dto.ts': `export interface User { f${edit}: string }\n${ballast}`,
    });
    expect([emitted.length, errors]).toEqual([3, []]);
    if (edit % 10 === 0) sizes.push(sidecar.megabytes());
  }

  expect(Math.min(...sizes.slice(-5)) - Math.max(...sizes.slice(0, 8))).toBeLessThan(30);
});
