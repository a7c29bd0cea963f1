import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type * as ast from 'typescript/ast';
import { API } from 'typescript/async';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Project } from '../src/reader/context';
import { type Constant, evaluate, isObject, Unknown } from '../src/syntax/constants';
import { decoratorsOf } from '../src/syntax/decorators';
import { originOf } from '../src/syntax/origin';

const library = `
import { applyDecorators, Get, Header, HttpCode, UseGuards } from '@nestjs/common';
import { registerDecorator } from 'class-validator';
export { Post as Create } from '@nestjs/common';
export * as common from '@nestjs/common';
export { Returns as Gives } from 'tsgonest';
export enum Area { Shop = 'shop', Depth = 2 + 1 }
export const routes = Object.freeze({ base: 'v', item: { path: ':id' } });
export class Paths { static readonly pets = 'pets'; }
export namespace Limits { export const max = 2 ** 4; }
export let moving = 'a';
export default 'fallback';
export const under = (name: string, root = routes.base) => root + '/' + name;
export function forever(n: number): number { return forever(n); }
export const loop: unknown[] = [loop];
export class Guard {}
export const Guarded = UseGuards(Guard);
export function Page(path: string, { status, ...rest }: { status?: number; cache?: string } = {}) {
  const all = [Get(path), Guarded];
  if (status) all.push(HttpCode(status));
  return applyDecorators(...all, ...(rest.cache ? [Header('cache-control', rest.cache)] : []));
}
export function Sometimes() { if (process.env.X) return Get('a'); return Get('b'); }
export const Headed = (...names: string[]) => applyDecorators(...names.map((name, index) => Header(name, 'v' + index)));
export const Filtered = (code?: number) => applyDecorators(...[Get(), code && HttpCode(code)].filter(Boolean));
export function Looped(table: Record<string, string>) {
  let all = [Get()];
  for (const [name, value] of Object.entries(table)) all = [...all, Header(name, value)];
  return applyDecorators(...all);
}
export function Filled(options?: { names?: string[] }) {
  const header: { value?: string } = {};
  const all = [Get()];
  if (options != null && 'names' in options) header.value = (200).toString();
  if (Array.isArray(options?.names)) options.names.forEach((name) => all.push(Header(name, header.value)));
  return applyDecorators(...all);
}
export function Lent() { const all = [Get()]; fill(all); return applyDecorators(...all); }
function fill(all: MethodDecorator[]) { all.push(HttpCode(202)); }
const verbs = { get: Get };
export const Picked = (verb: 'get') => verbs[verb]('picked');
export const Handed = (verb: typeof Get) => verb('handed');
export const Partly = () => applyDecorators(Get(), ...JSON.parse('[]'));
export function IsOdd() {
  return (target: object, propertyName: string) => { registerDecorator({ name: 'odd' } as never); };
}`;

const constants: [string, unknown][] = [
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is source text
  ["'a' + 1 + `/${Area.Shop}`", 'a1/shop'],
  ['[-1_000, 0x10, 5n, !0, null, undefined]', [-1000, 16, 5n, true, null, undefined]],
  ['Area', { Shop: 'shop', Depth: 3 }],
  ['Object.values(lib.Area)', ['shop', 3]],
  ["lib.routes['item'].path as string", ':id'],
  ['[lib.Paths.pets, lib.Limits.max, fallback]', ['pets', 16, 'fallback']],
  ['{ ...lib.routes.item, [Area.Shop]: 1, fallback }', { path: ':id', shop: 1, fallback: 'fallback' }],
  ["[...['a', 'b'], 'c'].join('/')", 'a/b/c'],
  ["lib.under(lib.under('x', 'y'))", 'v/y/x'],
  ["'a/:id'.replace(':id', ':n')", 'a/:n'],
  ['[1, 2, 3].filter((n) => n > 1).flatMap((n) => [n, -n])', [2, -2, 3, -3]],
  ['nest.HttpStatus.NO_CONTENT', 204],
  ['/^a\\/b$/i', /^a\/b$/i],
  ['lib.moving', '?lib.moving'],
  ["process.env.PREFIX ?? 'api'", "?process.env.PREFIX ?? 'api'"],
  ['lib.forever(1)', '?lib.forever(1)'],
  ['lib.loop', ['?loop: unknown[] = [loop]']],
  ['{ a: [lib.Guard], ...process.env }', { a: ['?lib.Guard'], '...': '?process.env' }],
];

const origins: [string, string][] = [
  ['Fetch', '@nestjs/common Get'],
  ['nest.Get', '@nestjs/common Get'],
  ['lib.Create', '@nestjs/common Post'],
  ['lib.common.Put', '@nestjs/common Put'],
  ['Renamed', '@nestjs/common Get'],
  ['Patch', '@nestjs/common Patch'],
  ['lib.Gives', '@tsgonest/runtime Returns'],
  ['lib.Guard', 'undefined Guard'],
];

