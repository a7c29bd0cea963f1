import { posix } from 'node:path';
import type { Loading } from '../model';
import type { ReadOptions } from '../reader/context';

const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g;
const COMPUTED_SPECIFIER = /\b(?:import|require)\s*\(\s*(?!['"][^'"]*['"]\s*[,)])/;
/** An alias need not end in its file's name, so the names imported through it count too. */
const ALIASED_NAMES = /\b(?:import|export)\b([\w\s,{}]+)\bfrom\s*['"][^.]/g;
const NEST_CLASS = /\b\w+(?:Module|Controller)\b/g;
const DECLARED_CLASS = /\bclass\s+(\w+(?:Module|Controller))\b/g;

/**
 * Tells which files a file may load. It goes by the text, since most files are never parsed, and by names
 * instead of resolved paths. Both can only make it claim too much, which keeps a controller documented.
 */
export function loadingOf({ controllers }: ReadOptions, file: string, text: string): Loading | undefined {
  // The config has then said which controllers count.
  if (controllers.include?.length) return undefined;
  const found = (pattern: RegExp) => [...text.matchAll(pattern)].map(([, part]) => part as string);
  const aliased = found(ALIASED_NAMES).flatMap((names) => names.match(NEST_CLASS) ?? []);
  return {
    names: [stemOf(file), ...found(DECLARED_CLASS)],
    // A folder's or an alias's name says nothing of the index file that it leads to.
    loads: [...new Set(['index', ...found(SPECIFIER).map(stemOf), ...aliased])],
    starts: text.includes('NestFactory'),
    computed: COMPUTED_SPECIFIER.test(text),
  };
}

function stemOf(path: string): string {
  return posix.basename(path).replace(/\.[cm]?[jt]sx?$/, '');
}
