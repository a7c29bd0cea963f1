import * as ast from 'typescript/ast';
import type { Direction, Type } from '../model';
import type { Context } from '../reader/context';
import { isOwn } from '../routes/nest';
import { type Constant, Unknown } from '../syntax/constants';
import { originOf } from '../syntax/origin';
import { errorAt } from '../syntax/positions';
import { typeAt } from '../syntax/queries';
import { mapAlternatives } from './shapes';

/** Reads the type that an option names with a class or with `dtoOf<T>()`. */
export async function readWrittenDto(context: Context, dto: Constant, direction: Direction): Promise<Type | undefined> {
  if (!(dto instanceof Unknown)) return undefined;
  const { project, types } = context;
  const { node } = dto;
  const use = { at: node, direction, enforced: true };
  if (ast.isCallExpression(node) && isOwn(await originOf(project, node.expression), 'dtoOf')) {
    const [argument] = node.typeArguments ?? [];
    if (argument) return types.readNode(argument, use);
  } else {
    const [signature] = await (await typeAt(project, node)).getConstructSignatures();
    const instance = await signature?.getReturnType();
    if (instance && !instance.isIntrinsicType()) return types.read(instance, use);
  }
  const hint = 'Name a class, or any other type with dtoOf<T>().';
  context.report(errorAt(node, 'unreadable-crud-option', 'The type of this DTO cannot be told at build time.', hint));
  return undefined;
}

/** A class that extends `derivedDtoOf(Entity)` inherits this static member. */
async function extendsDerivedDto({ project }: Context, dto: Constant): Promise<boolean> {
  const members = dto instanceof Unknown ? await (await typeAt(project, dto.node)).getProperties() : [];
  return members.some(({ name }) => name === 'isDerivedDto');
}

function extend({ types }: Context, derived: Type, written: Type): Type {
  const [base, own] = [types.resolve(derived), types.resolve(written)];
  if (base.kind !== 'object' || own.kind !== 'object') return derived;
  const properties = [...(base.properties ?? []), ...(own.properties ?? [])];
  return { ...base, properties: [...new Map(properties.map((property) => [property.name, property])).values()] };
}

/** A key that the type does not declare could name any column, so it is stripped even where the config keeps such keys. */
export async function readWrittenBody(context: Context, dto: Constant, derive: () => Promise<Type>): Promise<Type> {
  const type = await readWrittenDto(context, dto, 'input');
  if (!type) return derive();
  if (await extendsDerivedDto(context, dto)) return extend(context, await derive(), type);
  if (context.project.options.transforms.unknownKeys !== 'keep') return type;
  return mapAlternatives(context, type, (each) => (each.kind === 'object' ? { ...each, sealed: true } : each));
}
