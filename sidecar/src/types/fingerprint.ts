import { createHash } from 'node:crypto';
import type { Entry } from './outline';

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/**
 * Identifies an explored entry by all that it is made of, down to declared types, which must have their labels.
 * Printing the type instead can take the compiler a minute, and megabytes, for one document of a database library.
 */
export function fingerprintOf(root: Entry, folder: string): string {
  const places = new Map([[root, 0]]);
  const hash = createHash('sha256');
  for (const entry of places.keys()) {
    if (!entry.type) {
      hash.update(`${entry.label?.id}\n`);
      continue;
    }
    const links = entry.excess ? [] : entry.links;
    for (const link of links) if (!places.has(link)) places.set(link, places.size);
    hash.update(`${ownDigestOf(entry, folder)}${links.map((link) => places.get(link))}\n`);
  }
  return hash.digest('hex').slice(0, 16);
}

const ownDigests = new WeakMap<Entry, string>();

function ownDigestOf(entry: Entry, folder: string): string {
  let own = ownDigests.get(entry);
  if (!own) {
    const text = JSON.stringify([entry.label?.id, entry.excess ?? entry.outline], withoutPlaces);
    own = digest(text.replaceAll(folder, ''));
    ownDigests.set(entry, own);
  }
  return own;
}

/** Leaves out links' targets and sites, but not a key of the same name in a default or an example. */
function withoutPlaces(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (key === 'entry' && this.form === 'link') return undefined;
  return key === 'site' && typeof value === 'object' && value !== null && 'position' in value ? undefined : value;
}
