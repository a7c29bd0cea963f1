import { beforeAll, describe, expect, test } from 'vitest';
import { Starter } from './starter';

// Nest 11 bundles a monorepo with webpack, and Nest 12 with rspack, as ESM.
describe.each([11, 12] as const)('a monorepo from Nest %i', (version) => {
  let workspace: Starter;

  beforeAll(async () => {
    workspace = await Starter.create(version);
    await workspace.addApp('admin');
    await workspace.addLibrary('shared');
    workspace.write({
      // As generated, a second app reads its port from a variable in lower case.
      'apps/admin/src/main.ts': workspace.read('apps/admin/src/main.ts').replace('env.port', 'env.PORT'),
      'libs/shared/src/index.ts': `${workspace.read('libs/shared/src/index.ts')}
        export interface Note { text: string }
        export const signature = 'from the library';`,
      'apps/admin/src/admin.controller.ts': `
        import { type Note, signature } from '@app/shared';
        import { Body, Controller, Post } from '@nestjs/common';

        @Controller('notes')
        export class AdminController {
          @Post()
          sign(@Body() note: Note): Note {
            return { text: note.text + ' ' + signature };
          }
        }`,
    });
  });

  test('builds the named app, which starts where the bundler would have put it', async () => {
    const { stderr } = await workspace.build('admin');
    expect(stderr.match(/warning.*/g)).toEqual([expect.stringMatching(/does not apply the (webpack|rspack) builder/)]);
    expect(workspace.has('dist/apps/app')).toBe(false);

    const server = await workspace.start('express', {}, 'dist/apps/admin/main');
    expect((await server.call('POST', '/notes', { text: 'Hello' })).body).toEqual({ text: 'Hello from the library' });
    expect((await server.call('POST', '/notes', { text: 5 })).status).toBe(400);
  });

  test('builds every project with --all', async () => {
    const { stdout } = await workspace.build('--all');
    expect(stdout.match(/dist\/\S+?(?=[: ])/g)).toEqual(['dist/apps/admin', 'dist/apps/app', 'dist/libs/shared']);
    expect(workspace.list('dist/apps/app')).toContain('main.js');
  });
});
