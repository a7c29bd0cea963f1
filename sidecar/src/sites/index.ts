// Finds the places in compiled code that the build edits. Only a file that needs it is parsed.
import { isExpressionStatement, isImportDeclaration, type SourceFile } from 'typescript/ast';
import type * as ts from 'typescript/async';
import type { Diagnostic, Position, Unit } from '../model';
import type { Compiled, Sites, Span } from '../protocol';
import type { Aliases } from './aliases';
import { classFinder } from './classes';
import { mayNeedExtensions } from './extensions';
import { markerFinder } from './markers';
import { findSpecifiers } from './specifiers';

export interface Surroundings {
  api: ts.API;
  /** The program that the units were read from. */
  program: ts.Program;
  aliases: Aliases;
  report(diagnostic: Diagnostic): void;
}

const inlineMapStart = '//# sourceMappingURL=data:application/json;base64,';

/** Most controllers open with the emitter's helpers, so that nothing but the directive comes before our imports. */
const beforeHelpers = /^(?:"use strict";(?=\r?\nvar )|(?=var ))/;

export async function findSites(around: Surroundings, compiled: Compiled, unit: Unit): Promise<Sites | undefined> {
  const { code } = compiled;
  const { controllers = [], markers = [] } = unit;
  const hasAliases = around.aliases.mayOccurIn(code) || mayNeedExtensions(code);
  const hasCode = controllers.length + markers.length > 0;
  if (!hasCode && !hasAliases) return undefined;

  const helpersStart = beforeHelpers.exec(code)?.[0].length;
  const needsTree = hasAliases || markers.length > 0 || helpersStart === undefined;
  await using parsed = needsTree ? await around.api.createSourceFile(compiled.path, code) : undefined;
  const output = parsed?.sourceFile;
  const offset = (index: number) => Buffer.byteLength(code.slice(0, index));
  const span = ({ start, end }: Span) => ({ start: offset(start), end: offset(end) });
  const imports = offset(output ? importsOffset(output) : (helpersStart ?? 0));
  const sites: Sites = { imports, classes: [], markers: [], specifiers: [] };

  let { sourceMap } = compiled;
  if (sourceMap === undefined) {
    const start = code.lastIndexOf(inlineMapStart) + inlineMapStart.length;
    sites.inlineSourceMap = span({ start, end: code.trimEnd().length });
    sourceMap = Buffer.from(code.slice(start), 'base64').toString();
  }
  if (output && hasAliases) {
    const found = await findSpecifiers(output, (name) => around.aliases.replace(name, compiled));
    sites.specifiers = found.map((site) => ({ ...site, ...span(site) }));
  }
  const source = hasCode ? await around.program.getSourceFile(compiled.source) : undefined;
  if (source && controllers.length > 0) {
    const find = classFinder(source, code, sourceMap);
    for (const { position } of controllers) {
      const site = find(indexOf(source, position));
      if (site) sites.classes.push({ position, local: site.local, end: offset(site.end) });
      else around.report(notFound('controller', position));
    }
  }
  if (source && output && markers.length > 0) {
    const find = markerFinder(source, output, sourceMap);
    for (const { position } of markers) {
      const site = find(indexOf(source, position));
      if (site) sites.markers.push({ position, ...span(site) });
      else around.report(notFound('call', position));
    }
  }
  return sites;
}

/** Makes the aliases in a declaration file relative. Nothing else edits these files, so it is done here. */
export async function rewriteDeclaration(around: Surroundings, compiled: Compiled, path: string, text: string) {
  if (!around.aliases.mayOccurIn(text)) return text;
  await using parsed = await around.api.createSourceFile(path, text);
  const found = await findSpecifiers(parsed.sourceFile, (name) => around.aliases.relative(name, compiled));
  return found.reduceRight(
    (result, { start, end, specifier }) => result.slice(0, start) + JSON.stringify(specifier) + result.slice(end),
    text,
  );
}

/** After the directives, and after imports such as './tracing', which an app puts first so that they run first. */
function importsOffset({ statements, text }: SourceFile): number {
  let afterPrologue: number | undefined;
  for (const statement of statements) {
    const isPrologue = isImportDeclaration(statement)
      ? !statement.importClause
      : isExpressionStatement(statement) &&
        /^(["']|require\(|__hoisted\d|Object\.defineProperty\(exports, "__esModule")/.test(statement.getText());
    if (!isPrologue) return afterPrologue ?? statement.getStart();
    afterPrologue = statement.end;
  }
  return afterPrologue ?? text.length;
}

function indexOf(source: SourceFile, { line, column }: Position): number {
  return source.getPositionOfLineAndCharacter(line - 1, column - 1);
}

function notFound(subject: string, position: Position): Diagnostic {
  return {
    severity: 'error',
    code: 'not-in-output',
    message: `This ${subject} was not found in the compiled code, so its checks cannot be added.`,
    hint: 'Make sure that the tsconfig has "experimentalDecorators": true, and that the code is not declared ambient.',
    position,
  };
}
