// Module hooks that let Node run a config written in TypeScript, with the imports that TypeScript allows.
import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { ScriptTarget } from 'typescript/ast';
import { API, ModuleKind } from 'typescript/sync';
import { type Imports, importsSpecifier } from './imports';
import { ConfigError } from './problem';

const imports: Imports = { files: [], volatile: false };

/** Built-in modules that only compute, or whose reads are tracked. */
const predictable = /^(node:)?(fs|fs\/promises|path|process|url|util)$/;

function moduleOf(source: string) {
  return { url: `data:text/javascript,${encodeURIComponent(source)}`, shortCircuit: true };
}

function findSource(path: string): string | undefined {
  const candidates = [path, path.replace(/\.(m?)js$/, '.$1ts'), `${path}.ts`, `${path}.js`, `${path}/index.ts`];
  return candidates.find((candidate) => {
    imports.files.push(candidate);
    return statSync(candidate, { throwIfNoEntry: false })?.isFile();
  });
}

export const resolve: ResolveHook = (specifier, context, next) => {
  if (specifier === importsSpecifier) return moduleOf(`export default ${JSON.stringify(imports)}`);
  // The real package would load all of Nest for a function that returns its argument.
  if (specifier === 'tsgonest' || specifier === '@tsgonest/runtime') {
    return moduleOf('export const defineConfig = (config) => config');
  }
  if (/^(\.\.?\/|file:)/.test(specifier)) {
    const source = findSource(fileURLToPath(new URL(specifier, context.parentURL)));
    if (source && !/\.(m?ts|json)$/.test(source)) imports.volatile = true;
    if (source) return { url: pathToFileURL(source).href, shortCircuit: true };
  }
  if (!predictable.test(specifier)) imports.volatile = true;
  return next(specifier, context);
};

export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith('file:') || !/\.(m?ts|json)$/.test(url)) return next(url, context);
  const file = fileURLToPath(url);
  const text = decode(await readFile(file));
  return {
    format: 'module',
    source: url.endsWith('.json') ? jsonModule(text) : compile(text, file),
    shortCircuit: true,
  };
};

function decode(bytes: Buffer): string {
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16le').decode(bytes.swap16());
  return new TextDecoder(bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : 'utf-8').decode(bytes);
}

/** Offers each top-level key too, for `import { version } from './package.json'`. */
function jsonModule(text: string): string {
  const keys = Object.keys(JSON.parse(text) ?? {}).filter((key) => key !== 'default');
  const exports = keys.map(
    (key, i) => `const v${i} = json[${JSON.stringify(key)}]; export { v${i} as ${JSON.stringify(key)} };`,
  );
  return [`const json = JSON.parse(${JSON.stringify(text)}); export default json;`, ...exports].join('\n');
}

let api: API | undefined;

function compile(text: string, file: string): string {
  api ??= new API();
  const { outputText, diagnostics } = api.transpileModule(text, {
    fileName: file,
    reportDiagnostics: true,
    compilerOptions: { module: ModuleKind.ESNext, target: ScriptTarget.ES2023, inlineSourceMap: true },
  });
  const [first] = diagnostics ?? [];
  if (!first) return outputText;
  const { line = 0, character = 0 } = first.startPosition ?? {};
  throw new ConfigError(first.text, '', { file, line: line + 1, column: character + 1 });
}
