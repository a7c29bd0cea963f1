import type { Node } from 'typescript/ast';
import type { Messages, Type } from '../model';
import type { Context } from '../reader/context';
import { type Constant, type ConstantObject, evaluate, isObject, Unknown } from '../syntax/constants';
import { warningAt } from '../syntax/positions';

type Content = Pick<Messages, 'keys' | 'source'>;

/** An array's items or an object's keys. Any other value gives `undefined`. */
export async function readKeys(context: Context, initializer: Node): Promise<Content | undefined> {
  const value = await evaluate(context.project, initializer);
  if (Array.isArray(value)) return fromArray(context, value, initializer);
  return isObject(value) ? fromObject(context, value, initializer) : undefined;
}

async function fromArray(context: Context, items: Constant[], at: Node): Promise<Content> {
  const keys = (await Promise.all(items.map((item) => keysOfItem(context, item, at)))).flat();
  return { keys: [...new Set(keys)], source: typeOf(keys) };
}

async function keysOfItem(context: Context, item: Constant, at: Node): Promise<string[]> {
  if (typeof item === 'string' || typeof item === 'number') return [String(item)];
  if (item instanceof Unknown) {
    // A package's constant has no value to read, but its type may list its keys.
    const type = await context.project.checker.getTypeAtLocation(item.node);
    const members = type.isUnionType() ? await type.getTypes() : [type];
    if (members.every((member) => member.isLiteralType())) return members.map(({ value }) => String(value)).sort();
  }
  reportUnreadable(context, item, at);
  return [];
}

async function fromObject(context: Context, object: ConstantObject, at: Node): Promise<Content> {
  const { '...': spread, ...known } = object;
  if (!(spread instanceof Unknown)) return { keys: Object.keys(object), source: typeOf(object) };

  const { checker } = context.project;
  const properties = await checker.getPropertiesOfType(await checker.getTypeAtLocation(at));
  const further = properties.map(({ name }) => name).filter((name) => !Object.hasOwn(known, name));
  if (further.length === 0) reportUnreadable(context, spread, at);
  return fromObject(context, { ...known, ...Object.fromEntries(further.sort().map((name) => [name, spread])) }, at);
}

function reportUnreadable(context: Context, part: Constant, constant: Node): void {
  const inSameFile = part instanceof Unknown && part.node.getSourceFile() === constant.getSourceFile();
  context.report(
    warningAt(
      inSameFile ? part.node : constant,
      'message-key-unreadable',
      'A part of this group is not a constant key, so it is left out.',
      'Use string literals, or spread a constant that is declared `as const`.',
    ),
  );
}

/** The type that `as const` gives a value. */
function typeOf(value: Constant): Type {
  if (value === null) return { kind: 'null' };
  if (Array.isArray(value)) return { kind: 'tuple', elements: value.map((item) => ({ type: typeOf(item) })) };
  if (isObject(value)) {
    return { kind: 'object', properties: Object.entries(value).map(([name, part]) => ({ name, type: typeOf(part) })) };
  }
  if (typeof value === 'number') return Number.isFinite(value) ? { kind: 'literal', value } : { kind: 'number' };
  return typeof value === 'string' || typeof value === 'boolean' ? { kind: 'literal', value } : { kind: 'unknown' };
}
