import type { Project } from '../reader/context';

/** Remembers a function's result for each key, for as long as the project stays unedited. */
export function perProject<Key extends object, Result>(
  compute: (project: Project, key: Key) => Result,
): (project: Project, key: Key) => Result {
  const caches = new WeakMap<Project, Map<Key, Result>>();
  return (project, key) => {
    const cache = caches.get(project) ?? new Map<Key, Result>();
    caches.set(project, cache);
    if (!cache.has(key)) cache.set(key, compute(project, key));
    return cache.get(key) as Result;
  };
}
