import { mkdirSync, readdirSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { hosts, startOn } from '../support/hosts';
import { Project } from '../support/project';
import type { Server } from '../support/server';

type Part = [name: string, value: string | File];

const file = (name: string, content = 'data') => new File([content], name, { type: 'image/png' });
const album: Part[] = [
  ['title', 'Trip'],
  ['year', '2031'],
  ['cover', file('cover.png')],
];
const albumWithout = (name: string) => album.filter(([other]) => other !== name);

let project: Project;
beforeAll(async () => {
  project = Project.from('forms');
  await project.build();
});

describe.for(hosts)('on %s', (host) => {
  let server: Server;
  const stored = () => readdirSync(project.path(`uploads-${host}`));
  beforeAll(async () => {
    mkdirSync(project.path(`uploads-${host}`));
    server = await startOn(project, host, { UPLOADS: `uploads-${host}` });
  });

  async function post(path: string, ...parts: Part[]) {
    const form = new FormData();
    for (const [name, value] of parts) form.append(name, value);
    const response = await fetch(server.url + path, { method: 'POST', body: form });
    const isJson = response.headers.get('content-type')?.includes('json');
    return { status: response.status, body: await (isJson ? response.json() : response.text()) };
  }

  async function expectFault(property: string, path: string, ...parts: Part[]) {
    const { status, body } = await post(path, ...parts);
    expect([status, body]).toMatchObject([400, { errors: [{ property: expect.stringContaining(property) }] }]);
  }

  describe('@FormDataBody()', () => {
    test('coerces fields, types files and strips the rest', async () => {
      const more: Part[] = [
        ['shared', 'false'],
        ['tags', 'sea'],
        ['photos', file('a.png', 'A')],
        ['place[floor]', '2'],
        ['place[plan]', file('p.png', 'P')],
        ['admin', 'true'],
        ['extra', file('x.png')],
      ];
      expect((await post('/forms/album', ...album, ...more)).body).toEqual({
        title: 'Trip',
        year: 2031,
        shared: false,
        tags: ['sea'],
        cover: 'cover.png image/png data',
        photos: ['a.png image/png A'],
        place: { floor: 2, plan: 'p.png image/png P' },
      });
    });

    // Nest 10 brings a multer that reads every file name as Latin-1.
    test.skipIf(host === 'nest10')('reads file names as UTF-8', async () => {
      const { body } = await post('/forms/album', ...albumWithout('cover'), ['cover', file('côte.png')]);
      expect(body).toMatchObject({ cover: 'côte.png image/png data' });
    });

    test.for(['photos', 'photos[]'])('collects the files named %s in order', async (name) => {
      const { body } = await post('/forms/album', ...album, [name, file('a.png')], [name, file('b.png')]);
      expect(body).toMatchObject({ photos: ['a.png image/png data', 'b.png image/png data'] });
    });

    test.for<[string, string, Part[]]>([
      ['a missing file', 'cover', albumWithout('cover')],
      ['text for a file', 'cover', [...albumWithout('cover'), ['cover', 'text']]],
      [
        'fields that imitate a file',
        'cover',
        [
          ...albumWithout('cover'),
          ['cover[path]', 'package.json'],
          ['cover[originalname]', 'a'],
          ['cover[fieldname]', 'cover'],
          ['cover[mimetype]', 'a/b'],
          ['cover[size]', '1'],
        ],
      ],
      ['two files for one', 'cover', [...album, ['cover', file('b.png')]]],
      ['a file for text', 'title', [...albumWithout('title'), ['title', file('a.png')]]],
      ['a word for a number', 'year', [...albumWithout('year'), ['year', 'soon']]],
      ['a broken constraint', 'title', [...albumWithout('title'), ['title', 'T']]],
      ['too many files', 'photos', [...album, ...['a', 'b', 'c'].map((name): Part => ['photos', file(name)])]],
    ])('refuses %s', ([, property, parts]) => expectFault(property, '/forms/album', ...parts));

    test('refuses JSON that imitates a file', async () => {
      const imitation = { fieldname: 'file', originalname: 'a', mimetype: 'a/b', size: 1, path: 'package.json' };
      expect((await server.call('POST', '/forms/record', { file: imitation })).status).toBe(400);
    });

    test('takes odd field names as text', async () => {
      const odd: Part[] = [
        ['__proto__[shared]', file('a.png')],
        ['constructor[prototype][shared]', file('a.png')],
        ['photos[900000000]', file('a.png')],
      ];
      const { body } = await post('/forms/album', ...album, ...odd);
      expect(body).toMatchObject({ photos: ['a.png image/png data'] });
      expect((await post('/forms/album', ...album)).body).not.toHaveProperty('shared');
    });

    test.for(['multipart/form-data', 'multipart/form-data; boundary=b'])('refuses a broken %s', async (type) => {
      const request = { method: 'POST', headers: { 'content-type': type }, body: '--b\r\ncontent-disp' };
      expect((await fetch(`${server.url}/forms/album`, request)).status).toBe(400);
    });

    test('limits the size of a file by default', async () => {
      expect((await post('/forms/album', ['cover', file('big.png', 'x'.repeat(10 * 2 ** 20 + 1))])).status).toBe(413);
    });

    test("gives multer's record to a handler that declares it", async () => {
      expect((await post('/forms/record', ['file', file('a.png')])).body).toBe('a.png image/png data');
    });

    test('takes a storage engine that keeps the content elsewhere', async () => {
      expect((await post('/forms/bucket', ['file', file('a.png')])).body).toBe('key 4');
    });

    test("leaves a class-validator class to the app's pipe", async () => {
      const upload: Part = ['file', file('a.png')];
      expect((await post('/forms/piped', ['caption', 'Sea'], upload)).body).toBe('Sea a.png data');
      const { body } = await post('/forms/piped', ['caption', 'S'], upload);
      expect(body).toMatchObject({ message: [expect.stringContaining('caption must be longer')] });
    });

    test('takes the factory that the module provides', async () => {
      expect((await post('/shared', ['file', file('a.png', '123')])).body).toEqual({ size: 3 });
      expect((await post('/shared', ['file', file('a.png', '12345')])).status).toBe(413);
    });

    test('keeps a file on disk only when the handler gets it', async () => {
      expect((await post('/forms/guarded', ['file', file('a.png')])).status).toBe(403);
      await expectFault('n', '/forms/disk', ['file', file('a.png')]);
      await expect.poll(stored, { timeout: 30_000 }).toEqual([]);
      expect((await post('/forms/disk', ['n', '1'], ['file', file('a.png')])).body).toBe('a.png image/png data');
      expect(stored()).toHaveLength(1);
    });
  });

  test('a @Body() that is tagged as multipart is read too', async () => {
    expect((await post('/forms/tagged', ['n', '1'], ['file', file('a.png')])).body).toEqual([
      1,
      'a.png image/png data',
    ]);
  });

  describe.skipIf(host === 'fastify')("Nest's own interceptors", () => {
    const avatar: Part = ['avatar', file('a.png')];

    test('have the fields beside the file coerced and checked', async () => {
      const { body } = await post('/uploads/one', avatar, ['width', '64'], ['crop', 'true'], ['tags', 'a'], ['x', '1']);
      expect(body).toEqual({ width: 64, crop: true, tags: ['a'], file: 'data' });
      await expectFault('width', '/uploads/one', avatar, ['width', 'wide']);
    });

    test('need a file unless it is optional', async () => {
      await expectFault('avatar', '/uploads/one', ['width', '64']);
      expect((await post('/uploads/optional', ['x', '1'])).body).toEqual({ given: false });
    });

    test('may store a file on disk', async () => {
      expect((await post('/uploads/disk', avatar)).body).toBe('avatars');
    });

    test('take lists of files', async () => {
      expect((await post('/uploads/many', ['photos', file('a')], ['photos', file('b')])).body).toEqual(['a', 'b']);
      expect((await post('/uploads/fields', ['front', file('a')], ['back', file('b')])).body).toEqual(['a', 'b']);
      await expectFault('front', '/uploads/fields', ['back', file('b')]);
    });
  });
});
