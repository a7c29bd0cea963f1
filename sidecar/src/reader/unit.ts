import type { SourceFile } from 'typescript/ast';
import { readContractRoutes } from '../contract-first';
import { readCrudRoutes } from '../entities';
import { readMarkers } from '../markers';
import { readMessages } from '../messages';
import type { Controller, Diagnostic, Type, Unit } from '../model';
import { type CompleteRoutes, readControllers } from '../routes';
import { readSetup } from '../setup';
import { askAhead } from '../syntax/queries';
import { createTypeReader, readExports } from '../types';
import type { Context, Project } from './context';
import { withoutIgnored } from './ignored';

export { mayContribute } from './filter';

/** Fetches a file's syntax tree, and the answers that reading it will most likely need. */
export async function fetchSource(project: Project, path: string): Promise<SourceFile | undefined> {
  const file = await project.program.getSourceFile(path);
  if (file) await askAhead(project, file);
  return file;
}

/** Reads all that one source file contributes to the model. */
export async function readUnit(project: Project, file: SourceFile): Promise<Unit> {
  const diagnostics: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic) => void diagnostics.push(diagnostic);
  const context: Context = { project, report, types: createTypeReader(project, report) };
  const [controllers, markers, messages, setup, exported] = await Promise.all([
    readControllers(context, file, allRoutes),
    readMarkers(context, file),
    readMessages(context, file),
    readSetup(context, file),
    readExports(context, file),
  ]);
  const definitions = context.types.finish([
    ...controllers.flatMap(typesOf),
    ...markers.map(({ type }) => type),
    ...messages.map(({ source }) => source),
    ...exported,
  ]);
  return {
    file: file.fileName,
    controllers,
    markers,
    messages,
    setup,
    definitions,
    diagnostics: await withoutIgnored(project, diagnostics),
  };
}

const allRoutes: CompleteRoutes = async (context, node, decorated) => {
  const written = [...decorated, ...(await readContractRoutes(context, node))];
  return [...written, ...(await readCrudRoutes(context, node, written))];
};

function typesOf({ routes = [] }: Controller): Type[] {
  return routes
    .flatMap(({ parameters = [], response, others = [] }) => [...parameters, response, ...others])
    .flatMap(({ type }) => type ?? []);
}
