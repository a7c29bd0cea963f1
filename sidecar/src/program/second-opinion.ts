// Each TypeScript finds errors that the one before it did not. An app that its own compiler accepts must still build.
import { createRequire } from 'node:module';
import type { Diagnostic } from '../model';
import { isError } from './diagnostics';

/** The little that is used of the JavaScript compiler's API, which is the same from 4 to 6. */
interface OldCompiler {
  version: string;
  sys: object;
  getParsedCommandLineOfConfigFile(
    file: string,
    overrides: object,
    host: object,
  ): { fileNames: string[]; options: { declaration?: boolean }; projectReferences?: object[] };
  createProgram(input: { rootNames: string[]; options: object; projectReferences?: object[] }): {
    getSourceFile(file: string): object | undefined;
    getSemanticDiagnostics(file: object): unknown[];
    getDeclarationDiagnostics(file: object): unknown[];
  };
}

const keyOf = ({ position, code, message }: Diagnostic) => `${position?.file} ${code} ${message}`;
const isArguable = (found: Diagnostic) => isError(found) && found.code.startsWith('TS');

export class SecondOpinion {
  private readonly excused = new Set<string>();
  private version = '';

  /** Excuses the errors of each file in which the app's compiler finds none. It takes seconds, if there are errors. */
  ask(tsconfig: string, byFile: Map<string, Diagnostic[]>): void {
    const disputed = [...byFile].filter(([, found]) => found.some(isArguable));
    if (disputed.length === 0) return;
    try {
      const require = createRequire(tsconfig);
      if (Number.parseInt(require('typescript/package.json').version, 10) >= 7) return;
      const compiler: OldCompiler = require('typescript');
      const accepts = judge(compiler, tsconfig);
      for (const [file, found] of disputed) {
        if (accepts(file)) for (const error of found.filter(isArguable)) this.excused.add(keyOf(error));
      }
      this.version = compiler.version;
    } catch {
      // Without a working compiler of the app's own, ours has the last word.
    }
  }

  soften(diagnostic: Diagnostic): Diagnostic {
    if (!this.excused.has(keyOf(diagnostic))) return diagnostic;
    const hint = `The app's TypeScript ${this.version} accepts this, so the build goes on. TypeScript 7 does not.`;
    return { ...diagnostic, severity: 'warning', hint };
  }
}

function judge(compiler: OldCompiler, tsconfig: string): (file: string) => boolean {
  const { fileNames, options, projectReferences } = compiler.getParsedCommandLineOfConfigFile(
    tsconfig,
    {},
    compiler.sys,
  );
  const program = compiler.createProgram({ rootNames: fileNames, options, projectReferences });
  return (name) => {
    const file = program.getSourceFile(name);
    if (!file || program.getSemanticDiagnostics(file).length > 0) return false;
    return !options.declaration || program.getDeclarationDiagnostics(file).length === 0;
  };
}
