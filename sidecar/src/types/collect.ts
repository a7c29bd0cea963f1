import type { Definition, Diagnostic, Direction, Type } from '../model';
import type { TypeUse } from '../reader/context';
import { positionOf } from '../syntax/positions';
import { type Fault, faultsOf } from './faults';

/** A use that may go both ways, as an exported type's does. */
export type Use = Omit<TypeUse, 'direction'> & { direction?: Direction };

interface Sources {
  definition(id: string): Definition;
  useOf(type: Type): Use | undefined;
}

/** Gathers the definitions and the faults that `roots` reach, each once and in a fixed order. */
export function collect(roots: readonly Type[], sources: Sources) {
  const definitions = new Map<string, Definition>();
  const diagnostics = new Map<string, Diagnostic>();
  const visited = new Set<string>();
  // A queue, since chains of definitions can be longer than the call stack is deep.
  const queue: [Type, Use | undefined][] = roots.map((root) => [root, undefined]);

  for (const [type, outer] of queue) {
    const use = sources.useOf(type) ?? outer;
    for (const fault of faultsOf(type)) note(fault, use);
    if (type.kind !== 'ref') {
      for (const part of partsOf(type, use)) queue.push(part);
      continue;
    }
    const visit = `${type.ref} ${use?.direction} ${use?.enforced}`;
    if (visited.has(visit)) continue;
    visited.add(visit);
    const definition = sources.definition(type.ref);
    definitions.set(type.ref, definition);
    queue.push([definition.type, use]);
  }

  function note({ site, ...fault }: Fault, use: Use | undefined): void {
    // That a value is not checked or cut is no news where none is.
    if (use?.enforced === false && fault.severity === 'warning') return;
    const position = site?.position ?? (use && positionOf(use.at));
    const key = `${position?.file}:${position?.line}:${position?.column} ${fault.code} ${site ? fault.message : ''}`;
    if (!diagnostics.has(key)) diagnostics.set(key, { ...fault, position });
  }

  return {
    definitions: [...definitions.values()].sort((a, b) => (a.id < b.id ? -1 : 1)),
    diagnostics: [...diagnostics.values()],
  };
}

function partsOf(type: Type, use: Use | undefined): [Type, Use | undefined][] {
  const unenforced = () => use && { ...use, enforced: false };
  const limitedTo = (only?: Direction) => (!only || !use?.direction || only === use.direction ? use : unenforced());
  const alike = (types: (Type | undefined)[]) =>
    types.flatMap((part): [Type, Use | undefined][] => (part ? [[part, use]] : []));
  switch (type.kind) {
    case 'unknown':
      return type.documented ? [[type.documented, unenforced()]] : [];
    case 'array':
      return alike([type.item]);
    case 'custom':
      if (!type.received) return alike([type.item]);
      return [
        [type.item, limitedTo('output')],
        [type.received, limitedTo('input')],
      ];
    case 'tuple':
      return alike([...(type.elements ?? []).map((element) => element.type), type.item, ...(type.trailing ?? [])]);
    case 'union':
      return alike(type.members);
    case 'object':
      return [
        ...(type.properties ?? []).map(({ type, only }): [Type, Use | undefined] => [type, limitedTo(only)]),
        ...alike((type.indexes ?? []).flatMap(({ key, value }) => [key, value])),
      ];
    default:
      return [];
  }
}
