import type { Context, Project } from '../reader/context';

/** Remembers a function's result for each key, for as long as the key lives. */
export function memoize<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) {
      result = compute(key);
      results.set(key, result);
    }
    return result;
  };
}

type Cache<Owner> = <Key extends object, Result>(
  compute: (owner: Owner, key: Key) => Result,
) => (owner: Owner, key: Key) => Result;

function perOwner<Owner extends object, Key, Result>(compute: (owner: Owner, key: Key) => Result) {
  const cacheOf = memoize((_owner: Owner) => new Map<Key, Result>());
  return (owner: Owner, key: Key) => {
    const cache = cacheOf(owner);
    if (!cache.has(key)) cache.set(key, compute(owner, key));
    return cache.get(key) as Result;
  };
}

/** Remembers a result for each key, for as long as the project stays unedited. */
export const perProject: Cache<Project> = perOwner;

/** Remembers a result for each key while one file is read. It suits work that reports diagnostics or defines types. */
export const perContext: Cache<Context> = perOwner;
