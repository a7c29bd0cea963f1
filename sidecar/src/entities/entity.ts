import * as ast from 'typescript/ast';
import type * as ts from 'typescript/async';
import type { Definition, Property, Type } from '../model';
import type { Context } from '../reader/context';
import { perContext } from '../syntax/cache';
import { asString, classNamedBy, fieldsOf, isObject, listOf, Unknown } from '../syntax/constants';
import { type Decorator, decoratorsOf } from '../syntax/decorators';
import { nameNodeOf } from '../syntax/names';
import { errorAt, positionOf } from '../syntax/positions';
import { argumentsOfType, declarationsOf, partsOfType, symbolOfType, typeAt, typeOfSymbol } from '../syntax/queries';
import { declarationChainOf } from '../types/lineage';
import { type Column, columnOf, findTypeOrm } from './column';
import { type Description, descriptionOf, shareExposure } from './description';

/** An entity, or a class that is embedded in one. */
export interface Entity {
  node: ast.ClassDeclaration;
  /** `PostEntity` is a Post. */
  name: string;
  fields: Field[];
}

export interface Field {
  name: string;
  node: ast.Node;
  owner: ast.ClassDeclaration;
  /** As its TypeScript type declares it. */
  property: Property;
  decorators: readonly Decorator[];
  description: Description;
  column?: Column;
  relation?: Relation;
  embedded?: ast.ClassDeclaration;
  /** The other property for the same foreign key: `authorId` and `author`. */
  twin?: Field;
}

export interface Relation {
  target: ast.ClassDeclaration;
  toMany: boolean;
  /** Whether this side holds the foreign key or the join table. */
  owning: boolean;
  nullable: boolean;
  eager: boolean;
  lazy: boolean;
  /** Whether new rows of the related entity are created along with this one. */
  createsRows: boolean;
  /** The related entity's property that leads back. */
  inverse?: string;
  /** The related entity's property that the foreign key holds, where that is not its primary key. */
  referenced?: string;
}

const relationKinds = ['ManyToOne', 'OneToOne', 'OneToMany', 'ManyToMany'];

export const readEntity = perContext(read);

/** The single primary column, if there is one. */
export function keyOf({ fields }: Entity): Field | undefined {
  const [key, another] = fields.filter(({ column }) => column?.primary);
  return another ? undefined : key;
}

/** The related entity, and its field that stands for it in bodies and responses. */
export async function relatedOf(context: Context, { target, referenced }: Relation) {
  const entity = await readEntity(context, target);
  return { entity, key: referenced ? entity.fields.find(({ name }) => name === referenced) : keyOf(entity) };
}

/** Names a type that is derived from a class. `variant` holds all else that the type depends on. */
export function defineFor(context: Context, node: ast.ClassDeclaration, name: string, type: Type, variant = ''): Type {
  const position = positionOf(nameNodeOf(node));
  const id = `${position.file.replace(context.project.options.root, '')}#${node.name?.text}~${name}(${variant})`;
  const home = context.project.isCompiled(position.file) ? position.file : undefined;
  return context.types.define({ id, name, position, home, type });
}

/** Names a type that is the same for every entity. */
export function defineShared({ project, types }: Context, name: string, type: Type): Type {
  const position: Definition['position'] = { file: project.options.root, line: 1, column: 1 };
  return types.define({ id: `@tsgonest/crud#${name}`, name, position, type });
}

async function read(context: Context, node: ast.ClassDeclaration): Promise<Entity> {
  const type = await typeAt(context.project, node.name ?? node);
  const read = await Promise.all((await type.getProperties()).map((symbol) => readField(context, node, type, symbol)));
  const fields = read.filter((field) => field !== undefined);
  for (const field of fields) pairWithColumn(field, fields);
  return { node, name: (node.name?.text ?? 'Default').replace(/(?<=.)Entity$/, ''), fields };
}

