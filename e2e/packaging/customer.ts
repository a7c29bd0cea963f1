import { rmSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect } from 'vitest';
import nest11 from '../starters/nest11/package.json' with { type: 'json' };
import { type Outcome, Project } from '../support/project';

function versionsOf(...names: (keyof typeof nest11.dependencies)[]) {
  return Object.fromEntries(names.map((name) => [name, nest11.dependencies[name]]));
}

const files = {
  'package.json': {
    name: 'customer',
    private: true,
    scripts: { build: 'tsgonest build' },
    dependencies: versionsOf('@nestjs/common', '@nestjs/core', '@nestjs/platform-express', 'reflect-metadata', 'rxjs'),
    devDependencies: versionsOf('@types/node', 'typescript'),
  },
  'tsgonest.config.ts': `
    import { defineConfig } from 'tsgonest';
    export default defineConfig({ openapi: { title: 'Customer' } });`,
  'src/main.ts': `
    import { NestFactory } from '@nestjs/core';
    import { AppModule } from './app.module';
    void NestFactory.create(AppModule).then((app) => app.listen(Number(process.env.PORT), '127.0.0.1'));`,
  'src/app.module.ts': `
    import { Body, Controller, Module, Post } from '@nestjs/common';
    import { Email } from '@tsgonest/types';
    import { Returns } from 'tsgonest';

    export interface User { email: string & Email }

    @Controller('users')
    export class UsersController {
      @Post()
      @Returns<User>()
      create(@Body() user: User): User {
        const stored = { ...user, hash: 'secret' };
        return stored;
      }
    }

    @Module({ controllers: [UsersController] })
    export class AppModule {}`,
};

/** An app that sees nothing of this repository, and has only what npm installs for it. */
export class Customer extends Project {
  constructor(private readonly searchPath = process.env.PATH ?? '') {
    super(files);
    for (const folder of [this.root, dirname(this.root)]) rmSync(join(folder, 'node_modules'), { recursive: true });
  }

  /** Runs npm, and throws unless that succeeds. */
  async npm(...args: string[]): Promise<Outcome> {
    const PATH = this.searchPath
      .split(delimiter)
      .filter((folder) => !folder.includes('node_modules'))
      .join(delimiter);
    const outcome = await this.exec('npm', ['--no-audit', '--no-fund', '--prefer-offline', ...args], { PATH });
    if (outcome.code !== 0) throw new Error(`npm ${args.join(' ')} exited with ${outcome.code}:\n${outcome.output}`);
    return outcome;
  }

  /** Starts the built app, and expects it to check bodies and cut responses. */
  async expectToServe(): Promise<void> {
    expect(this.json('dist/openapi.json')).toMatchObject({ info: { title: 'Customer' }, paths: { '/users': {} } });
    const server = await this.start();
    expect((await server.call('POST', '/users', { email: 'nope' })).status).toBe(400);
    expect((await server.call('POST', '/users', { email: 'a@example.com' })).body).toEqual({ email: 'a@example.com' });
    await server.stop();
  }
}