const decorators: [string, unknown[]][] = [
  ["@Fetch('a')", [['Get', 'a']]],
  [
    "@lib.Page('p')",
    [
      ['Page', 'p'],
      ['Get', 'p'],
      ['UseGuards', '?Guard'],
    ],
  ],
  [
    "@lib.Page('p', { status: 202, cache: 'no' })",
    [
      ['Page', 'p', { status: 202, cache: 'no' }],
      ['Get', 'p'],
      ['UseGuards', '?Guard'],
      ['HttpCode', 202],
      ['Header', 'cache-control', 'no'],
    ],
  ],
  [
    "@lib.Headed('a', 'b')",
    [
      ['Headed', 'a', 'b'],
      ['Header', 'a', 'v0'],
      ['Header', 'b', 'v1'],
    ],
  ],
  ['@lib.Filtered()', [['Filtered'], ['Get']]],
  [
    "@lib.Looped({ a: '1', b: '2' })",
    [['Looped', { a: '1', b: '2' }], ['Get'], ['Header', 'a', '1'], ['Header', 'b', '2']],
  ],
  [
    "@lib.Picked('get')",
    [
      ['Picked', 'get'],
      ['Get', 'picked'],
    ],
  ],
  [
    '@lib.Handed(Fetch)',
    [
      ['Handed', '?Fetch'],
      ['Get', 'handed'],
    ],
  ],
  ['@lib.Partly()', [['opaque Partly'], ['Get'], ['opaque lib.Partly']]],
  ["@lib.Filled({ names: ['a'] })", [['Filled', { names: ['a'] }], ['Get'], ['Header', 'a', '200']]],
  ['@lib.Filled()', [['Filled'], ['Get']]],
  ['@lib.Lent()', [['opaque Lent']]],
  ['@lib.Sometimes()', [['opaque Sometimes']]],
  ['@lib.IsOdd()', [['IsOdd'], ['registerDecorator', { name: 'odd' }]]],
];

const main = `
import * as nest from '@nestjs/common';
import { Get as Fetch } from '@nestjs/common';
import fallback, { Area } from './library';
import * as lib from './library';
const Renamed = Fetch;
const { Patch } = nest;
[${constants.map(([source]) => source)}];
[${origins.map(([source]) => source)}];
class Subject { ${decorators.map(([source], index) => `${source} m${index}() {}`).join('\n')} }`;

const repository = resolve(import.meta.dirname, '../..');
const parent = realpathSync(mkdtempSync(join(tmpdir(), 'tsgonest-')));
const root = join(parent, 'app');
const api = new API({ cwd: parent });
let project: Project;
let file: ast.SourceFile;

beforeAll(async () => {
  mkdirSync(join(root, 'node_modules'), { recursive: true });
  symlinkSync(join(repository, 'node_modules'), join(parent, 'node_modules'));
  symlinkSync(repository, join(root, 'node_modules/tsgonest'));
  writeFileSync(join(root, 'library.ts'), library);
  writeFileSync(join(root, 'main.ts'), main);
  const program = await api.createProgram([join(root, 'main.ts')], { experimentalDecorators: true, types: ['node'] });
  const isCompiled = (path: string) => path.startsWith(root);
  project = { program, checker: program.getProject().checker, isCompiled } as Project;
  file = (await program.getSourceFile(join(root, 'main.ts'))) as ast.SourceFile;
});

afterAll(async () => {
  await api.close();
  rmSync(parent, { recursive: true });
});

/** Shows an unknown part as its source, after a question mark. */
function shown(value: Constant): unknown {
  if (value instanceof Unknown) return `?${value.node.getText()}`;
  if (Array.isArray(value)) return value.map(shown);
  return isObject(value) ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, shown(part)])) : value;
}

function listed(statement: number, source: string): ast.Node {
  const list = (file.statements.at(statement) as ast.ExpressionStatement).expression as ast.ArrayLiteralExpression;
  return list.elements.find((element) => element.getText() === source) as ast.Node;
}

describe('evaluate', () => {
  it.each(constants)('%s', async (source, expected) => {
    expect(shown(await evaluate(project, listed(-3, source)))).toEqual(expected);
  });
});

describe('originOf', () => {
  it.each(origins)('%s is %s', async (source, expected) => {
    const origin = await originOf(project, listed(-2, source));
    expect(`${origin?.package} ${origin?.name}`).toBe(expected);
  });
});

describe('decoratorsOf', () => {
  it.each(decorators)('%s', async (source, expected) => {
    const { members } = file.statements.at(-1) as ast.ClassDeclaration;
    const method = members.find((member) => member.getText().startsWith(`${source} `)) as ast.Node;
    const found = await decoratorsOf(project, method);
    expect(found.map(({ name, args, opaque }) => [opaque ? `opaque ${name}` : name, ...args.map(shown)])).toEqual(
      expected,
    );
  });
});
