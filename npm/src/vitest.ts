import { readFileSync } from 'node:fs';
import type { Plugin } from 'vitest/config';
import type { Vitest } from 'vitest/node';
import { Compilation, type Options } from './testing/compilation';

export type { Options };

const companionName = /\/\.cache\/tsgonest\/tests-/;
const sourceName = /\.[cm]?[jt]sx?$/;

/** Runs the app's sources, and its tests, as `tsgonest build` compiles them. */
export function tsgonest(options: Options = {}): Plugin {
  let root = '';
  let compilation: Compilation | undefined;
  /** The code of each module that the runner has loaded. */
  const served = new Map<string, string | undefined>();
  const current = () => {
    compilation ??= new Compilation(root, options, 'esm');
    return compilation;
  };

  function codeOf(file: string): string | undefined {
    if (current().failed) return undefined;
    return companionName.test(file) ? readCompanion(file) : current().outputOf(file)?.code;
  }

  /** An edit of a type changes the code of files that the runner sees no reason to load again. */
  function follow(vitest: Vitest): void {
    const onEdit = (file: string) => {
      if (!compilation || !(sourceName.test(file) || file.endsWith('.json'))) return;
      compilation = undefined;
      for (const [module, code] of served) {
        if (codeOf(module) === code) continue;
        served.delete(module);
        vitest.watcher.onFileChange(module);
      }
    };
    for (const event of ['add', 'change', 'unlink']) vitest.vite.watcher.on(event, onEdit);
  }

  return {
    name: 'tsgonest',
    enforce: 'pre',
    // Companions lie in node_modules, but import the app's sources.
    config: () => ({ test: { server: { deps: { inline: [companionName] } } } }),
    configResolved(config) {
      root = config.root;
    },
    configureVitest({ vitest, experimental_defineCacheKeyGenerator }) {
      if (vitest.config.watch) follow(vitest);
      experimental_defineCacheKeyGenerator?.(({ id }) => (isPackage(id) ? undefined : (codeOf(id) ?? false)));
    },
    transform(_text, id) {
      const [file = '', query = ''] = id.split('?');
      if (isPackage(file) || !sourceName.test(file) || /^(raw|url|inline)\b/.test(query)) return undefined;
      served.set(file, codeOf(file));
      return companionName.test(file) ? undefined : current().outputOf(file);
    },
  };
}

const isPackage = (file: string) => file.includes('/node_modules/') && !companionName.test(file);

function readCompanion(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}
