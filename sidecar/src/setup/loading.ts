import { posix } from 'node:path';
import type { Loading } from '../model';
import type { ReadOptions } from '../reader/context';

const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g;
const COMPUTED_SPECIFIER = /\b(?:import|require)\s*\(\s*(?!['"][^'"]*['"]\s*[,)])/;
const NEST_CLASS = /(\bclass\s+)?\b([A-Z]\w*(?:Module|Controller))\b/g;

/**
 * Tells which files a file may load. It goes by the text, since most files are never parsed, and by names
 * instead of resolved paths. Both can only make it claim too much, which keeps a controller documented.
 */
export function loadingOf({ controllers }: ReadOptions, file: string, text: string): Loading | undefined {
  // The config has then said which controllers count.
  if (controllers.include?.length) return undefined;
  const names = [stemOf(file)];
  const loads = new Set([...text.matchAll(SPECIFIER)].map(([, specifier]) => stemOf(specifier as string)));
  for (const [, declares, name = ''] of text.matchAll(NEST_CLASS)) {
    if (declares) names.push(name);
    else loads.add(name);
  }
  // A folder's or an alias's name says nothing of the index file that it leads to.
  loads.add('index');
  return { names, loads: [...loads], starts: text.includes('NestFactory'), computed: COMPUTED_SPECIFIER.test(text) };
}

function stemOf(path: string): string {
  return posix.basename(path).replace(/\.[cm]?[jt]sx?$/, '');
}
