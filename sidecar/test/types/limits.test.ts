import { describe, expect, test } from 'vitest';
import { type Case, compile, filesOf, rowsOf } from './support';

const wide = Array.from({ length: 3100 }, (_, i) => i);
const hundred = wide.slice(0, 100);
const library = `export interface Giant { ${wide.map((i) => `p${i}: Box<${i}>`).join('; ')} }
  interface Box<T> { v: T }
  export interface Options { onOpen: () => void; onClose: () => void; size: number }`;

/** Each source has the faulty property on its second line. */
const cases: Case<[code: string, text: string]>[] = [
  ['Map', 'interface A { id: 1;\n p: Map<string, 1> }', ['no-json-form', '{id: 1, p: unknown}']],
  [
    'a subclass of Set',
    'class Tags extends Set<1> {} interface A { id: 1;\n p?: Tags | null }',
    ['no-json-form', '{id: 1, p?: unknown}'],
  ],
  [
    'an error, whose stack must not be sent',
    'class Failure extends Error {} interface A { id: 1;\n p: Failure }',
    ['no-json-form', '{id: 1, p: unknown}'],
  ],
  ['a function', 'interface A { id: 1;\n p?: () => void }', ['no-json-form', '{id: 1}']],
  ['a lazy relation', 'interface A { id: 1;\n p: Promise<A[]> }', ['no-json-form', '{id: 1}']],
  ['a symbol', 'interface A { id: 1;\n p: symbol[] }', ['no-json-form', '{id: 1, p: unknown[]}']],
  [
    'an unresolved import',
    "import type { B } from 'nowhere'; interface A { id: 1;\n p: B }",
    ['unresolved-type', '{id: 1, p: unknown}'],
  ],
  [
    'an alias of itself',
    'type B = C; type C = B | 1; interface A { id: 1;\n p: B }',
    ['unresolved-type', '{id: 1, p: unknown}'],
  ],
  [
    'an endless interface',
    'interface Nest<T> { next: Nest<T[]> } interface A { id: 1;\n p: Nest<1> }',
    ['type-too-large', '{id: 1, p: unknown}'],
  ],
  [
    'an endless type that branches',
    'type Fork<T> = { a: Fork<[T]>; b: Fork<{ v: T }>; c: Fork<T[]>; v: T }; interface A { id: 1;\n p: Fork<1> }',
    ['type-too-large', '{id: 1, p: unknown}'],
  ],
  [
    'an endless type that multiplies a string',
    // biome-ignore lint/suspicious/noTemplateCurlyInString: this is source text
    "type Echo<T extends string> = { v: T; next: Echo<`${T}${T}${T}${T}`> }; interface A { id: 1;\n p: Echo<'ab'> }",
    ['type-too-large', '{id: 1, p: unknown}'],
  ],
  [
    'an endless type that multiplies a string inside its argument',
    // biome-ignore lint/suspicious/noTemplateCurlyInString: this is source text
    "type Echo<T extends [string]> = { next: Echo<[`${T[0]}${T[0]}${T[0]}`]> }; interface A { id: 1;\n p: Echo<['ab']> }",
    ['type-too-large', '{id: 1, p: unknown}'],
  ],
  [
    'an endless array',
    'type Deep<T> = T | Deep<[T]>[]; interface A { id: 1;\n p: Deep<1> }',
    ['type-too-large', '{id: 1, p: unknown}'],
  ],
  [
    "a package's giant type",
    "import type { Giant } from 'library'; interface A { id: 1;\n p: Giant }",
    ['type-too-large', '{id: 1, p: unknown}'],
  ],
];

