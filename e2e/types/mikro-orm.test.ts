import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { checkerOf } from '../support/openapi';
import { Project } from '../support/project';
import { platforms, type Server } from '../support/server';
import { moduleOf, nest } from './support';

const entities = `import { Collection, Entity, ManyToOne, OneToMany, PrimaryKey, Property, type Ref } from '@mikro-orm/core';

@Entity() export class Keeper {
  @PrimaryKey() id: number;
  @Property() name: string;
  @Property({ hidden: true }) pin: string;
}

@Entity() export class Hive {
  @PrimaryKey() id: number;
  @ManyToOne(() => Keeper, { ref: true, nullable: true }) keeper?: Ref<Keeper> | null;
  @OneToMany(() => Frame, 'hive') frames = new Collection<Frame>(this);
}

@Entity() export class Frame {
  @PrimaryKey() id: number;
  @Property({ serializer: (grams) => ({ grams }) }) weight: number;
  @ManyToOne(() => Hive, { ref: true }) hive: Ref<Hive>;
}`;

const app = `${nest}
import { type EntityDTO, MikroORM, wrap } from '@mikro-orm/postgresql';
import { Frame, Hive, Keeper } from './entities.js';

const orm = MikroORM.initSync({ entities: [Frame, Hive, Keeper], dbName: 'unused', connect: false });

function hive(isPopulated: boolean): Hive {
  const keeper = isPopulated ? { id: 2, name: 'Ann', pin: '1234' } : 2;
  const made = orm.em.fork().create(Hive, { id: 1, keeper, frames: isPopulated ? [{ id: 3, weight: 40 } as Frame] : [] });
  made.frames.populated();
  return made;
}

@Controller() class Hives {
  @Get('entity') entity(): Hive { return hive(true) }
  @Get('dto') dto(): EntityDTO<Hive> { return wrap(hive(true)).toObject() }
  @Get('keys') keys(): Hive { return hive(false) }
  @Get('narrow') narrow(): { keeper?: { id: number } | null } { return hive(true) }
  @Post('keeper') keeper(@Body() keeper: Keeper) { return { length: keeper.pin.length } }
} ${moduleOf('Hives')}`;

const project = new Project({ 'src/entities.ts': entities, 'src/app.module.ts': app });
symlinkSync(join(import.meta.dirname, 'mikro-orm/node_modules/@mikro-orm'), project.path('node_modules/@mikro-orm'));

beforeAll(async () => {
  expect((await project.build()).output).not.toContain('warning');
});

test('a hidden property is documented in requests only', () => {
  const { Keeper, KeeperInput } = project.json('dist/openapi.json').components.schemas;
  expect(Object.keys(Keeper.properties)).toEqual(['id', 'name']);
  expect(KeeperInput.required).toContain('pin');
});

describe.each(platforms)('on %s', (platform) => {
  let server: Server;
  beforeAll(async () => {
    server = await project.start(platform);
  });
  const hive = { id: 1, keeper: { id: 2, name: 'Ann' } };
  const populated = { ...hive, frames: [{ id: 3, weight: { grams: 40 }, hive }] };

  test.for<[string, object]>([
    ['/entity', populated],
    ['/dto', populated],
    ['/keys', { id: 1, keeper: 2, frames: [] }],
    ['/narrow', { keeper: { id: 2 } }],
  ])('%s sends relations as they were loaded, and as the document says', async ([path, expected]) => {
    const { body } = await server.call('GET', path);
    expect(body).toEqual(expected);
    const document = project.json('dist/openapi.json');
    const { schema } = document.paths[path].get.responses[200].content['application/json'];
    expect(checkerOf(document, schema)(body)).toEqual([]);
  });

  test('a hidden property is still required of a request', async () => {
    expect((await server.call('POST', '/keeper', { id: 1, name: 'Ann' })).status).toBe(400);
  });
});
