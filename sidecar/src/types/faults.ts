import type { Node, SourceFile } from 'typescript/ast';
import type { Diagnostic, Position, Type } from '../model';
import { memoize } from '../syntax/cache';
import { nameNodeOf } from '../syntax/names';
import { isInPackage } from '../syntax/packages';
import { positionOf } from '../syntax/positions';
import type { Outline } from './outline';

/** A place in the app's own code. The position is worked out only if something goes wrong there. */
export interface Site {
  readonly position: Position;
}

/** A diagnostic that is reported only if a route or an export reaches the type. */
export interface Fault extends Omit<Diagnostic, 'position'> {
  site?: Site;
}

/** A symbol, so that faults follow a type through copies and stay out of its JSON. */
const faultsKey = Symbol('faults');

type Faulty = Type & { [faultsKey]?: Fault[] };

export function faultsOf(type: Faulty): Fault[] {
  return type[faultsKey] ?? [];
}

export function withFaults(type: Type, faults: Fault[], site?: Site): Type {
  if (faults.length === 0) return type;
  const placed = faults.map((fault) => ({ ...fault, site: fault.site ?? site }));
  const faulty: Faulty = { ...type, [faultsKey]: [...faultsOf(type), ...placed] };
  return faulty;
}

/** A package's declarations are no site: the user can only mend the place that uses them. */
export function siteOf(node: Node | undefined): Site | undefined {
  return node && isOwnFile(node.getSourceFile()) ? new NodeSite(node) : undefined;
}

const isOwnFile = memoize((file: SourceFile) => !isInPackage(file.fileName));

/** A class, since an object literal with a getter is slow to make. */
class NodeSite implements Site {
  constructor(private readonly node: Node) {}

  get position(): Position {
    return positionOf(nameNodeOf(this.node));
  }
}

const orIgnore = 'or mark the property or its type with /** @tsgonest-ignore */.';

function unreadable(code: string, message: string, hint: string): Outline & { form: 'unreadable' } {
  return { form: 'unreadable', fault: { severity: 'warning', code, message, hint: `${hint}, ${orIgnore}` } };
}

export function noJsonForm(name: string, instead: string): Outline {
  return unreadable('no-json-form', `${name} has no JSON form, so this value is neither checked nor cut.`, instead);
}

export function notData(name: string, instead: string): Outline {
  const message = `${name} has no JSON form, so it is neither checked nor documented.`;
  return { ...unreadable('no-json-form', message, instead), behaviour: true };
}

export const functionType = notData('A function', 'Declare it as a method');

export const unresolved = unreadable(
  'unresolved-type',
  'This type cannot be resolved, so the value is neither checked nor cut.',
  'Import or generate its declaration',
);

export function unresolvedWhenStrict(site: Site | undefined): Outline {
  const message = 'Types are read with strictNullChecks on, where a field of this object has none, so it is not cut.';
  const { fault } = unreadable('unresolved-type', message, "Write the handler's return type");
  return { form: 'unreadable', fault: { ...fault, site } };
}

export function unbound(text: string): Outline {
  const message = `${text} depends on a type parameter that has no argument here, so the value is neither checked nor cut.`;
  return unreadable('unbound-type', message, 'Give the type argument');
}

export function excessive(name: string, reason: string): Outline {
  const message = `${name} ${reason}, so the value is neither checked nor cut.`;
  return unreadable('type-too-large', message, 'Declare a type with only the fields that travel');
}
