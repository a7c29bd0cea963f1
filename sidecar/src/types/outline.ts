import type { Node } from 'typescript/ast';
import type * as ts from 'typescript/async';
import type { Annotation } from '../constraints/annotation';
import type { Direction, Doc, Type } from '../model';
import type { Fault, Site } from './faults';

/**
 * What the compiler says about a type, down to the next entries. Making one never waits for another entry, so types
 * may be recursive and are asked about breadth first. `lower.ts` then turns outlines into the model with no more calls.
 */
export type Outline =
  | { form: 'scalar'; type: Type }
  | { form: 'array'; item: Outline }
  /** `item` is what its `toJSON()` returns, and `received` what a request carries, if that differs. */
  | { form: 'custom'; item: Outline; received?: Outline }
  | { form: 'tuple'; elements: { item: Outline; optional: boolean }[]; rest?: Outline; trailing: Outline[] }
  | ObjectOutline
  | { form: 'union'; members: Outline[] }
  | { form: 'annotated'; inner: Outline; annotations: Annotation[] }
  | { form: 'unenforced'; inner: Outline }
  | { form: 'link'; entry: Entry }
  /** `behaviour` marks what is not data at all, such as a function: a property of such a type is left out. */
  | { form: 'unreadable'; fault: Fault; behaviour?: boolean };

export interface ObjectOutline {
  form: 'object';
  members: Member[];
  indexes: { key: Outline; value: Outline }[];
  class?: boolean;
  decorated?: boolean;
}

export interface Member {
  name: string;
  value: Outline;
  optional: boolean;
  /** Made optional by `Partial` or its kin, so that no default applies. */
  partial?: boolean;
  /** Declared on a database library's document, where functions are the library's and no news. */
  inDocument?: boolean;
  only?: Direction;
  wireName?: string;
  /** The scalar that a `@Transform()` is said to make of an object or a list, or to parse into one. */
  travelsAs?: Type;
  undocumented?: boolean;
  withheld?: boolean;
  doc: Doc;
  site?: Site;
}

export interface Label {
  /** One that holds `~` has a part with no name, and needs a fingerprint to be unique. */
  id: string;
  name: string;
}

/** A declared type or one of the checker's, outlined once per project. `explore.ts` fills in the later fields. */
export interface Entry {
  /** The interface, class, alias or enum that it is, or is an instance of. */
  symbol?: ts.Symbol;
  /** Absent when `symbol` says it all. */
  type?: ts.Type;
  /** Whether it may expand without bound: true of all but the app's own declarations. */
  open: boolean;
  load(): Promise<void>;
  outline: Outline;
  links: Entry[];
  declaration?: Node;
  label?: Label;
  /** The id of its definition. */
  id?: string;
  /** Whether its uses refer to a definition, as opposed to spelling it out. */
  defined?: boolean;
  /** Set when it is too large to read, and replaces the outline. */
  excess?: Outline;
}

export const scalar = (type: Type): Outline => ({ form: 'scalar', type });
export const unknown = scalar({ kind: 'unknown' });
export const any = scalar({ kind: 'unknown', any: true });
export const never = scalar({ kind: 'never' });

export function annotated(inner: Outline, annotations: Annotation[]): Outline {
  return annotations.length > 0 ? { form: 'annotated', inner, annotations } : inner;
}

export function union(members: Outline[]): Outline {
  return members.length === 1 && members[0] ? members[0] : { form: 'union', members };
}

export function linksOf(outline: Outline): Entry[] {
  return outline.form === 'link' ? [outline.entry] : partsOf(outline).flatMap(linksOf);
}

export function partsOf(outline: Outline): Outline[] {
  switch (outline.form) {
    case 'array':
      return [outline.item];
    case 'custom':
      return [outline.item, outline.received ?? never];
    case 'tuple':
      return [...outline.elements.map(({ item }) => item), outline.rest ?? never, ...outline.trailing];
    case 'object':
      return [
        ...outline.members.map(({ value }) => value),
        ...outline.indexes.flatMap(({ key, value }) => [key, value]),
      ];
    case 'union':
      return outline.members;
    case 'annotated':
    case 'unenforced':
      return [outline.inner];
    default:
      return [];
  }
}

/** One thing that a value can be, with all that was said about it on the way, innermost first. */
export interface Alternative {
  outline: Exclude<Outline, { form: 'union' | 'annotated' | 'link' | 'unenforced' }>;
  annotations: Annotation[];
}

/** Looks through names and unions. The outline must have been explored. */
export function alternativesOf(outline: Outline, annotations: Annotation[] = []): Alternative[] {
  switch (outline.form) {
    case 'link':
      return alternativesOf(outline.entry.excess ?? outline.entry.outline, annotations);
    case 'unenforced':
      return alternativesOf(outline.inner, annotations);
    case 'annotated':
      return alternativesOf(outline.inner, [...outline.annotations, ...annotations]);
    case 'union':
      return outline.members.flatMap((member) => alternativesOf(member, annotations));
    default:
      return [{ outline, annotations }];
  }
}

export function isScalar(outline: Outline, ...kinds: Type['kind'][]): boolean {
  return outline.form === 'scalar' && kinds.includes(outline.type.kind);
}
