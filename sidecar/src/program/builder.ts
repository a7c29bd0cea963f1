import { posix } from 'node:path';
import type * as ts from 'typescript/async';
import type { Diagnostic } from '../model';
import { type Layout, type Request, send } from '../protocol';
import { isInPackage } from '../syntax/packages';
import { startCompiler } from './compiler';
import { isError } from './diagnostics';
import { tuneEngine } from './engine';
import { ancestors, isFile, mayHoldCode, stampOf } from './files';
import { ImportGraph } from './imports';
import { type Outputs, planOutputs } from './outputs';
import { Pass } from './pass';
import { SecondOpinion } from './second-opinion';
import { loadTSConfig, placeInConfig, type TSConfig } from './tsconfig';
import { Workspace } from './workspace';

/** Builds one app again and again, and works out how little each build has to do. */
export class Builder {
  private workspace?: Workspace;
  private outputs?: Outputs;
  private graph = new ImportGraph();
  /** The stamps of the files that can change the meaning of everything: tsconfigs and manifests. */
  private settings = new Map<string, string>();
  /** The compiler's findings about each file, which stand until an edit reaches it. */
  private readonly findings = new Map<string, Diagnostic[]>();
  private readonly secondOpinion = new SecondOpinion();

  private constructor(
    private readonly api: ts.API,
    private readonly request: Request,
  ) {}

  static async start(request: Request, onCrash: (error: Error) => void): Promise<Builder> {
    tuneEngine(request.watch);
    return new Builder(await startCompiler(posix.dirname(request.tsconfig), onCrash), request);
  }

  async build(changed: string[]): Promise<void> {
    const reached = await this.update(changed);
    const workspace = reached ? this.workspace : await this.reload();
    if (!workspace) return;

    const outputs = await planOutputs(workspace);
    const moved = outputs.rootDir !== this.outputs?.rootDir;
    const files = reached && !moved ? reached : workspace.ownFiles;
    this.outputs = outputs;
    send({ layout: layoutOf(workspace, outputs) });

    const { general, byFile, parsed } = await new Pass(this.api, this.request, workspace, outputs).run(files);
    // After an edit, an error is most likely just that, and is wanted at once.
    if (!reached && parsed && general.length === 0) this.secondOpinion.ask(this.request.tsconfig, byFile);
    for (const file of this.findings.keys()) if (!workspace.owns(file)) this.findings.delete(file);
    for (const file of files) this.findings.set(file, byFile.get(file) ?? []);
    const faults = general.flatMap((found) => placeInConfig(workspace.config, found) ?? []);
    const inFiles = [...this.findings.values()].flat().map((found) => this.secondOpinion.soften(found));
    const diagnostics = [...workspace.config.diagnostics, ...general, ...inFiles];
    send({ done: faults.length > 0 ? { diagnostics: faults, misconfigured: true } : { diagnostics } });

    // The first build does not wait for the graph, which only later ones need.
    if (!reached && this.request.watch) await this.graph.update(workspace.program, workspace.ownFiles, []);
  }

  /** Starts from nothing. It ends the build if the tsconfig is unusable. */
  private async reload(): Promise<Workspace | undefined> {
    const previous = this.workspace;
    this.workspace = undefined;
    this.graph = new ImportGraph();
    const config = await loadTSConfig(this.api, this.request);
    const manifests = ancestors(this.request.options.root).map((folder) => `${folder}/package.json`);
    this.settings = new Map([...config.files, ...manifests].map((file) => [file, stampOf(file)]));
    if (config.diagnostics.some(isError)) {
      send({ layout: unusableLayout(config) });
      send({ done: { diagnostics: config.diagnostics, misconfigured: true } });
    } else {
      this.workspace = new Workspace(this.api, config);
      await this.workspace.open();
    }
    await previous?.close();
    return this.workspace;
  }

  /** Takes in what has changed, and returns the files that it reaches; or nothing, when it takes a fresh start. */
  private async update(changed: string[]): Promise<string[] | undefined> {
    const { workspace } = this;
    if (!workspace || !this.request.watch) return undefined;
    if (changed.some((file) => isInPackage(file) || file.endsWith('/package.json'))) return undefined;
    if ([...this.settings].some(([file, stamp]) => stampOf(file) !== stamp)) return undefined;

    const edited = [...new Set([...workspace.findEdits(), ...changed.filter((file) => workspace.owns(file))])];
    const mayJoin = (path: string) => !workspace.owns(path) && mayHoldCode(path);
    const onlyEdits = changed.length > 0 && edited.every(isFile) && !changed.some(mayJoin);
    const config = onlyEdits ? undefined : await loadTSConfig(this.api, this.request);
    if (config?.diagnostics.some(isError)) return undefined;

    const packagesBefore = packageFiles(workspace).join();
    await workspace.update(edited, config);
    const files = workspace.ownFiles;
    const reached = await this.graph.update(workspace.program, files, edited, config ? files : edited);
    // A package that joins or leaves the program may declare globals.
    return packageFiles(workspace).join() === packagesBefore ? reached : files;
  }
}

function packageFiles(workspace: Workspace): string[] {
  return workspace.files.filter((file) => !workspace.owns(file)).sort();
}

function layoutOf({ config, files }: Workspace, { rootDir, outDir, formats, pathOf }: Outputs): Layout {
  const sources = [...formats.keys()];
  const plain = sources.find((file) => /\.tsx?$/.test(file));
  return {
    ...unusableLayout(config),
    rootDir,
    outDir,
    defaultFormat: (plain && formats.get(plain)) || 'commonjs',
    sources: Object.fromEntries(sources.map((file) => [file, pathOf(file)])),
    inputs: [...files],
  };
}

/** What a watcher needs to see the tsconfig mended. */
function unusableLayout(config: TSConfig): Layout {
  return {
    rootDir: '',
    outDir: config.options.outDir ?? '',
    defaultFormat: 'commonjs',
    sources: {},
    configs: [...config.files, ...config.references.map(({ path }) => (isFile(path) ? path : `${path}/tsconfig.json`))],
    inputs: [],
    folders: config.includedFolders,
    allowJs: Boolean(config.options.allowJs ?? config.options.checkJs),
    declarations: Boolean(config.options.declaration && !config.options.declarationDir),
  };
}
