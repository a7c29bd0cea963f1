import { setImmediate as nextBatch } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type * as ts from 'typescript/async';
import { createFileSystemLayer } from 'typescript/fs';
import { isInPackage } from '../syntax/packages';
import { companionTypings } from './companions';
import { readText, stampOf } from './files';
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
  /** The files that it is shown although they are not on disk. */
  private typings = new Map<string, string>();

  constructor(
    private readonly api: ts.API,
    public config: TSConfig,
  ) {}

  /** The app's own files: all but those of installed packages and of the compiler. */
  get ownFiles(): string[] {
    return [...this.sources.keys()];
  }

  get strictNullChecks(): boolean {
    const { strictNullChecks, strict } = this.config.options;
    return strictNullChecks ?? strict ?? true;
  }

  owns(file: string): boolean {
    return this.sources.has(file);
  }

  textOf(file: string): string {
    return this.sources.get(file)?.text ?? '';
  }

  async open(): Promise<void> {
    const { roots, callableNamespaces } = this.config;
    // Unless the compiler is to be shown other texts, the sources are read while it parses them.
    if (callableNamespaces) await this.load(roots);
    await Promise.all([this.create(), callableNamespaces || nextBatch().then(() => this.load(roots))]);
    await this.adoptFiles();
  }

  /** The files whose text is not what it was when they were last read. */
  findEdits(): string[] {
    return this.ownFiles.filter((file) => this.sources.get(file)?.stamp !== stampOf(file));
  }

  /** Takes in edits. With `config`, files may also have come or gone, and every import is resolved again. */
  async update(edited: string[], config?: TSConfig): Promise<void> {
    this.config = config ?? this.config;
    if (config) for (const file of this.overlay.keys()) if (!this.owns(file)) this.overlay.delete(file);
    await this.load([...edited, ...(config?.roots.filter((file) => !this.owns(file)) ?? [])]);
    await (config ? this.create() : this.advance(edited));
    await this.adoptFiles();
  }

  async close(): Promise<void> {
    await this.snapshot?.dispose();
  }

  private async load(files: readonly string[]): Promise<void> {
    const loading = files.map(async (file) => {
      const stamp = stampOf(file);
      const text = readText(file);
      this.sources.set(file, { stamp, text });
      if (text === undefined) this.overlay.delete(file);
      if (text === undefined || !this.config.callableNamespaces) return;
      const shown = await withCallableNamespaces(this.api, file, text, this.config.options);
      // A snapshot keeps its predecessor's overlay, so a file that was in it once has to stay.
      if (shown !== text || this.overlay.has(file)) this.overlay.set(file, shown);
    });
    await Promise.all(loading);
  }

  /** Makes the programs from the disk as it is now. */
  private async create(): Promise<void> {
    const { roots: rootFiles, options, references: projectReferences } = this.config;
    const variants = this.strictNullChecks ? [options] : [options, { ...options, strictNullChecks: true }];
    const snapshot = await this.api.createSnapshot({
      createPrograms: variants.map((compilerOptions) => ({
        rootFiles,
        compilerOptions,
        options: { projectReferences },
      })),
      fileSystem: this.overlayOf([...this.overlay.keys()], this.typings),
      fileNotifications: { invalidateAll: true },
    });
    await this.moveTo(snapshot, snapshot.operation.createdPrograms as Program[]);
  }

  private async advance(changed: string[]): Promise<void> {
    const snapshot = await (this.snapshot as ts.Snapshot).update({
      fileSystem: this.overlayOf(changed),
      fileNotifications: { changed },
      ensurePrograms: true,
    });
    await this.moveTo(
      snapshot,
      [this.program, this.reading].map(({ id }) => snapshot.getProgram(id) as Program),
    );
  }

  private async moveTo(snapshot: ts.Snapshot, programs: Program[]): Promise<void> {
    const previous = this.snapshot;
    this.snapshot = snapshot;
    this.program = programs[0] as Program;
    this.reading = programs.at(-1) as Program;
    await previous?.dispose();
  }

  private overlayOf(files: string[], more: Iterable<[string, string]> = []) {
    const shown = files.filter((file) => this.overlay.has(file));
    const entries = [...shown.map((file): [string, string] => [file, this.overlay.get(file) as string]), ...more];
    return entries.length > 0 ? createFileSystemLayer(entries) : undefined;
  }

  /** Follows the program's list of files, which imports decide as well as the tsconfig. */
  private async adoptFiles(): Promise<void> {
    this.files = await this.program.getSourceFileNames();
    const present = new Set(this.files);
    const left = this.ownFiles.filter((file) => !present.has(file));
    for (const file of left) this.sources.delete(file);
    const joined = this.files.filter((file) => !this.owns(file) && !isInPackage(file) && !this.typings.has(file));
    await this.load(joined);
    const shownWrongly = joined.filter((file) => this.overlay.has(file));
    if (shownWrongly.length > 0) await this.advance(shownWrongly);

    const typings = companionTypings(this.ownFiles.map((file) => [file, this.textOf(file)]));
    if (isDeepStrictEqual(typings, this.typings)) return;
    this.typings = typings;
    await this.create();
    await this.adoptFiles();
  }
}
