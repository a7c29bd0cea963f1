import { expect, test } from 'vitest';
import { Project } from '../support/project';

const project = new Project({
  'src/dto.ts': `import { IsEmail } from 'class-validator';
    export class Invite { @IsEmail() email: string }
    export class Note { text: string }`,
  'src/app.module.ts': `import { Body, Controller, Module, Post, ValidationPipe } from '@nestjs/common';
    import { APP_PIPE } from '@nestjs/core';
    import type { Invite } from './dto.js';
    import { type Note } from './dto.js';

    const received = (body: object) => ({ body, isPlain: Object.getPrototypeOf(body) === Object.prototype });

    @Controller() class Letters {
      @Post('invite') invite(@Body() invite: Invite) { return received(invite) }
      @Post('note') note(@Body() note: Note) { return received(note) }
    }

    const useValue = new ValidationPipe({ transform: true });
    @Module({ controllers: [Letters], providers: [{ provide: APP_PIPE, useValue }] })
    export class AppModule {}`,
});

test('a class that is imported as a type is checked by its type, with a warning if it has decorators', async () => {
  const { output } = await project.build();
  expect(output.match(/:\d+:\d+ - warning [\w-]+/g)).toEqual([expect.stringMatching(/^:9:.* type-only-class$/)]);

  const server = await project.start();
  for (const [path, body] of Object.entries({ '/invite': { email: 'ann@example.com' }, '/note': { text: 'hi' } })) {
    expect((await server.call('POST', path, { ...body, admin: true })).body).toEqual({ body, isPlain: true });
    expect((await server.call('POST', path, {})).status).toBe(400);
  }
});
