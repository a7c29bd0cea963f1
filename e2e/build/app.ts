import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Files, Project } from '../support/project';

/** Without a DOM, Node's types or checks of libraries, a build takes a fraction of the time. */
export const lean = { lib: ['es2022'], types: [], skipLibCheck: true };

export const modern = {
  ...lean,
  module: 'nodenext',
  target: 'es2022',
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  sourceMap: true,
  rootDir: 'src',
  outDir: 'dist',
};

/** A project that holds only the given files, and what the tests of the build ask about it. */
export class App extends Project {
  constructor(files: Files) {
    super();
    this.remove('src');
    this.write({ 'tsconfig.json': { compilerOptions: modern, include: ['src'] }, ...files });
  }

  /** A CommonJS app whose manifest asks for a version of TypeScript. */
  static writtenFor(typescript: string, compilerOptions: object, files: Files): App {
    return new App({
      'package.json': { devDependencies: { typescript } },
      'tsconfig.json': { compilerOptions },
      ...files,
    });
  }

  /** What Node prints for a built file. */
  async print(file = 'dist/main.js'): Promise<string> {
    return (await this.exec(process.execPath, ['--enable-source-maps', file])).output.trim();
  }

  /** The text of each file below a folder. */
  contents(folder = 'dist'): Record<string, string> {
    return this.describeFiles(folder, (file) => readFileSync(file, 'utf8'));
  }

  /** For each file below a folder, a value that changes when it is written. */
  stamps(folder = 'dist'): Record<string, string> {
    return this.describeFiles(folder, (file) => {
      const { ino, mtimeNs } = statSync(file, { bigint: true });
      return `${ino} ${mtimeNs}`;
    });
  }

  private describeFiles(folder: string, describe: (file: string) => string): Record<string, string> {
    return Object.fromEntries(this.list(folder).map((file) => [file, describe(this.path(join(folder, file)))]));
  }
}

const userDto = `
import type { Min } from '@tsgonest/types';
export interface User { name: string; age: number & Min<18> }
`;

export const userController = `
import { Body, Controller, Post } from '@nestjs/common';
import type { User } from './user.dto.js';
@Controller('users')
export class UserController {
  @Post() create(@Body() user: User): User { return user; }
}
`;

/** The smallest app that gets every kind of output. */
export const userApp: Files = {
  'src/main.ts': "export * from './user.controller.js';",
  'src/user.dto.ts': userDto,
  'src/user.controller.ts': userController,
};
