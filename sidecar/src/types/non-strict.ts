// We always read with strictNullChecks on. This gives back what an app without it means by an inferred type.
import * as ast from 'typescript/ast';
import * as ts from 'typescript/async';
import type { Project } from '../reader/context';
import { argumentsOfType, symbolOfType } from '../syntax/queries';
import { siteOf, unresolvedWhenStrict } from './faults';
import { any, type Outline } from './outline';

/** For a field with no written type. There, `null` is `any` and `[]` is `any[]`, to be filled later. */
export async function looseOutlineOf(project: Project, field: ast.Node, type: ts.Type): Promise<Outline | undefined> {
  const isInLiteral = ast.isObjectLiteralExpression(field.parent);
  if (isInLiteral ? project.strictNullChecks : !ast.isPropertyDeclaration(field)) return undefined;
  if (type.isErrorType()) return project.strictNullChecks ? undefined : unresolvedWhenStrict(siteOf(field.parent));
  if (type.flags & ts.TypeFlags.Nullable) return any;
  if (!type.isTypeReference() || (await symbolOfType(project, type))?.name !== 'Array') return undefined;
  const [item] = await argumentsOfType(project, type);
  return item && item.flags & ts.TypeFlags.Never ? { form: 'array', item: any } : undefined;
}
