import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { workspace } from '../harness/tools.js';

/** Returns the function that finds a type's export, such as assertOrder, in a contestant's workspace. */
export function builtFunction(name, file, prefix) {
  return async (type) => {
    const path = join(workspace(name), file.replace('{type}', type));
    return (await import(pathToFileURL(path)))[prefix + type];
  };
}
