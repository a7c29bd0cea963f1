import * as ast from 'typescript/ast';
import { SymbolFlags } from 'typescript/async';
import type { Response, Type } from '../model';
import type { Context, Project } from '../reader/context';
import { memoize } from '../syntax/cache';
import type { Tag } from '../syntax/jsdoc';
import { nameNodeOf } from '../syntax/names';
import { exceptionBody } from './nest';
import { statusNamed } from './statuses';

/** Reads `@throws {404} Type - why`, and `@throws {NotFoundException} why` for Nest's exceptions. */
export async function readThrows(context: Context, host: ast.Node, tags: readonly Tag[]): Promise<Response[]> {
  const responses = tags.filter(({ name }) => name === 'throws').map((tag) => readTag(context, host, tag));
  return (await Promise.all(responses)).filter((response) => response !== undefined);
}

async function readTag(context: Context, host: ast.Node, tag: Tag): Promise<Response | undefined> {
  const [, subject = '', rest = ''] = /^\{?\s*(\w+)\s*\}?\s*(.*)$/s.exec(tag.text) ?? [];
  if (!/^[1-5]\d\d$/.test(subject)) {
    // Any other @throws is ordinary JSDoc, which says nothing of HTTP.
    const status = statusOfException(subject);
    return status ? { status, body: 'value', type: exceptionBody, description: withoutDash(rest) } : undefined;
  }
  const status = Number(subject);
  const [, name = '', brackets, reason = ''] = /^([A-Z][\w$]*)(\[\])?(.*)$/s.exec(rest) ?? [];
  // "User not found" is a reason, although User is a type.
  const namesType = /^\s*($|[-:])/.test(reason) || /[a-z][A-Z]/.test(name);
  const found = name && namesType ? await typeNamed(context, host, name) : undefined;
  if (found) {
    const type: Type = brackets ? { kind: 'array', item: found } : found;
    return { status, body: 'value', type, description: withoutDash(reason) };
  }
  if (name && namesType && statusNamed(name) === undefined) reportUnknownType(context, tag, name);
  return { status, body: 'empty', description: withoutDash(rest) };
}

function statusOfException(name: string): number | undefined {
  return name.endsWith('Exception') ? statusNamed(name.slice(0, -'Exception'.length)) : undefined;
}

function withoutDash(text: string): string | undefined {
  return text.replace(/^\s*[-:]?\s*/, '') || undefined;
}

async function typeNamed(context: Context, host: ast.Node, name: string): Promise<Type | undefined> {
  const { project } = context;
  if (statusOfException(name)) return exceptionBody;
  const type = (await typeInScope(project, host, name)) ?? (await onlyExportedType(project, name));
  if (!type) return undefined;
  // An exception's fields are not what is sent for it.
  if (await type.getProperty('getResponse')) return exceptionBody;
  return context.types.read(type, { at: nameNodeOf(host), direction: 'output', enforced: false });
}

async function typeInScope({ checker }: Project, host: ast.Node, name: string) {
  const local = await checker.resolveName(name, SymbolFlags.Type, host, true);
  const symbol = local && local.flags & SymbolFlags.Alias ? await checker.getAliasedSymbol(local) : local;
  return symbol && checker.getDeclaredTypeOfSymbol(symbol);
}

/** A type that only a comment names is often not imported, since linters remove such an import. */
async function onlyExportedType(project: Project, name: string) {
  const [only, another] = (await exportedTypes(project)).get(name) ?? [];
  return only && !another ? project.checker.getTypeAtLocation(only) : undefined;
}

const exportedTypes = memoize(async ({ program, isCompiled }: Project) => {
  const paths = (await program.getSourceFileNames()).filter(isCompiled);
  const files = await Promise.all(paths.map((file) => program.getSourceFile(file)));
  const names = new Map<string, ast.Node[]>();
  for (const node of files.flatMap((file) => file?.statements ?? [])) {
    const isType = ast.isInterfaceDeclaration(node) || ast.isClassDeclaration(node) || ast.isTypeAliasDeclaration(node);
    if (!isType || !node.name || !(ast.getCombinedModifierFlags(node) & ast.ModifierFlags.Export)) continue;
    names.set(node.name.text, [...(names.get(node.name.text) ?? []), node.name]);
  }
  return names;
});

function reportUnknownType(context: Context, { position }: Tag, name: string): void {
  const message = `${name} is not imported here, nor the name of exactly one exported type, so this response is documented without a body.`;
  const hint = `Add \`import type { ${name} }\`. To give only a reason, put a dash before it.`;
  context.report({ severity: 'warning', code: 'unknown-type', message, hint, position });
}
