import type * as ts from 'typescript/async';
import type { Diagnostic, Unit } from '../model';
import type { Compiled, Emitted, Tests } from '../protocol';
import { findSites, rewriteDeclaration, type Surroundings } from '../sites';
import { Aliases } from '../sites/aliases';
import { keepOwnDefaults, mayWrapImports, withInsertions } from '../sites/line-ends';
import { hoistMocks, mayMock } from '../sites/mocks';
import { SourceAliases } from '../sites/source-aliases';
import { companionImports, mayImportCompanion } from './companions';
import { isDeclaration } from './files';
import type { Outputs } from './outputs';
import type { Workspace } from './workspace';

/** The compiler's outputs for one source, by path. */
type Texts = Record<string, string>;

export class Emitter {
  private readonly surroundings: Surroundings;

  constructor(
    api: ts.API,
    private readonly tests: Tests | undefined,
    private readonly workspace: Workspace,
    private readonly outputs: Outputs,
    report: (diagnostic: Diagnostic) => void,
  ) {
    const aliases = new (tests ? SourceAliases : Aliases)(api, workspace.config.options, outputs);
    this.surroundings = { api, program: workspace.reading, aliases, report };
  }

  async compile(sources: string[]): Promise<{ texts: Map<string, Texts>; diagnostics: ts.Diagnostic[] }> {
    const { program, config } = this.workspace;
    const texts = new Map<string, Texts>();
    if (sources.length === 0) return { texts, diagnostics: [] };
    const results = await Promise.all([
      program.getJavaScriptEmit(sources),
      ...(config.options.declaration ? [program.getDeclarationEmit(sources)] : []),
    ]);
    for (const [path, { sourceFileName = '', text }] of results.flatMap((result) => [...result.outputFiles])) {
      texts.set(sourceFileName, { ...texts.get(sourceFileName), [path]: text });
    }
    return { texts, diagnostics: results.flatMap((result) => result.diagnostics) };
  }

  /** Finds the places in a source's outputs that need an edit. */
  async finish(unit: Unit, texts: Texts): Promise<Emitted> {
    const source = unit.file;
    const format = this.outputs.formats.get(source);
    const path = Object.keys(texts).find((name) => /\.[cm]?jsx?$/.test(name));
    if (!format || !path) return { source, files: texts };

    const { [path]: code = '', [`${path}.map`]: sourceMap, ...files } = texts;
    const compiled = await withInsertions(this.surroundings.api, { source, path, format, code, sourceMap }, [
      ...(this.workspace.config.callableNamespaces && mayWrapImports(code) ? [keepOwnDefaults] : []),
      ...(this.tests && format === 'commonjs' && mayMock(code) ? [hoistMocks] : []),
    ]);
    const declaration = Object.keys(files).find(isDeclaration);
    const [sites, declared] = await Promise.all([
      findSites(this.surroundings, compiled, unit),
      declaration && rewriteDeclaration(this.surroundings, compiled, declaration, files[declaration] ?? ''),
    ]);
    if (declaration && declared) files[declaration] = declared;
    const importer = mayImportCompanion(code) && (await this.surroundings.program.getSourceFile(source));
    const imports = importer ? companionImports(importer, this.outputs.pathOf) : undefined;
    return { source, files, imports, compiled: { ...this.withWantedMap(compiled), sites } };
  }

  private withWantedMap(compiled: Compiled): Compiled {
    if (this.workspace.config.keepsSourceMaps) return compiled;
    const code = compiled.code.slice(0, compiled.code.lastIndexOf('//# sourceMappingURL='));
    return { ...compiled, code, sourceMap: undefined };
  }
}
