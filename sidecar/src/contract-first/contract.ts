import * as ast from 'typescript/ast';
import * as ts from 'typescript/async';
import type { Source } from '../model';
import type { Context } from '../reader/context';
import { requestMethods } from '../routes/nest';
import { evaluate } from '../syntax/constants';
import { unwrap } from '../syntax/names';
import { isOurs, packageOfFile } from '../syntax/packages';
import { errorAt } from '../syntax/positions';

/** A part of the request, by its key in a contract. The index is the one that the runtime gives it in a `route()`. */
export const PARTS = [
  { key: 'params', in: 'path', index: 0 },
  { key: 'query', in: 'query', index: 1 },
  { key: 'headers', in: 'header', index: 2 },
  { key: 'body', in: 'body', index: 3 },
] as const satisfies readonly { key: string; in: Source; index: number }[];

/** The entry of a route map that a call of `ApplyRoute` or `route` names. */
export interface Contract {
  name: string;
  method: string;
  path: string;
  call: ast.CallExpression;
  parts: Part[];
  response?: ts.Type;
}

export type Part = (typeof PARTS)[number] & Member;

export interface Member {
  /** Without `undefined`, where that only says that the member is optional. */
  type: ts.Type;
  optional: boolean;
}

/** Reads the contract behind an expression, if that is a call of the named function from `defineRoutes`. */
export async function contractOf(
  context: Context,
  expression: ast.Node,
  callee: 'ApplyRoute' | 'route',
): Promise<Contract | undefined> {
  const call = unwrap(expression);
  if (!ast.isCallExpression(call) || !call.arguments[0]) return undefined;
  const { checker } = context.project;
  const name = await evaluate(context.project, call.arguments[0]);
  const looksLikeRoute = typeof name === 'string' && /^[A-Z]+ \//.test(name);
  if (!looksLikeRoute && !call.expression.getText().endsWith(callee)) return undefined;
  const signature = await checker.getResolvedSignature(call);
  const declaration = await signature.declaration?.resolve();
  if (!declaration || !isOurs(packageOfFile(declaration.getSourceFile().fileName))) return undefined;
  if (ast.getNameOfDeclaration(declaration)?.getText() !== callee) return undefined;

  const [method = '', path] = typeof name === 'string' ? name.split(' ') : [];
  if (typeof name !== 'string' || path === undefined || !requestMethods.includes(method)) {
    const hint = "Name it by a verb and a path, as a literal or a constant: 'GET /users/:id'.";
    context.report(errorAt(call.arguments[0], 'route-name', 'This is not the name of a route.', hint));
    return undefined;
  }
  const [entry] = await (await signature.getReturnType()).getAliasTypeArguments();
  if (!entry) return undefined;
  const [response, ...members] = await Promise.all(
    ['response', ...PARTS.map(({ key }) => key)].map((key) => memberOf(checker, entry, key)),
  );
  const parts = PARTS.flatMap((part, index) => {
    const member = members[index];
    return member && !(member.type.flags & ts.TypeFlags.Never) ? [{ ...part, ...member }] : [];
  });
  return { name, method, path, call, parts, response: response?.type };
}

export async function memberOf(checker: ts.Checker, owner: ts.Type, key: string): Promise<Member | undefined> {
  const symbol = await owner.getProperty(key);
  if (!symbol) return undefined;
  const type = await checker.getTypeOfSymbol(symbol);
  if (!(symbol.flags & ts.SymbolFlags.Optional)) return { type, optional: false };
  const written = await symbol.valueDeclaration?.resolve();
  const node = written && ast.isPropertySignatureDeclaration(written) ? written.type : undefined;
  const admitsNull = type.isUnionType() && (await type.getTypes()).some(({ flags }) => flags & ts.TypeFlags.Null);
  if (!admitsNull) return { type: await type.getNonNullableType(), optional: true };
  return { type: node ? await checker.getTypeFromTypeNode(node) : type, optional: true };
}
