import { beforeAll, describe, expect, test } from 'vitest';
import { Project } from '../support/project';
import { platforms, type Server } from '../support/server';

let project: Project;
beforeAll(async () => {
  project = Project.from('serialization');
  await project.build();
});

describe.for(platforms)('on %s', (platform) => {
  let server: Server;
  beforeAll(async () => {
    server = await project.start(platform);
  });
  const get = (path: string) => server.call('GET', path);

  test.for([
    ['pet', '{"name":"Rëx 😀","owner":{"id":"o"}}'],
    ['pets', '[{"name":"Rëx 😀","owner":{"id":"o"}},null]'],
    ['observed', '{"name":"Rëx 😀","owner":{"id":"o"}}'],
    ['observed-promise', '{"name":"Rëx 😀","owner":{"id":"o"}}'],
    ['pet-or-file', '{"name":"Rëx 😀","owner":{"id":"o"}}'],
    ['pets-and-bytes', '[{"name":"Rëx 😀","owner":{"id":"o"}},{"type":"Buffer","data":[7]}]'],
    ['inferred', '{"total":2}'],
    ['lossless', '{"views":"9007199254740993","fee":"0.10","id":"65f0"}'],
    ['document', '{"name":"Tom","owner":{"id":"65f0"}}'],
    ['fee', '"0.10"'],
  ])('/%s is JSON of the declared fields', async ([path, json]) => {
    const { text, headers } = await get(`/values/${path}`);
    expect(text).toBe(json);
    expect(headers.get('content-type')).toBe('application/json; charset=utf-8');
  });

  test('a file in a union is sent as it is', async () => {
    expect((await get('/values/file-or-pet')).text).toBe('photo');
  });

  test('a bare string or bigint is sent as text', async () => {
    expect((await get('/values/greeting')).text).toBe('Hello');
    expect((await get('/values/count')).text).toBe('9007199254740993');
  });

  test.for([
    ['mismatch', 'response[1].name: expected string, received object'],
    ['forgotten', 'response: expected undefined, received object'],
    ['cycle', 'response.friend: expected object, received a circular reference'],
  ])('a %s is a 500 that logs the route and the path, and none of the data', async ([route, message]) => {
    const { status, body } = await get(`/values/${route}`);
    expect([status, body]).toEqual([500, { statusCode: 500, message: 'Internal Server Error' }]);
    await expect.poll(server.log, { timeout: 30_000 }).toContain(message);
    expect(server.log()).toContain(`ValuesController.${route}`);
    expect(server.log()).not.toContain('hunter2');
  });

  test('stringify<T>() gives JSON of the declared fields', async () => {
    expect((await get('/values/stringified')).text).toBe('[{"name":"Rëx 😀"}] "a" null');
  });

  describe('under ClassSerializerInterceptor', () => {
    const user = { id: 1, e_mail: 'ann@example.com', balance: 12.5, initial: 'a', hasPassword: true };

    test.for<[string, unknown]>([
      ['class', user],
      ['interface', { id: 1 }],
      ['nested', { members: [{ id: 1 }] }],
      ['typed', { owner: { id: 1 } }],
      ['as-type', { id: 1 }],
      ['group', { ...user, notes: 'for admins' }],
      ['exposed-only', { id: 1 }],
      ['own-json', { id: 1 }],
      ['flattened', { members: [{ id: 1 }] }],
      ['union', [{ id: 1 }, { guest: true }]],
    ])('/%s sends nothing that the app hides', async ([path, sent]) => {
      expect((await get(`/hidden/${path}`)).body).toEqual(sent);
    });
  });

  test('a class with @Exclude() hides the field without the interceptor too', async () => {
    expect((await get('/values/user')).text).not.toContain('hunter2');
  });
});