async function readField(context: Context, owner: ast.ClassDeclaration, holder: ts.Type, symbol: ts.Symbol) {
  const chain = await declarationChainOf(context.project, holder, symbol);
  const [node] = chain;
  if (!node) return undefined;
  const [declared, ...lists] = await Promise.all([
    context.types.readProperty(symbol, { at: nameNodeOf(node), direction: 'input', enforced: true }),
    ...chain.map((declaration) => decoratorsOf(context.project, declaration)),
  ]);
  const decorators = lists.flat();
  // A promise is no data to the type reader, but a lazy relation still takes a key.
  const isLazy = !declared && findTypeOrm(decorators, ...relationKinds) && (await isPromise(context, symbol));
  const property = isLazy ? { name: symbol.name, type: { kind: 'unknown' } as const } : declared;
  if (!property) return undefined;
  const description = descriptionOf(context, decorators);
  const field: Field = { name: symbol.name, node: nameNodeOf(node), owner, property, decorators, description };
  const first = findTypeOrm(decorators, 'Column')?.args[0];
  if (first instanceof Unknown && ast.isArrowFunction(first.node))
    field.embedded = await classNamedBy(context.project, first);
  if (!field.embedded) field.column = columnOf(decorators);
  field.relation = await readRelation(context, field, symbol);
  return field;
}

async function readRelation(context: Context, field: Field, symbol: ts.Symbol): Promise<Relation | undefined> {
  const { decorators } = field;
  const decorator = findTypeOrm(decorators, ...relationKinds);
  if (!decorator) return undefined;
  const { name, args } = decorator;
  const declared = await classInside(context, await typeOfSymbol(context.project, symbol));
  const target = (await classNamedBy(context.project, args[0])) ?? declared.node;
  if (!target) {
    const message = `The entity that ${field.name} relates to cannot be found.`;
    context.report(errorAt(decorator.node, 'invalid-entity', message, `Name its class: @${name}(() => User).`));
    return undefined;
  }
  const options = fieldsOf(args.find(isObject));
  const join = findTypeOrm(decorators, 'JoinColumn', 'JoinTable');
  const back = args[1] instanceof Unknown && ast.isArrowFunction(args[1].node) ? args[1].node.body : undefined;
  const lazy = options.lazy === true || declared.promised;
  const cascades = options.cascade === true || listOf(options.cascade).includes('insert');
  return {
    target,
    toMany: name.endsWith('Many'),
    owning: name === 'ManyToOne' || join !== undefined,
    nullable: options.nullable !== false,
    eager: options.eager === true,
    lazy,
    createsRows:
      name === 'OneToMany' && !lazy && (cascades || decorators.some((each) => each.name === 'ValidateNested')),
    inverse: back && ast.isPropertyAccessExpression(back) ? back.name.text : asString(args[1]),
    referenced: asString(fieldsOf(join?.args[0]).referencedColumnName),
  };
}

async function isPromise(context: Context, symbol: ts.Symbol): Promise<boolean> {
  return (await classInside(context, await typeOfSymbol(context.project, symbol))).promised;
}

/** The class in a type such as `User | null` or `Promise<User[]>`. */
async function classInside(
  context: Context,
  type: ts.Type,
): Promise<{ node?: ast.ClassDeclaration; promised: boolean }> {
  const { project } = context;
  for (const part of await partsOfType(project, type)) {
    const symbol = await symbolOfType(project, part);
    if (!symbol) continue;
    const node = (await declarationsOf(project, symbol)).find(ast.isClassDeclaration);
    if (node) return { node, promised: false };
    const [argument] = await argumentsOfType(project, part);
    if (argument) return { node: (await classInside(context, argument)).node, promised: symbol.name === 'Promise' };
  }
  return { promised: false };
}

/** Names are compared loosely, since a naming strategy may turn `authorId` into `author_id`. */
function pairWithColumn(field: Field, fields: Field[]): void {
  const { relation, decorators, name } = field;
  if (!relation?.owning || relation.toMany) return;
  const loose = (text: string) => text.replaceAll('_', '').toLowerCase();
  const joined = asString(fieldsOf(findTypeOrm(decorators, 'JoinColumn')?.args[0]).name);
  const wanted = loose(joined ?? name + (relation.referenced ?? 'id'));
  const twin = fields.find(({ column, name }) => column && loose(asString(column.options.name) ?? name) === wanted);
  if (!twin?.column || twin === field) return;
  field.twin = twin;
  twin.twin = field;
  relation.nullable = twin.column.nullable;
  shareExposure(field.description, twin.description);
}
