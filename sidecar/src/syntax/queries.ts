import { isImportDeclaration, isInterfaceDeclaration, type Node, type SourceFile } from 'typescript/ast';
import * as ts from 'typescript/async';
import type { Project } from '../reader/context';
import { perProject } from './cache';
import { isInPackage } from './packages';

/** Joins the questions of one turn of the event loop into one call, which costs far less than a batch of calls. */
function joined<Question extends object, Answer>(ask: (project: Project, questions: Question[]) => Promise<Answer[]>) {
  const waiting = new WeakMap<Project, { questions: Question[]; answers: Promise<Answer[]> }>();
  return perProject(async (project, question: Question): Promise<Answer> => {
    let call = waiting.get(project);
    if (!call) {
      const questions: Question[] = [];
      const answers = new Promise((ready) => process.nextTick(ready)).then(() => {
        waiting.delete(project);
        return ask(project, questions);
      });
      call = { questions, answers };
      waiting.set(project, call);
    }
    const index = call.questions.push(question) - 1;
    return (await call.answers)[index] as Answer;
  });
}

export const typeAt = joined(({ checker }, nodes: Node[]) => checker.getTypeAtLocation(nodes));
export const typeOfSymbol = joined(({ checker }, symbols: ts.Symbol[]) => checker.getTypeOfSymbol(symbols));
const localSymbolAt = joined(({ checker }, nodes: Node[]) => checker.getSymbolAtLocation(nodes));

export const targetOf = perProject(async ({ checker }, symbol: ts.Symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
);

/** The symbol that a name stands for, through any imports. */
export async function symbolAt(project: Project, name: Node): Promise<ts.Symbol | undefined> {
  const symbol = await localSymbolAt(project, name);
  return symbol && targetOf(project, symbol);
}

/** Asks what a file's interfaces and imported modules stand for, which is all that plain types need of the checker. */
export function askAhead(project: Project, { statements }: SourceFile): Promise<unknown> {
  const names = statements.flatMap((statement): Node | [] => {
    if (isImportDeclaration(statement)) return statement.moduleSpecifier;
    return isInterfaceDeclaration(statement) ? statement.name : [];
  });
  // A failure is remembered, and so is reported by the reader that needs the answer.
  return Promise.allSettled(names.map((name) => localSymbolAt(project, name)));
}

export const symbolOfType = perProject((_project, type: ts.Type) => type.getSymbol());

export const partsOfType = perProject(async (_project, type: ts.Type) =>
  type.isUnionType() || type.isIntersectionType() ? type.getTypes() : [type],
);

/** Whether two types are the same, but for undefined. */
export async function addsOnlyUndefined(project: Project, actual: ts.Type, written: ts.Type): Promise<boolean> {
  const defined = async (type: ts.Type) =>
    (type.isUnionType() ? await partsOfType(project, type) : [type]).filter(
      ({ flags }) => !(flags & ts.TypeFlags.Undefined),
    );
  const [left, right] = await Promise.all([defined(actual), defined(written)]);
  return left.length === right.length && left.every((part, i) => part === right[i]);
}

export const argumentsOfType = perProject(async ({ checker }, type: ts.Type) =>
  type.isTypeReference() ? checker.getTypeArguments(type) : [],
);

export const aliasArgumentsOf = perProject((_project, type: ts.Type) => type.getAliasTypeArguments());

/** What a class or interface extends, with the type parameters of a generic one left open. */
export const basesOfType = perProject(async (_project, type: ts.Type): Promise<readonly ts.Type[]> => {
  const declared = type.isClassOrInterface() || !type.isTypeReference() ? type : await type.getTarget();
  return (await declared.getBaseTypes()) ?? [];
});

/** All that a class or interface extends, nearest first. */
export const ancestorsOfType = perProject(async (project, type: ts.Type): Promise<ts.Type[]> => {
  const bases = await Promise.all((await basesOfType(project, type)).map((base) => partsOfType(project, base)));
  const further = await Promise.all(bases.flat().map((base) => ancestorsOfType(project, base)));
  return [...bases.flat(), ...further.flat()];
});

export function isFromPackage({ declarations }: ts.Symbol): boolean {
  return declarations.length > 0 && declarations.every((handle) => isInPackage(handle.path));
}

const libraryFile = /\/lib\.[\w.]*d\.ts$/;

export async function isInDefaultLibrary({ program }: Project, handle: ts.NodeHandle): Promise<boolean> {
  if (!libraryFile.test(handle.path)) return false;
  return (await program.getSourceFileMetadataByPath(handle.path))?.isDefaultLibrary ?? false;
}

/** Gives none for what the default library declares: its files are large and say nothing that we need. */
export const declarationsOf = perProject(async (project, symbol: ts.Symbol): Promise<Node[]> => {
  const standard = symbol.declarations.find(({ path }) => libraryFile.test(path));
  if (standard && (await isInDefaultLibrary(project, standard))) return [];
  const nodes = await Promise.all(symbol.declarations.map((handle) => handle.resolve()));
  return nodes.filter((node) => node !== undefined);
});
