import { blankLike, type Fields, isRecord, ownValue, putOwn } from './records';
import { entriesFor, type Run } from './run';

/**
 * Joins the copies that two types made of one input, so that no field which either declares is lost.
 * The first decides where both have a value. Neither is changed, since a run may use a copy again.
 */
export function mergeCopies(first: unknown, second: unknown, input: unknown, run: Run): unknown {
  if (first === second || first === input || !isHolder(first) || !isHolder(second) || !isHolder(input)) return first;
  run.merges ??= new Map();
  const merges = entriesFor(run.merges, first);
  if (!merges.has(second)) merges.set(second, mergeHolders(first, second, input, run));
  return merges.get(second);
}

function isHolder(value: unknown): value is Fields {
  return Array.isArray(value) || (isRecord(value) && !(value instanceof Date));
}

function mergeHolders(first: Fields, second: Fields, input: Fields, run: Run): Fields {
  let merged = first;
  for (const key of Object.keys(second)) {
    const sent = ownValue(input, run.source === 'header' ? key.toLowerCase() : key);
    // The second type's defaults may not suit the first.
    if (sent === undefined) continue;
    const present = ownValue(first, key);
    const value = present === undefined ? second[key] : mergeCopies(present, second[key], sent, run);
    if (value === present) continue;
    if (merged === first) merged = shallowCopy(first);
    putOwn(merged, key, value);
  }
  return merged;
}

function shallowCopy(holder: Fields): Fields {
  const copy = Array.isArray(holder) ? ([] as unknown as Fields) : blankLike(holder);
  for (const key of Object.keys(holder)) putOwn(copy, key, holder[key]);
  return copy;
}
