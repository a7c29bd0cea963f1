import { createHash } from 'node:crypto';
import { Compilation, type Format, type Options, type Output } from './testing/compilation';
import { markStatement } from './testing/mark';

export type { Options };

/** What this transformer reads of Jest's options. */
interface Context {
  config: { rootDir: string };
  instrument: boolean;
  supportsStaticESM: boolean;
}

export interface Transformer {
  getCacheKey(text: string, file: string, context: Context): string;
  process(text: string, file: string, context: Context): Output;
}

export function createTransformer(options: Options = {}): Transformer {
  const compilations = new Map<Format, Compilation>();
  if (process.argv.some((arg) => /^--watch(All)?$/.test(arg))) renewForEachTestFile(options);

  function transform(text: string, file: string, { config, supportsStaticESM }: Context): Output {
    const format = supportsStaticESM ? 'esm' : 'commonjs';
    const compilation = compilations.get(format) ?? new Compilation(config.rootDir, options, format);
    compilations.set(format, compilation);
    const output = compilation.outputOf(file);
    if (output) return { ...output, code: output.code + markStatement };
    if (/\.d\.[cm]?ts$/.test(file)) return { code: '' };
    if (!/\.[cm]?tsx?$/.test(file)) return { code: text };
    throw new Error(`${file} is not part of the app or its tests. Add it to "include" in tsconfig.json.`);
  }

  return {
    process: transform,
    // A file's output also depends on the types that it imports, so its own text is no key.
    getCacheKey: (text, file, context) =>
      createHash('sha256')
        .update(JSON.stringify([file, context.instrument, transform(text, file, context)]))
        .digest('hex'),
  };
}

let renewals = 0;

/**
 * Workers are new for each run. But a watcher that runs in band keeps its transformers and their results for as long
 * as the config, which it serializes before each test file, reads the same. These options are part of that config.
 */
function renewForEachTestFile(options: Options): void {
  Object.defineProperty(options, 'toJSON', { configurable: true, value: () => ({ ...options, renewal: ++renewals }) });
}

/** Jest leaves out type imports when it looks for the tests that an edit concerns. Here types decide behaviour. */
export function extract(code: string, _file: string, usual: (code: string) => Set<string>): Set<string> {
  return usual(code.replace(/\b(import|export)\s+type\b/g, '$1'));
}

export default { createTransformer };
