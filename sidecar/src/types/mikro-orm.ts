import * as ast from 'typescript/ast';
import type { Project } from '../reader/context';
import { fieldsOf, isObject } from '../syntax/constants';
import { decoratorsOf } from '../syntax/decorators';
import { typeAt, typeOfSymbol } from '../syntax/queries';
import { outlineType } from './from-checker';
import { outlineNode } from './from-syntax';
import { type Outline, scalar, union, unknown } from './outline';

/** How MikroORM sends a property of an entity, where its type does not say. */
export interface Mapping {
  outline: Outline;
  hidden?: boolean;
}

/**
 * A relation is sent as its key or, once a query has populated it, as the whole entity. `Ref` and `EntityDTO`
 * promise only the key, so cutting to them would drop or refuse what the app loaded in order to send it.
 */
export async function readMapping(project: Project, node: ast.Node | undefined, declared: Outline): Promise<Mapping> {
  if (!node || !ast.isPropertyDeclaration(node)) return { outline: declared };
  const decorator = (await decoratorsOf(project, node)).find(
    ({ package: from, name }) => from?.startsWith('@mikro-orm/') && /^(Property|(One|Many)To(One|Many))$/.test(name),
  );
  if (!decorator) return { outline: declared };
  const options = fieldsOf(decorator.args.findLast(isObject));
  const hidden = options.hidden === true;
  if (options.serializer) return { outline: { form: 'custom', item: unknown, received: declared }, hidden };
  const target = decorator.name === 'Property' || options.mapToPk ? undefined : targetOf(node);
  if (!target) return { outline: declared, hidden };

  const related = await Promise.all([outlineNode(project, target), keyOf(project, target)]);
  const item: Outline = decorator.name.endsWith('Many')
    ? { form: 'array', item: union(related) }
    : union(options.nullable ? [...related, scalar({ kind: 'null' })] : related);
  return { outline: { form: 'custom', item, received: declared }, hidden };
}

/** The entity in `User`, `Ref<User> | null` or `new Collection<User>(this)`. */
function targetOf({ type, initializer }: ast.PropertyDeclaration): ast.TypeNode | undefined {
  if (!type) return initializer && ast.isNewExpression(initializer) ? initializer.typeArguments?.[0] : undefined;
  const references = (ast.isUnionTypeNode(type) ? [...type.types] : [type]).filter(ast.isTypeReferenceNode);
  const [only] = references.length === 1 ? references : [];
  return only?.typeArguments?.[0] ?? only;
}

async function keyOf(project: Project, entity: ast.TypeNode): Promise<Outline> {
  const id = await project.checker.getPropertyOfType(await typeAt(project, entity), 'id');
  if (id) return outlineType(project, await typeOfSymbol(project, id));
  return union([scalar({ kind: 'string' }), scalar({ kind: 'number' })]);
}
