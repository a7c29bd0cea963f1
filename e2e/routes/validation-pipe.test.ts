import { beforeAll, describe, expect, it } from 'vitest';
import { type Document, expectValidDocument } from '../support/openapi';
import { Project } from '../support/project';
import { platforms, type Server } from '../support/server';
import { type Case, expectCase } from './support';

// The app's global ValidationPipe has whitelist, forbidNonWhitelisted and transform.
const app = Project.from('validation-pipe');
let document: Document;

beforeAll(async () => {
  expect((await app.build()).output).not.toContain('warning');
  document = app.json('dist/openapi.json');
});

const ada = { name: 'ada', email: 'ada@example.com' };

const leftToThePipe: Case[] = [
  ['POST /decorated/member', { isInstance: true }, ada],
  ['POST /decorated/member', { isInstance: true }, { name: 'guest' }],
  ['POST /decorated/member', '400 email must be an email', { name: 'ada' }],
  ['POST /decorated/member', '400 name is taken', { ...ada, name: 'taken' }],
  ['POST /decorated/member', '400 property admin should not exist', { ...ada, admin: true }],
  ['POST /decorated/table', { seats: 2 }, { seats: 2 }],
  ['POST /decorated/table', '400 seats must be even', { seats: 3 }],
  ['POST /decorated/booking', '400 table.seats must be even', { table: { seats: 3 } }],
  ['POST /decorated/change', {}, {}],
  ['POST /decorated/change', '400 name is taken', { name: 'taken' }],
  ['POST /decorated/name', '400 name is taken', { name: 'taken' }],
  ['POST /decorated/mail', '400 email must be an email', { email: 'nope' }],
  ['POST /decorated/seated', { ...ada, seats: 4 }, { ...ada, seats: 4 }],
  ['POST /decorated/seated', '400 seats must be even', { ...ada, seats: 1 }],
  ['POST /decorated/code', { code: 'abcd' }, { code: 'abcd' }],
  ['POST /decorated/code', '400 code must be longer than or equal to 4 characters', { code: 'a' }],
  ['POST /decorated/voucher', { masked: 'a***' }, { code: 'abcd' }],
  ['POST /decorated/voucher', '400 code must be longer than or equal to 4 characters', { code: 'a' }],
  ['GET /decorated/search?page=2&tags=a,b', { page: 2, tags: ['a', 'b'], twice: 4 }],
  ['GET /decorated/search?page=0', '400 page must not be less than 1'],
];

const checkedByType: Case[] = [
  ['POST /plain/interface', { keys: ['weight'] }, { weight: 1, extra: 1 }],
  ['POST /plain/interface', '400 input.weight', { weight: '1' }],
  ['POST /plain/class', { weight: 1, label: { text: 'a' } }, { weight: 1, label: { text: 'a' }, extra: 1 }],
  ['POST /plain/class', '400 input.label.text', { weight: 1, label: {} }],
  ['POST /plain/one-or-many', { weights: [1] }, [{ weight: 1 }]],
  ['GET /plain/paging?page=3', { skip: 20 }],
  ['GET /plain/paging?page=x', '400 input.page'],
  ['GET /plain/scalars', {}],
  ['GET /plain/scalars?paid=1&n=2&q=%20a,b%20', { paid: true, n: 2, q: 'a,b' }],
  ['GET /plain/scalars?paid=maybe', '400 input.paid'],
  ...['', '0x1f', 'ten', '1&n=2'].map((n): Case => [`GET /plain/scalars?n=${n}`, '400 input.n']),
  ['GET /plain/scalars?q=a&q=b', '400 input.q'],
  ['GET /plain/item/7', { n: 7 }],
  ['GET /plain/item/0x1f', '400 input.n'],
];

describe.each(platforms)('on %s', (platform) => {
  let server: Server;
  beforeAll(async () => {
    server = await app.start(platform);
  });

  it.each(leftToThePipe)('class-validator: %s gives %j', (...row) => expectCase(server, document, row));
  it.each(checkedByType)('plain type: %s gives %j', (...row) => expectCase(server, document, row));
});

it("documents class-validator's rules", async () => {
  await expectValidDocument(document);
  const { Member, MemberChange } = document.components.schemas;
  expect(Member).toMatchObject({ required: ['name'], properties: { email: { format: 'email' } } });
  expect(MemberChange.required).toBeUndefined();
  expect(document.paths['/decorated/search'].get.parameters).toContainEqual(
    expect.objectContaining({ name: 'page', schema: { type: 'integer', minimum: 1 } }),
  );
});
