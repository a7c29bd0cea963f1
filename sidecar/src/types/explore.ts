import * as ts from 'typescript/async';
import type { Project } from '../reader/context';
import { perProject } from '../syntax/cache';
import { isInPackage } from '../syntax/packages';
import { excessive } from './faults';
import { fingerprintOf } from './fingerprint';
import { hasLongString } from './long-strings';
import { labelOf } from './naming';
import { alternativesOf, type Entry, linksOf, type Outline } from './outline';

const maxDepth = 24;
const maxTypes = 3000;

const verdicts = new WeakMap<Entry, Promise<void>>();
const explored = new WeakSet<Entry>();

/** Loads and names every entry that an outline reaches, so that it can be lowered. */
export async function explore(project: Project, outline: Outline): Promise<void> {
  const seen = new Set<Entry>();
  const fresh = (entries: Entry[]) =>
    entries.filter((entry) => !explored.has(entry) && !seen.has(entry) && seen.add(entry));
  for (let level = fresh(linksOf(outline)); level.length > 0; level = fresh(level.flatMap(reachedFrom))) {
    await Promise.all(level.map((entry) => admit(project, entry)));
  }
  await Promise.all([...seen].map((entry) => name(project, entry)));
  for (const entry of seen) {
    entry.id ??= idOf(project, entry);
    explored.add(entry);
  }
}

function reachedFrom(entry: Entry): Entry[] {
  return entry.excess ? [] : entry.links;
}

function admit(project: Project, entry: Entry): Promise<void> {
  if (!entry.open) return entry.load();
  const verdict = verdicts.get(entry) ?? measure(project, entry);
  verdicts.set(entry, verdict);
  return verdict;
}

/**
 * Expands an open entry up to the app's own declarations, of which there are only so many. The verdict thus depends on
 * the entry alone, and not on the route by which it was first reached.
 */
async function measure(project: Project, root: Entry): Promise<void> {
  const family = new Set([root]);
  let level = [root];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth >= maxDepth || family.size > maxTypes) return refuse(root, depth >= maxDepth);
    await Promise.all(level.map((entry) => entry.load()));
    // Most types end within a few levels, and are spared these calls.
    const tooLong = depth > 2 ? await Promise.all(level.map((entry) => hasLongString(project, entry))) : [];
    if (tooLong.includes(true)) return refuse(root, true);
    level = level
      .flatMap(({ links }) => links)
      .filter((entry) => entry.open && !family.has(entry) && family.add(entry));
  }
  for (const entry of family) if (!verdicts.has(entry)) verdicts.set(entry, entry.load());
}

/** An object literal is written out in the app, so the cut can be made at its fields. */
async function isObjectLiteral({ type }: Entry): Promise<boolean> {
  if (!type?.isObjectType() || type.objectFlags & ts.ObjectFlags.Instantiated) return false;
  return (((await type.getSymbol())?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral) !== 0;
}

async function refuse(entry: Entry, isDeep: boolean): Promise<void> {
  if (await isObjectLiteral(entry)) return;
  const reason = isDeep ? 'keeps expanding' : `expands to more than ${maxTypes} types`;
  const excess = excessive(entry.symbol?.name ?? 'This type', reason);
  entry.excess = entry.outline.form === 'unenforced' ? { form: 'unenforced', inner: excess } : excess;
}

/** The routes of a controller are read side by side, and reach the same entries. */
const name = perProject(async (project, entry: Entry): Promise<void> => {
  entry.defined = isNamed(entry) || closesCycle(entry);
  if (entry.defined || !entry.type) entry.label = await labelOf(project, entry);
});

function idOf(project: Project, entry: Entry): string | undefined {
  const id = entry.label?.id;
  return entry.type && id?.includes('~') ? `${id}~${fingerprintOf(entry, project.options.root)}` : id;
}

/** Scalars read best in place, and so do a library's helpers such as `Partial<User>`. */
function isNamed(entry: Entry): boolean {
  const { symbol, type, declaration } = entry;
  if (!symbol || !declaration || entry.excess) return false;
  // Prisma exports `type Role = $Enums.Role`, which is no second type.
  if (entry.open && entry.outline.form === 'link' && entry.outline.entry.symbol?.name === symbol.name && !type)
    return false;
  const alternatives = alternativesOf(entry.outline).map(({ outline }) => outline);
  if (type && symbol.flags & ts.SymbolFlags.TypeAlias) {
    const hasObject = alternatives.some(({ form }) => form === 'object' || form === 'tuple');
    return hasObject && !isInPackage(declaration.getSourceFile().fileName);
  }
  return alternatives.length > 1 || alternatives.some(hasStructure);
}

function hasStructure(outline: Outline): boolean {
  if (outline.form === 'custom') return outline.item.form !== 'scalar' || outline.received !== undefined;
  return outline.form !== 'scalar' && outline.form !== 'unreadable';
}

/** Recursion must pass through a definition. Objects and aliases make the better ones, so arrays come second. */
function closesCycle(entry: Entry): boolean {
  const isPreferred = ({ outline, symbol }: Entry) =>
    outline.form === 'object' || ((symbol?.flags ?? 0) & ts.SymbolFlags.TypeAlias) !== 0;
  if (isPreferred(entry)) return reachesItself(entry, (other) => !isNamed(other));
  return reachesItself(entry, (other) => !isNamed(other) && !isPreferred(other));
}

export function reachesItself(entry: Entry, through: (entry: Entry) => boolean): boolean {
  const seen = new Set(reachedFrom(entry));
  for (const next of seen) {
    if (next === entry) return true;
    if (through(next)) for (const further of reachedFrom(next)) seen.add(further);
  }
  return false;
}
