import * as ast from 'typescript/ast';
import type * as ts from 'typescript/async';
import type { Type } from '../model';
import type { Context, Project, TypeUse } from '../reader/context';
import { nameNodeOf, usesTypeParameter } from '../syntax/names';
import { warningAt } from '../syntax/positions';
import type { Method } from './lineage';
import type { ControllerScope } from './scope';

/** A type as it is written, which is the cheaper to read, or as the checker worked it out. */
export type TypeSource = ast.TypeNode | ts.Type;

export function isWritten(source: TypeSource): source is ast.TypeNode {
  return 'kind' in source;
}

export function readSource({ types }: Context, source: TypeSource | undefined, use: TypeUse): Promise<Type> {
  if (!source) return Promise.resolve({ kind: 'unknown' });
  return isWritten(source) ? types.readNode(source, use) : types.read(source, use);
}

/** The parameters that take arguments, which `this` does not. */
export function parametersOf(method: ast.MethodDeclaration): ast.ParameterDeclaration[] {
  return method.parameters.filter(({ name }) => !(ast.isIdentifier(name) && name.text === 'this'));
}

/** A parameter's type as this controller has it; `undefined`, with a warning, when a type argument is not known. */
export async function parameterTypeOf(scope: ControllerScope, method: Method, node: ast.ParameterDeclaration) {
  const { checker } = scope.context.project;
  if (!isGeneric(node.type)) return node.type ?? checker.getTypeAtLocation(node);
  const signature = await instantiatedSignature(scope, method);
  const type = await signature?.getTypeParameterAtPosition(parametersOf(method.node).indexOf(node));
  return type ?? reportUnknownTypeArgument(scope, node.type as ast.Node);
}

/** Like `parameterTypeOf`, for the result. */
export async function resultTypeOf(scope: ControllerScope, method: Method): Promise<TypeSource | undefined> {
  const { node } = method;
  if (node.type && !isGeneric(node.type)) return node.type;
  if (!node.type && !ast.findAncestor(node, hasTypeParameters)) return inferredResult(scope.context.project, node);
  const type = await (await instantiatedSignature(scope, method))?.getReturnType();
  return type ?? reportUnknownTypeArgument(scope, node.type ?? node.name);
}

async function inferredResult({ checker }: Project, method: ast.MethodDeclaration): Promise<ts.Type> {
  return (await checker.getSignatureFromDeclaration(method)).getReturnType();
}

/** Whether a written type depends on a type parameter that is declared outside it. */
export function isGeneric(type: ast.Node | undefined): boolean {
  return type !== undefined && ast.findAncestor(type, hasTypeParameters) !== undefined && usesTypeParameter(type);
}

function hasTypeParameters(node: ast.Node): boolean {
  return (ast.isClassLikeDeclaration(node) || ast.isFunctionLike(node)) && node.typeParameters !== undefined;
}

/** The method as a member of the controller, where the base class's type arguments are filled in. */
async function instantiatedSignature(scope: ControllerScope, method: Method): Promise<ts.Signature | undefined> {
  if (method.node.typeParameters || ast.findAncestor(scope.node, hasTypeParameters)) return undefined;
  const { checker } = scope.context.project;
  const controller = await checker.getTypeAtLocation(nameNodeOf(scope.node));
  const member = await checker.getTypeOfPropertyOfType(controller, method.name);
  return (await member?.getCallSignatures())?.at(-1);
}

function reportUnknownTypeArgument({ context, name }: ControllerScope, at: ast.Node): undefined {
  const message = `This depends on a type parameter whose argument ${name} does not fix, so the value is passed on unchecked.`;
  const hint = 'Use a concrete type. For a mixin, let its return type be inferred, so that it keeps the methods.';
  context.report(warningAt(at, 'unknown-type-argument', message, hint));
  return undefined;
}
