import { setImmediate as nextBatch } from 'node:timers/promises';
import type * as ts from 'typescript/async';
import type { Diagnostic, Unit } from '../model';
import { type Request, send, unitSender } from '../protocol';
import type { Project } from '../reader/context';
import { fetchSource, mayContribute, readUnit } from '../reader/unit';
import { loadingOf } from '../setup';
import { fromCompiler } from './diagnostics';
import { Emitter } from './emit';
import { limit } from './limit';
import type { Outputs } from './outputs';
import { isTestFile, throwing } from './test-files';
import type { Workspace } from './workspace';

export interface Findings {
  /** About the program as a whole. */
  general: Diagnostic[];
  byFile: Map<string, Diagnostic[]>;
  /** Whether every file parsed. */
  parsed: boolean;
}

/** Enough to fill the batches. With all files at once, their promises outlive the young heap, and collecting them is slow. */
const filesAtOnce = 16;
/** Files are fetched well ahead of the reader, so that it does not wait for the compiler. */
const filesAhead = 128;

/** Checks, reads and emits some files, all at once, and sends each result as soon as it is ready. */
export class Pass {
  private readonly findings: Findings = { general: [], byFile: new Map(), parsed: true };

  private firstFetch?: Promise<unknown>;

  constructor(
    private readonly api: ts.API,
    private readonly request: Request,
    private readonly workspace: Workspace,
    private readonly outputs: Outputs,
  ) {}

  async run(files: string[]): Promise<Findings> {
    const sources = files.filter((file) => this.outputs.formats.has(file));
    // The compiler answers a batch as a whole, and runs batches side by side. So the long calls each get their own.
    const units = this.read(sources);
    // The reader gets its first files before the compiler turns to those calls.
    await (sources.length > filesAhead ? this.firstFetch : nextBatch());
    const emitted = this.request.emit && this.emit(sources, units);
    await nextBatch();
    await Promise.all([this.check(files), emitted, ...units.values()]);
    return this.findings;
  }

  private read(sources: string[]): Map<string, Promise<Unit>> {
    const { reading: program, strictNullChecks } = this.workspace;
    const { options } = this.request;
    const isCompiled = (file: string) => this.outputs.formats.get(file) !== undefined;
    const project: Project = { program, checker: program.getProject().checker, options, strictNullChecks, isCompiled };
    const sendUnit = unitSender();
    const parseAndRead = this.reader(project);
    const read = async (file: string) => {
      const matters = isCompiled(file) && mayContribute(project, file, this.workspace.textOf(file));
      const unit = matters ? await parseAndRead(file) : { file };
      // The pipes and prefixes that a test sets up must not change how the app is compiled.
      if (this.request.tests && isTestFile(file, options.root)) unit.setup = undefined;
      if (isCompiled(file) && !this.request.tests) unit.loading = loadingOf(options, file, this.workspace.textOf(file));
      sendUnit(unit);
      return unit;
    };
    return new Map(sources.map((file) => [file, read(file)]));
  }

  private reader(project: Project): (file: string) => Promise<Unit> {
    const [ahead, inTurn] = [limit(filesAhead), limit(filesAtOnce)];
    return async (file) => {
      const fetching = ahead(() => fetchSource(project, file));
      this.firstFetch ??= fetching;
      const source = await fetching;
      if (!source) return { file };
      return inTurn(async () => {
        // Reading may need nothing more from the compiler, and would then hold up all input and output.
        await nextBatch();
        return readUnit(project, source).catch((error) => unreadable(file, error));
      });
    };
  }

  private async emit(sources: string[], units: Map<string, Promise<Unit>>): Promise<void> {
    const emitter = new Emitter(this.api, this.request.tests, this.workspace, this.outputs, (found) =>
      this.report(found),
    );
    const { texts, diagnostics } = await emitter.compile(sources);
    if (this.request.check) this.reportCompiler(diagnostics);
    const broken = await this.brokenTests(sources);
    const finishing = [...units].map(async ([file, unit]) => {
      const fault = broken.get(file);
      const outputs = texts.get(file) ?? {};
      send({
        emitted: fault ? throwing(file, Object.keys(outputs), fault) : await emitter.finish(await unit, outputs),
      });
    });
    await Promise.all(finishing);
  }

  /** A syntax error in a test fails that test alone. */
  private async brokenTests(files: string[]): Promise<Map<string | undefined, Diagnostic>> {
    const { program, config } = this.workspace;
    const tests = files.filter((file) => config.testRoots.has(file));
    const found = tests.length > 0 ? await program.getSyntacticDiagnostics(tests) : [];
    return new Map(found.toReversed().map((first) => [first.fileName, fromCompiler(first)]));
  }

  private async check(files: string[]): Promise<void> {
    const { program, config } = this.workspace;
    const { check } = this.request;
    const [general, syntactic, semantic] = await Promise.all([
      program.getProgramDiagnostics(),
      program.getSyntacticDiagnostics(files),
      check && files.length > 0 ? program.getSemanticDiagnostics(files) : [],
    ]);
    this.findings.parsed = syntactic.length === 0;
    this.findings.general.push(...general.map(fromCompiler));
    this.reportCompiler([...syntactic, ...semantic].filter(({ fileName = '' }) => !config.testRoots.has(fileName)));
  }

  private reportCompiler(diagnostics: readonly ts.Diagnostic[]): void {
    const { silenced } = this.workspace.config;
    for (const found of diagnostics) if (!silenced.has(found.code)) this.report(fromCompiler(found));
  }

  private report(diagnostic: Diagnostic): void {
    const { general, byFile } = this.findings;
    const file = diagnostic.position?.file;
    if (file === undefined) general.push(diagnostic);
    else if (!byFile.get(file)?.push(diagnostic)) byFile.set(file, [diagnostic]);
  }
}

function unreadable(file: string, error: unknown): Unit {
  const diagnostic: Diagnostic = {
    severity: 'error',
    code: 'internal',
    message: `tsgonest failed while reading this file: ${error instanceof Error ? error.stack : error}`,
    hint: 'This is a fault in tsgonest; please report it. Until then, list the file under controllers.exclude.',
    position: { file, line: 1, column: 1 },
  };
  return { file, diagnostics: [diagnostic] };
}
