import type * as api from './api/index.js';
import { same } from './expect.js';

type Shared = 'TOO_LONG' | 'TOO_SHORT';
same<api.MessageGroup, 'loans' | 'DeskMessages'>();
same<api.MessageKey<'loans'>, 'OVERDUE' | 'RESERVED' | Shared>();
same<api.MessageKey, 'OVERDUE' | 'RESERVED' | 'CLOSED' | 'say "shh" */' | Shared>();
same<api.MessageSources['loans'], readonly ['OVERDUE', 'RESERVED', 'TOO_LONG', 'TOO_SHORT']>();
same<api.MessagesByGroup['DeskMessages']['CLOSED'], 503>();

const shared = { TOO_LONG: 'Too long', TOO_SHORT: 'Too short' };
const loans: api.MessageDictionary<'loans'> = { ...shared, OVERDUE: 'Overdue', RESERVED: 'Reserved' };
const groups: api.MessageDictionaryByGroup = { loans, DeskMessages: { ...shared, CLOSED: '', 'say "shh" */': '' } };
export const flat: api.I18n<'en', 'loans'> = { en: loans };
export const grouped: api.I18nByGroup<'en'> = { en: groups };
export const scoped: api.ScopedI18nByGroup<'en'> = { en: { server: groups } };

// @ts-expect-error: a translation is missing
export const missing: api.I18n<'en', 'loans'> = { en: { ...shared, OVERDUE: '' } };
// @ts-expect-error: a translation is extra
export const extra: api.I18n<'en', 'loans'> = { en: { ...loans, RENEWED: '' } };
// @ts-expect-error: a key is misspelt
export const misspelt: api.I18n<'en', 'loans'> = { en: { ...shared, OVERDUE: '', RESREVED: '' } };
// @ts-expect-error: a language is missing
export const monolingual: api.I18nByGroup<'en' | 'fr'> = { en: groups };
// @ts-expect-error: a group is missing
export const partial: api.ScopedI18nByGroup<'en'> = { en: { server: { loans } } };
// @ts-expect-error: only a project that uses the other tag gets its names
export type Alias = api.DuckgenMessageKey;
