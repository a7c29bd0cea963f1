import { beforeAll, expect, test } from 'vitest';
import { Project } from '../support/project';
import { FrontEnd } from './front-end';

const app = new Project({
  'tsgonest.config.json': { contract: { output: 'web/api' } },
  'src/common.ts': `export const Common = { REQUIRED: 'REQUIRED' } as const;
export const Retry = ['RETRY'] as const;
export enum Code { Gone = 'GONE' }`,
  'src/forms.ts': `import { Code, Common, Retry } from './common.js';
/** @duckgen */
export const Bare = ['A'] as const;
/** @duckgen messages */
export const Plural = ['B'] as const;
/** @duckgen message */
export const Singular = ['C'] as const;
/** @duckgen short */
export const D = ['D'] as const;
/**
 * Shown at the till.
 * @duckgen messages till
 */
export const E = [...Retry, ...Object.values(Common), Code.Gone] as const;
/** @duckgen message Till */
const F = { ...Common, [Code.Gone]: 410, NESTED: { retry: true } } as const satisfies object;
export { F };`,
  'src/faults.ts': `/** @tsgonest messages wide */
export const Wide = ['A'];
/** @tsgonest messages private */
const Private = ['A'] as const;
/** @tsgonest messages twice */
export const First = ['FIRST'] as const;
/** @tsgonest messages twice */
export const Second = ['SECOND'] as const;
/** @tsgonest messages partly */
export const Partly = ['KNOWN', String(Private)+ Date.now()] as const;
/** @tsgonest messages */
export function notConstant() {}`,
});

let output: string;
beforeAll(async () => {
  ({ output } = await app.build());
});

test.each([
  [2, 'messages-not-as-const'],
  [4, 'messages-not-exported'],
  [8, 'duplicate-message-group'],
  [10, 'message-key-unreadable'],
  [12, 'messages-not-constant'],
])('line %i gets the warning %s', (line, code) => {
  expect(output).toMatch(new RegExp(`faults\\.ts:${line}:.*${code}`));
});

test('every form of the tag names its group, and the aliases exist', async () => {
  const use = `import type * as api from './api/index.js';
const groups: api.DuckGenI18nMessages = {
  Bare: { A: '' }, Plural: { B: '' }, Singular: { C: '' }, short: { D: '' },
  till: { RETRY: '', REQUIRED: '', GONE: '' }, Till: { REQUIRED: '', GONE: '', NESTED: '' },
  twice: { FIRST: '' }, partly: { KNOWN: '' },
};
groups satisfies api.DuckgenMessageDictionaryByGroup;
groups.short satisfies api.DuckgenMessageDictionary<'short'>;
({ en: { D: '' } }) satisfies api.DuckgenI18n<'en', 'short'>;
({ en: groups }) satisfies api.DuckgenI18nByGroup<'en'>;
({ en: { server: groups } }) satisfies api.DuckgenScopedI18nByGroup<'en', api.DuckGenI18nMessages>;
'Till' satisfies api.DuckgenMessageGroup;
'GONE' satisfies api.DuckgenMessageKey<'till'> & api.DuckgenMessageKeys;
410 satisfies api.DuckgenMessagesByGroup['Till']['GONE'];
['A'] as const satisfies api.DuckgenMessageSources['Bare'];`;
  expect(await new FrontEnd(app, { 'use.ts': use }).check()).toMatchObject({ code: 0, output: '' });
});