const app = await compile({
  ...filesOf(cases, 'declare const value: A;'),
  'node_modules/library/index.d.ts': library,
  'src/package.ts': "import type { Options } from 'library';\ndeclare const value: Options;",
  'src/inferred.ts': 'interface Nest<T> { next: Nest<T[]> } export const value = { id: 1, p: {} as Nest<1> };',
  'src/many.ts': `import type { Email } from '@tsgonest/types';
    ${hundred.map((i) => `interface I${i} { /** @min 1 */ a: string; c: C${i}[] } class C${i} { b?: string & Email }`).join('\n')}
    declare const value: ${hundred.map((i) => `I${i}`).join(' | ')}`,
  'src/twins.ts': `interface Box<T> { v: T } type Wrap<T> = Box<{ inner: T }>;
    declare const value: [Box<Wrap<1>['v']>, Box<Wrap<2>['v']>, Box<Wrap<[[[[[3]]]]]>['v']>, Box<Wrap<[[[[[4]]]]]>['v']>]`,
  'src/shared.ts':
    'export interface Page<T> { items: T[] } export interface User { posts: Post[] } export interface Post { by?: User } export default class { id: 1 }',
  'src/one.ts': `import Unnamed, { Page, Post, User } from './shared'; interface Row { a: 1 } export { Row as First };
    declare const value: [Page<Row>, Page<{ r: Row }>, Page<User>, Partial<Post>, Unnamed]`,
  'src/two.ts': `import { Page, Post, User } from './shared'; interface Row { b: 2 } namespace Inner { export interface Row { c: 3 } }
    declare const value: [Post, Page<Row>, Page<Inner.Row>, Page<{ r: Row }>, Page<User>]`,
});

describe('what cannot be read is a warning, and the rest is still read', () => {
  test.each(rowsOf(cases))('$title', async ({ file, expected: [code, text] }) => {
    expect(await app.read(file)).toMatchObject({
      text: `A; A = ${text}`,
      diagnostics: [{ severity: 'warning', code, position: { line: 3 } }],
    });
  });

  test("the faults of a package's type are one warning, where the app uses it", async () => {
    expect(await app.read('src/package.ts')).toMatchObject({
      text: 'Options; Options = {size: number}',
      diagnostics: [{ code: 'no-json-form', position: { file: `${app.root}/src/package.ts`, line: 2 } }],
    });
  });

  test('an inferred object is cut at the endless field', async () => {
    expect(await app.read('src/inferred.ts')).toMatchObject({
      text: '{id: number, p: unknown}',
      diagnostics: [{ code: 'type-too-large' }],
    });
  });
});

test('two hundred plain interfaces and classes take a handful of questions to the checker', async () => {
  const project = app.open();
  const asked: PropertyKey[] = [];
  const checker = new Proxy(project.checker, {
    get(target, name) {
      asked.push(name);
      return Reflect.get(target, name).bind(target);
    },
  });
  const { definitions } = await app.read('src/many.ts', 'value', { project: { ...project, checker } });
  expect(definitions).toHaveLength(200);
  expect(asked.length).toBeLessThan(10);
});

describe('definitions', () => {
  test('do not depend on what was read first, nor on whether the syntax or the checker led to them', async () => {
    const [forward, backward] = [app.open(), app.open()];
    const one = await app.read('src/one.ts', 'value', { project: forward });
    const two = await app.read('src/two.ts', 'value', { project: forward });
    expect(await app.read('src/two.ts', 'value', { project: backward, viaChecker: true })).toEqual(two);
    expect(await app.read('src/one.ts', 'value', { project: backward, viaChecker: true })).toEqual(one);
  });

  test('share an id only when they are the same type', async () => {
    const [one, two] = await Promise.all([app.read('src/one.ts'), app.read('src/two.ts')]);
    const shared = one.definitions.filter(({ id }) => two.definitions.some((other) => other.id === id));
    expect(shared.map(({ name }) => name).sort()).toEqual(['Page_User', 'Post', 'User']);
    expect(two.definitions.filter(({ name }) => name === 'Page_Row')).toHaveLength(2);
  });

  test('differ when only a type with no name does', async () => {
    const { definitions } = await app.read('src/twins.ts');
    expect(definitions.map(({ name }) => name)).toEqual(Array(4).fill('Box_Inner'));
  });

  test('know their home and their export', async () => {
    const { definitions } = await app.read('src/one.ts');
    const find = (name: string) => definitions.find((definition) => definition.name === name);
    expect(find('Row')).toMatchObject({ export: 'First', home: `${app.root}/src/one.ts` });
    expect(find('Shared')).toMatchObject({ export: 'default' });
    expect(find('Page_User')).toMatchObject({ home: `${app.root}/src/shared.ts` });
    expect(find('Page_User')?.export).toBeUndefined();
  });
});
