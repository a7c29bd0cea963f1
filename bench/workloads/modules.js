// A Nest app of any size. Each feature module has 4 files, 6 routes and 7 types, and no two are the same.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { typesFile } from './module-types.js';

/**
 * Writes the app into a folder that can resolve Nest. Once built, `dist/main.js` serves on the loopback port in `PORT`
 * and prints "listening". With `PORT=0` it takes a free port, and sends its URL to a parent that forked it.
 *
 * @param {string} folder
 * @param {number} modules
 * @param {'jsdoc' | 'class-validator'} style Interfaces with tags, or the classes that `nest build` needs for the same.
 */
export function writeApp(folder, modules, style = 'jsdoc') {
  const ids = Array.from({ length: modules }, (_, id) => id);
  const files = [
    ...Object.entries(settings(style)).map(([path, value]) => [path, `${JSON.stringify(value, null, 2)}\n`]),
    ...ids.flatMap((id) => moduleFiles(id, style)),
    ['src/main.ts', mainFile(ids, style)],
  ];
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** A body that `POST /m<id>` accepts. */
export function validBody(id) {
  return {
    name: 'Desk lamp',
    email: 'orders@example.com',
    status: 'open',
    address: { street: '1 Mill Lane', city: 'Leeds', zip: '12345' },
    lines: [{ sku: '3f2b8c1e-5d4a-4e7b-9a60-1c2d3e4f5a6b', quantity: 2, price: 19.5 }],
    [`note${id}`]: 'Leave at the door',
  };
}

function settings(style) {
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2023',
    strict: true,
    skipLibCheck: true,
    sourceMap: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    types: ['node'],
    rootDir: 'src',
    outDir: 'dist',
  };
  const common = {
    'package.json': { name: 'bench-app', private: true, type: 'module' },
    'tsconfig.json': { compilerOptions, include: ['src'] },
  };
  if (style === 'class-validator')
    return { ...common, 'nest-cli.json': { sourceRoot: 'src', compilerOptions: { plugins: ['@nestjs/swagger'] } } };
  const config = { transforms: { validation: true, serialization: true }, openapi: { output: 'dist/openapi.json' } };
  return { ...common, 'tsgonest.config.json': config };
}

function moduleFiles(id, style) {
  const names = ['Create', 'Filter', 'Page', 'Update', 'View'].map((name) => name + id).join(', ');
  const importTypes = `import ${style === 'jsdoc' ? 'type ' : ''}{ ${names} } from './m${id}.dto.js';`;
  return Object.entries({
    dto: typesFile(id, style),
    service: serviceFile(id, importTypes),
    controller: controllerFile(id, importTypes),
    module: moduleFile(id),
  }).map(([kind, text]) => [`src/m${id}/m${id}.${kind}.ts`, text]);
}

const serviceFile = (id, importTypes) => `import { Injectable, NotFoundException } from '@nestjs/common';
${importTypes}

@Injectable()
export class M${id}Service {
  private readonly stored = new Map<number, View${id}>();

  create(fields: Create${id}): View${id} {
    const view = { ...fields, id: 1 + (this.stored.size % 100) };
    this.stored.set(view.id, view);
    return view;
  }

  list({ page = 1, limit = 20, q = '' }: Filter${id}): Page${id} {
    const found = [...this.stored.values()].filter((view) => view.name.includes(q));
    return { items: found.slice(limit * (page - 1), limit * page), total: found.length };
  }

  get(id: number): View${id} {
    const view = this.stored.get(id);
    if (!view) throw new NotFoundException();
    return view;
  }

  update(id: number, fields: Update${id}): View${id} {
    return Object.assign(this.get(id), fields);
  }

  remove(id: number): void {
    this.stored.delete(id);
  }
}
`;

const controllerFile = (id, importTypes) =>
  `import { Body, Controller, Delete, Get, HttpCode, Param, Patch, Post, Put, Query } from '@nestjs/common';
${importTypes}
import { M${id}Service } from './m${id}.service.js';

@Controller('m${id}')
export class M${id}Controller {
  constructor(private readonly service: M${id}Service) {}

  @Post()
  create(@Body() fields: Create${id}): View${id} {
    return this.service.create(fields);
  }

  @Get()
  async list(@Query() filter: Filter${id}): Promise<Page${id}> {
    return this.service.list(filter);
  }

  @Get(':id')
  async get(@Param('id') id: number): Promise<View${id}> {
    return this.service.get(id);
  }

  @Put(':id')
  async replace(@Param('id') id: number, @Body() fields: Create${id}): Promise<View${id}> {
    return this.service.update(id, fields);
  }

  @Patch(':id')
  async update(@Param('id') id: number, @Body() fields: Update${id}): Promise<View${id}> {
    return this.service.update(id, fields);
  }

  @Delete(':id')
  @HttpCode(204)
  remove(@Param('id') id: number): void {
    this.service.remove(id);
  }
}
`;

const moduleFile = (id) => `import { Module } from '@nestjs/common';
import { M${id}Controller } from './m${id}.controller.js';
import { M${id}Service } from './m${id}.service.js';

@Module({ controllers: [M${id}Controller], providers: [M${id}Service] })
export class M${id}Module {}
`;

function mainFile(ids, style) {
  const needsPipe = style === 'class-validator';
  return `import 'reflect-metadata';
import { Module${needsPipe ? ', ValidationPipe' : ''} } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
${ids.map((id) => `import { M${id}Module } from './m${id}/m${id}.module.js';`).join('\n')}

@Module({ imports: [${ids.map((id) => `M${id}Module`).join(', ')}] })
class AppModule {}

async function bootstrap() {
  const app = await NestFactory.create(AppModule, { logger: ['error'] });
  ${needsPipe ? 'app.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true }));' : ''}
  await app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1');
  console.log('listening');
  process.send?.(await app.getUrl());
}
void bootstrap();
`;
}
