import type * as ts from 'typescript/async';
import { createFileSystemLayer } from 'typescript/fs';
import { isInstalled, readText, stampOf } from './files';
import { withCallableNamespaces } from './interop';
import type { TSConfig } from './tsconfig';

type Program = ts.Program<ts.SyntheticProjectId>;

interface Source {
  stamp: string;
  text: string | undefined;
}

/** The compiler's view of the app under one tsconfig, kept in step with the disk. */
export class Workspace {
  /** Has the app's own options: it is checked and emitted. */
  program!: Program;
  /** The same files with strictNullChecks, so that `null` survives in types. */
  reading!: Program;
  /** Every file of the program. */
  files: readonly string[] = [];

  private snapshot?: ts.Snapshot;
  /** The app's own files, as they were last read. */
  private readonly sources = new Map<string, Source>();
  /** What the compiler is shown in place of some of them. */
  private readonly overlay = new Map<string, string>();

  constructor(
    private readonly api: ts.API,
    public config: TSConfig,
  ) {}

  /** The app's own files: all but those of installed packages and of the compiler. */
  get ownFiles(): string[] {
    return [...this.sources.keys()];
  }

  owns(file: string): boolean {
    return this.sources.has(file);
  }

  textOf(file: string): string {
    return this.sources.get(file)?.text ?? '';
  }

  async open(): Promise<void> {
    const { roots, callableNamespaces } = this.config;
    if (callableNamespaces) await this.load(roots);
    const created = this.api.createSnapshot({
      createPrograms: this.programParameters(),
      fileSystem: this.layer(),
      fileNotifications: { invalidateAll: true },
    });
    // The sources are read while the compiler parses them.
    if (!callableNamespaces) setImmediate(() => setImmediate(() => this.load(roots)));
    this.snapshot = await created;
    const programs = this.snapshot.operation.createdPrograms as Program[];
    this.program = programs[0] as Program;
    this.reading = programs.at(-1) as Program;
    await this.adoptFiles();
  }

  /** The files whose text is not what it was when they were last read. */
  findEdits(): string[] {
    return this.ownFiles.filter((file) => this.sources.get(file)?.stamp !== stampOf(file));
  }

  /** Takes in edits. With `config`, files may also have come or gone, and every import is resolved again. */
  async update(edited: string[], config?: TSConfig): Promise<void> {
    this.config = config ?? this.config;
    await this.load([...edited, ...(config?.roots.filter((file) => !this.owns(file)) ?? [])]);
    await this.advance(config ? undefined : edited);
    await this.adoptFiles();
  }

  async close(): Promise<void> {
    await this.snapshot?.dispose();
  }

  private programParameters() {
    const { roots: rootFiles, options, references: projectReferences } = this.config;
    const nullChecked = options.strictNullChecks ?? options.strict ?? true;
    const variants = nullChecked ? [options] : [options, { ...options, strictNullChecks: true }];
    return variants.map((compilerOptions) => ({ rootFiles, compilerOptions, options: { projectReferences } }));
  }

  private layer() {
    return this.config.callableNamespaces ? createFileSystemLayer([...this.overlay]) : undefined;
  }

  private async load(files: readonly string[]): Promise<void> {
    const loading = files.map(async (file) => {
      const source = { stamp: stampOf(file), text: readText(file) };
      this.sources.set(file, source);
      if (!this.config.callableNamespaces) return;
      const shown = await withCallableNamespaces(this.api, file, source.text ?? '');
      if (shown === undefined) this.overlay.delete(file);
      else this.overlay.set(file, shown);
    });
    await Promise.all(loading);
  }

  /** Moves to a new snapshot, in which `changed` files, or else all, are read again. */
  private async advance(changed: string[] | undefined): Promise<void> {
    const previous = this.snapshot as ts.Snapshot;
    if (!changed || this.config.callableNamespaces) {
      await this.open();
    } else {
      const next = await previous.update({ fileNotifications: { changed }, ensurePrograms: true });
      this.snapshot = next;
      this.program = next.getProgram(this.program.id) as Program;
      this.reading = next.getProgram(this.reading.id) as Program;
    }
    await previous.dispose();
  }

  /** Follows the program's list of files, which imports decide as well as the tsconfig. */
  private async adoptFiles(): Promise<void> {
    this.files = await this.program.getSourceFileNames();
    const present = new Set(this.files);
    for (const file of this.ownFiles.filter((own) => !present.has(own))) {
      this.sources.delete(file);
      this.overlay.delete(file);
    }
    const found = this.files.filter((file) => !this.owns(file) && !isInstalled(file) && !file.startsWith('bundled:'));
    await this.load(found);
    const shownWrongly = found.filter((file) => this.overlay.has(file));
    if (shownWrongly.length > 0) await this.advance(shownWrongly);
  }
}
