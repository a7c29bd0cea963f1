import * as ast from 'typescript/ast';
import type { Doubt, Prefix, Setup, Versioning } from '../model';
import type { Context, Project } from '../reader/context';
import { requestMethods, versionsOf } from '../routes/nest';
import { validationOptionsOf } from '../routes/validation-pipe';
import {
  asNumber,
  asString,
  type Constant,
  evaluate,
  evaluateAll,
  fieldsOf,
  firstUnknown,
  listOf,
  Unknown,
} from '../syntax/constants';
import { textOfName } from '../syntax/names';
import { originOf } from '../syntax/origin';
import { positionOf } from '../syntax/positions';
import { readMounts } from './mounts';

export { loadingOf } from './loading';

/** Only files that hold one of these names are searched. */
export const mentionsSetup = /setGlobalPrefix|enableVersioning|RouterModule|useGlobalPipes|APP_PIPE/;
const testFile = /[.-](spec|test)\.[cm]?ts$/;

const versioningTypes = ['URI', 'HEADER', 'MEDIA_TYPE', 'CUSTOM'] as const;

/** Reads what a file does to the whole app: its prefix, versioning, mounted modules and global pipes. */
export async function readSetup({ project }: Context, file: ast.SourceFile): Promise<Setup | undefined> {
  if (!mentionsSetup.test(file.text) || testFile.test(file.fileName)) return undefined;
  const findings = await Promise.all(nodesIn(file).map((node) => readNode(project, node)));
  return findings.reduce(
    (setup, finding) => (setup && finding ? merge(setup, finding) : (setup ?? finding)),
    undefined,
  );
}

function nodesIn(file: ast.SourceFile): ast.Node[] {
  const nodes: ast.Node[] = [];
  const visit = (node: ast.Node): void => {
    if (ast.isCallExpression(node) || ast.isPropertyAssignment(node)) nodes.push(node);
    node.forEachChild(visit);
  };
  visit(file);
  return nodes;
}

function merge(earlier: Setup, later: Setup): Setup {
  return {
    position: earlier.prefix || earlier.versioning ? earlier.position : later.position,
    prefix: later.prefix ?? earlier.prefix,
    versioning: later.versioning ?? earlier.versioning,
    mounts: [...(earlier.mounts ?? []), ...(later.mounts ?? [])],
    globalPipes: earlier.globalPipes || later.globalPipes,
    whitelist: earlier.whitelist || later.whitelist,
    refusal: earlier.refusal ?? later.refusal,
    doubts: [...(earlier.doubts ?? []), ...(later.doubts ?? [])],
  };
}

async function readNode(project: Project, node: ast.Node): Promise<Setup | undefined> {
  if (ast.isCallExpression(node)) return readCall(project, node);
  const { name, initializer, parent } = node as ast.PropertyAssignment;
  if (textOfName(name) !== 'provide' || (await originOf(project, initializer))?.name !== 'APP_PIPE') return undefined;
  const { useValue, useClass, useFactory } = fieldsOf(await evaluate(project, parent));
  return globalPipes(project, name, [useValue ?? useClass ?? useFactory]);
}

async function globalPipes(project: Project, at: ast.Node, pipes: Constant[]): Promise<Setup> {
  const options = await Promise.all(pipes.map((pipe) => validationOptionsOf(project, pipe)));
  const whitelist = options.some((given) => given?.whitelist);
  const own = options.find((given) => given?.errorHttpStatusCode || given?.exceptionFactory);
  const refusal = own && { status: asNumber(own.errorHttpStatusCode) ?? 400, ownBody: Boolean(own.exceptionFactory) };
  return { position: positionOf(at), globalPipes: true, whitelist, refusal };
}

async function readCall(project: Project, call: ast.CallExpression): Promise<Setup | undefined> {
  if (!ast.isPropertyAccessExpression(call.expression)) return undefined;
  const { name, expression: receiver } = call.expression;
  const args = () => evaluateAll(project, call.arguments);
  const found = (setting: Doubt['setting'], part: Partial<Setup>, isWhole: boolean): Setup => {
    const position = positionOf(name);
    return { position, ...part, doubts: isWhole && !isConditional(call) ? [] : [{ setting, position }] };
  };
  if (name.text === 'useGlobalPipes') return globalPipes(project, name, await args());
  if (name.text === 'setGlobalPrefix') {
    const values = await args();
    return found('globalPrefix', { prefix: prefixOf(values) }, !firstUnknown(values));
  }
  if (name.text === 'enableVersioning') {
    const versioning = await versioningOf(project, (await args())[0]);
    return found('versioning', { versioning }, versioning !== undefined);
  }
  const owner = name.text === 'register' ? await originOf(project, receiver) : undefined;
  if (owner?.package !== '@nestjs/core' || owner.name !== 'RouterModule') return undefined;
  const { mounts, isWhole } = await readMounts(project, (await args())[0]);
  return found('mounts', { mounts }, isWhole);
}

function isConditional(call: ast.Node): boolean {
  const branches = (node: ast.Node) =>
    ast.isIfStatement(node) ||
    ast.isConditionalExpression(node) ||
    ast.isBinaryExpression(node) ||
    ast.isCaseBlock(node);
  const boundary = ast.findAncestor(call, (node) => branches(node) || ast.isFunctionLike(node));
  return boundary !== undefined && branches(boundary);
}

function prefixOf([path, options]: Constant[]): Prefix {
  const exclude = listOf(fieldsOf(options).exclude).flatMap((route) => {
    const excluded = asString(fieldsOf(route).path ?? route);
    const method = requestMethods[Number(fieldsOf(route).method)];
    return excluded === undefined ? [] : [{ path: excluded, method: method === 'ALL' ? undefined : method }];
  });
  return typeof path === 'string' ? { path, exclude } : { path: '', computed: true, exclude };
}

async function versioningOf(project: Project, argument: Constant): Promise<Versioning | undefined> {
  if (argument === undefined) return { type: 'URI' };
  const { type: number, defaultVersion, prefix, header, key, '...': spread } = fieldsOf(argument);
  const type = versioningTypes[Number(number)];
  const defaults = await versionsOf(project, defaultVersion);
  if (!type || !defaults || [prefix, header, key, spread].some((value) => value instanceof Unknown)) return undefined;
  return {
    type,
    defaults,
    prefix: prefix === false ? '' : asString(prefix),
    header: asString(header),
    key: asString(key),
  };
}
