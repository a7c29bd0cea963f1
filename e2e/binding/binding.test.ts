import { Test } from '@nestjs/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import { Project } from '../support/project';
import { platforms, type Server } from '../support/server';

const project = Project.from('binding');
const pet = (name = 'Rex') => ({ id: 1, name, owner: { id: 'o1' } });
const badPet = { name: 'x', age: -1 };

beforeAll(async () => {
  expect((await project.build()).output).not.toContain('warning');
});

describe.each(platforms)('on %s', (platform) => {
  let server: Server;
  const get = (path: string) => server.call('GET', path);
  beforeAll(async () => {
    server = await project.start(platform);
  });

  test.each(['/pets/async', '/pets/observable', '/pets/passthrough', '/scoped'])('%s is cut', async (path) => {
    const answer = await get(path);
    expect(answer.text).toBe(JSON.stringify(pet()));
    expect(answer.headers.get('content-type')).toBe('application/json; charset=utf-8');
  });

  test('an inferred result is sent', async () => {
    expect((await get('/pets/inferred')).body).toEqual({ total: 3 });
  });

  test('null and text go out as Nest sends them', async () => {
    expect(await get('/pets/none')).toMatchObject({ status: 200, text: platform === 'express' ? '' : 'null' });
    expect((await get('/pets/text')).text).toBe('Hello');
  });

  test('one 400 lists the faults of every argument', async () => {
    const { status, body } = await server.call('POST', '/pets/many-parts?copies=x', badPet);
    expect(status).toBe(400);
    expect(body.errors).toHaveLength(3);
  });

  test('an interceptor sees an object, cut to its declared fields', async () => {
    expect((await get('/pets/wrapped')).body).toEqual({ result: pet(), handler: 'wrapped' });
  });

  test('a cached route sends the same JSON twice', async () => {
    for (const answer of [await get('/pets/cached'), await get('/pets/cached')]) {
      expect(answer.text).toBe(JSON.stringify(pet('call 1')));
      expect(answer.headers.get('content-type')).toContain('application/json');
    }
  });

  test('a BadRequestException filter sees every error', async () => {
    const answer = await server.call('POST', '/pets/filtered', badPet);
    expect(answer).toMatchObject({ status: 422, body: { paths: ['input.name', 'input.age'] } });
  });

  test("a guard comes first, and reads the handler's metadata", async () => {
    const statusAs = async (headers = {}) => (await server.call('POST', '/pets/guarded', badPet, headers)).status;
    expect([await statusAs(), await statusAs({ role: 'guest' }), await statusAs({ role: 'vet' })]).toEqual([
      401, 403, 400,
    ]);
  });

  test('a decorator that replaces the method gets only the declared arguments', async () => {
    expect((await server.call('POST', '/pets/traced', { name: 'Bo', age: 1 })).body).toEqual(pet('Bo traced with 1'));
    expect((await server.call('POST', '/pets/traced', badPet)).status).toBe(400);
  });

  test('a call from another handler is neither checked nor cut', async () => {
    expect(JSON.parse((await get('/pets/direct')).body.seen)).toMatchObject({ name: '', chip: 'secret' });
  });

  test('files, raw responses and redirects are untouched', async () => {
    expect((await get('/pets/file')).text).toBe('bytes');
    expect((await server.call('POST', '/pets/raw', { name: 'Bo', age: 1 })).body.chip).toBe('secret');
    expect((await server.call('POST', '/pets/raw', badPet)).status).toBe(400);
    const moved = await get('/pets/moved');
    expect([moved.status, moved.headers.get('location')]).toEqual([307, '/pets/async']);
  });

  test("the app's own headers and statuses stay", async () => {
    expect((await get('/pets/passthrough')).headers.get('x-pet')).toBe('yes');
    const vendor = await get('/pets/vendor');
    expect(vendor.headers.get('content-type')).toContain('application/vnd.pet+json');
    expect(vendor.body).toEqual(pet());
    const csv = await get('/pets/csv');
    expect(csv).toMatchObject({ status: 203, text: 'id\n1' });
    expect(csv.headers.get('content-type')).toContain('text/csv');
  });

  test('an object where a scalar is declared is a logged 500', async () => {
    const answer = await get('/pets/mismatch');
    expect(answer.status).toBe(500);
    expect(answer.text).not.toContain('secret');
    await expect.poll(server.log).toMatch(/PetsController\.mismatch: .*name/);
    expect(server.log()).not.toContain('secret');
  });

  test('a stack trace points at the TypeScript line', async () => {
    const lines = project.read('src/pets.controller.ts').split('\n');
    const line = lines.findIndex((text) => text.includes('thrown by the handler')) + 1;
    expect((await get('/pets/throws')).status).toBe(500);
    await expect.poll(server.log).toContain(`src/pets.controller.ts:${line}:11`);
  });

  test('each subclass of a generic controller has its own types', async () => {
    const both = { name: 'Bo', age: 1, tag: 't' };
    expect((await server.call('POST', '/echo-pet', both)).body).toEqual({ name: 'Bo', age: 1 });
    expect((await server.call('POST', '/echo-tag', both)).body).toEqual({ tag: 't' });
    expect((await server.call('POST', '/echo-tag', { name: 'Bo', age: 1 })).status).toBe(400);
  });

  test('an overriding handler has its own parameters', async () => {
    expect((await get('/parent?name=a&times=x')).body).toEqual(pet('a'));
    expect((await get('/child?name=a&times=3')).body).toEqual(pet('aaa'));
    expect((await get('/child?name=a&times=x')).status).toBe(400);
    expect((await get('/child/own')).body).toEqual({ from: 'child' });
  });
});

test.each([
  ['express', 'interceptor'],
  ['express', 'json replacer'],
  ['express', 'json of a response'],
  ['express', 'json of an app'],
  ['express', 'json of Express'],
  ['fastify', 'interceptor'],
  ['fastify', 'preSerialization'],
  ['fastify', 'onSend'],
] as const)('on %s, a global %s gets the kind of value that it always did', async (platform, observer) => {
  const server = await project.start(platform, { OBSERVER: observer });
  expect((await server.call('GET', '/pets/async')).body.result).toEqual(pet());
  await server.stop();
});

test('a unit test calls a handler as it was written', async () => {
  const { PetsController } = project.load('dist/pets.controller.js');
  const module = await Test.createTestingModule({ controllers: [PetsController] })
    .useMocker(() => ({}))
    .compile();
  for (const controller of [module.get(PetsController), new PetsController()]) {
    expect(controller.create(badPet)).toMatchObject({ name: 'x', chip: 'secret' });
  }
});
