import type { Annotation } from '../constraints/annotation';
import { applies, constrain, misfits } from '../constraints/apply';
import { defaultOf } from '../constraints/defaults';
import type { Definition, Property, Type } from '../model';
import type { Project } from '../reader/context';
import { exportNameOf } from '../syntax/declarations';
import { docOf } from '../syntax/jsdoc';
import { nameNodeOf } from '../syntax/names';
import { positionOf } from '../syntax/positions';
import { reachesItself } from './explore';
import { type Fault, faultsOf, type Site, siteOf, withFaults } from './faults';
import { digest } from './fingerprint';
import {
  alternativesOf,
  type Entry,
  isScalar,
  type Label,
  type Member,
  type ObjectOutline,
  type Outline,
} from './outline';
import { unionOf, withoutUndefined } from './unions';

/** Turns explored outlines into the model's types. There is one per project, and it holds the definitions. */
export class Lowering {
  private readonly definitions = new Map<string, Definition | (() => Definition)>();

  constructor(private readonly project: Project) {}

  /** A definition's body is lowered when it is first asked for, which is what lets types refer to themselves. */
  definition(id: string): Definition | undefined {
    const known = this.definitions.get(id);
    if (typeof known !== 'function') return known;
    const definition = known();
    this.definitions.set(id, definition);
    return definition;
  }

  /** `pending` holds what was said about the type further out. It ends up on each alternative that it fits. */
  type(outline: Outline, site: Site | undefined, pending: Annotation[] = []): Type {
    switch (outline.form) {
      case 'link':
        return this.link(outline.entry, site, pending);
      case 'annotated': {
        const type = this.type(outline.inner, site, [...outline.annotations, ...pending]);
        return withFaults(type, misfits(outline.inner, outline.annotations), site);
      }
      case 'unenforced':
        return { kind: 'unknown', documented: this.type(outline.inner, site, pending) };
      case 'union':
        return unionOf(outline.members.map((member) => this.type(member, site, pending)));
      case 'unreadable':
        return withFaults({ kind: 'unknown' }, [outline.fault], site);
      default:
        return constrain(this.shape(outline, site, pending), outline, pending, site);
    }
  }

  reference(entry: Entry, pending: Annotation[] = []): Type {
    const label = { ...entry.label, id: entry.id } as Label;
    const variant = pending.map(({ name, value, message, predicate }) => [name, value, message, predicate]);
    const id = pending.length > 0 ? `${label.id}&${digest(JSON.stringify(variant))}` : label.id;
    const name = pending.length > 0 ? `${label.name}_Constrained` : label.name;
    if (!this.definitions.has(id)) this.definitions.set(id, () => this.define(entry, { id, name }, pending));
    return { kind: 'ref', ref: id };
  }

  /** Gives no property, only faults, for a member that is behaviour rather than data. */
  property(member: Member, holderSite?: Site): { property?: Property; faults: Fault[] } {
    const { name, value, wireName, undocumented, doc } = member;
    const site = member.site ?? holderSite;
    const alternatives = alternativesOf(value).map(({ outline }) => outline);
    const present = alternatives.filter((outline) => !isScalar(outline, 'undefined', 'never'));
    const values = present.filter((outline) => !isScalar(outline, 'null'));
    const isFlattened = member.travelsAs && values.every(({ form }) => ['object', 'array', 'tuple'].includes(form));
    const lowered: Type = isFlattened ? { kind: 'unknown', documented: member.travelsAs } : this.type(value, site);
    if (values.length > 0 && values.every((outline) => outline.form === 'unreadable' && outline.behaviour)) {
      return { faults: member.only || member.inDocument ? [] : faultsOf(lowered) };
    }

    const initial = member.partial ? { faults: [] } : defaultOf(value);
    const mayBeMissing = alternatives.some((outline) => isScalar(outline, 'undefined'));
    const property: Property = { name, type: withFaults(withoutUndefined(lowered), initial.faults, site) };
    if (member.optional || mayBeMissing || initial.unknown) property.optional = true;
    if (initial.value !== undefined)
      Object.assign(property, isFlattened ? { optional: true } : { default: initial.value });
    // `hash?: never` promises that there is no hash, so one that is there all the same must not be sent.
    const only = present.length === 0 ? 'input' : member.only;
    if (only) property.only = only;
    if (wireName !== undefined && wireName !== name) property.wireName = wireName;
    if (undocumented) property.undocumented = true;
    if (member.withheld) property.withheld = true;
    if (Object.keys(doc).length > 0) property.doc = doc;
    return { property, faults: [] };
  }

  private link(entry: Entry, site: Site | undefined, pending: Annotation[]): Type {
    if (!entry.defined) return this.type(entry.excess ?? entry.outline, site, pending);
    const relevant = pending.filter((annotation) => applies(annotation, entry.outline));
    // A reference has no constraints of its own, so a named type that gains some is spelled out, unless that never ends.
    if (relevant.length === 0 || reachesItself(entry, () => true)) return this.reference(entry, relevant);
    return this.type(entry.outline, site, relevant);
  }

  private define(entry: Entry, label: Label, pending: Annotation[]): Definition {
    const { declaration } = entry;
    const position = declaration
      ? positionOf(nameNodeOf(declaration))
      : { file: this.project.options.root, line: 1, column: 1 };
    const definition: Definition = { ...label, position, type: this.type(entry.outline, siteOf(declaration), pending) };
    if (!declaration) return definition;
    const exported = entry.type || pending.length > 0 ? undefined : exportNameOf(declaration);
    if (exported) definition.export = exported;
    if (this.project.isCompiled(position.file)) definition.home = position.file;
    const doc = docOf(declaration);
    if (Object.keys(doc).length > 0) definition.doc = doc;
    return definition;
  }

  private shape(outline: Outline, site: Site | undefined, pending: Annotation[]): Type {
    switch (outline.form) {
      case 'array': {
        const forItems = pending.filter(({ each }) => each).map((annotation) => ({ ...annotation, each: false }));
        return { kind: 'array', item: this.type(outline.item, site, forItems) };
      }
      case 'custom': {
        const received = outline.received && { received: this.type(outline.received, site) };
        return { kind: 'custom', item: this.type(outline.item, site), ...received };
      }
      case 'tuple': {
        const elements = outline.elements.map(({ item, optional }) => {
          const type = this.type(item, site);
          return optional ? { type: withoutUndefined(type), optional } : { type };
        });
        const trailing = outline.trailing.map((item) => this.type(item, site));
        const rest = outline.rest && { item: this.type(outline.rest, site) };
        return { kind: 'tuple', elements, ...rest, ...(trailing.length > 0 && { trailing }) };
      }
      case 'object':
        return this.object(outline, site);
      default:
        return outline.form === 'scalar' ? outline.type : this.type(outline, site);
    }
  }

  private object(outline: ObjectOutline, site: Site | undefined): Type {
    const members = outline.members.map((member) => this.property(member, site));
    const type: Type = { kind: 'object', properties: members.flatMap(({ property }) => property ?? []) };
    if (outline.indexes.length > 0) {
      type.indexes = outline.indexes.map(({ key, value }) => ({
        key: this.type(key, site),
        value: this.type(value, site),
      }));
    }
    if (outline.class) type.class = true;
    if (outline.decorated) type.decorated = true;
    return withFaults(
      type,
      members.flatMap(({ faults }) => faults),
    );
  }
}
