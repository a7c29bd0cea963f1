import fs from 'node:fs';
import { createRequire, syncBuiltinESMExports } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

interface Inputs {
  files: string[];
  variables: string[];
  volatile: boolean;
}

/** The config of a CommonJS app may use these, although it runs as a module here. */
export function offerCommonJsNames(file: string): void {
  Object.assign(globalThis, { __filename: file, __dirname: dirname(file), require: createRequire(file) });
}

/** Calls `onCall` before each call of a method. */
function observe(owner: object, method: string, onCall: (...args: unknown[]) => void): void {
  const observed = new Proxy(Reflect.get(owner, method), {
    apply(target, self, args) {
      onCall(...args);
      return Reflect.apply(target, self, args);
    },
    construct(target, args, newTarget) {
      onCall(...args);
      return Reflect.construct(target, args, newTarget);
    },
  });
  Reflect.set(owner, method, observed);
}

/** Notes what the script reads from now on, so that its result can be reused while none of that changes. */
export function trackInputs(): () => Inputs {
  const files = new Set<string>();
  const variables = new Set<string>();
  let volatile = false;
  const giveUp = () => {
    volatile = true;
  };

  const noteFile = (file: unknown) => {
    if (typeof file === 'string' || file instanceof URL)
      files.add(resolve(file instanceof URL ? fileURLToPath(file) : file));
    else giveUp();
  };
  observe(fs, 'readFileSync', noteFile);
  for (const method of ['existsSync', 'statSync', 'readdirSync', 'readFile', 'readdir']) observe(fs, method, giveUp);
  for (const method of ['readFile', 'readdir', 'stat']) observe(fs.promises, method, giveUp);
  syncBuiltinESMExports();

  observe(Date, 'now', giveUp);
  observe(Math, 'random', giveUp);
  for (const name of ['Date', 'fetch', 'require']) observe(globalThis, name, giveUp);
  if ('loadEnvFile' in process) observe(process, 'loadEnvFile', giveUp);

  process.env = new Proxy(process.env, {
    get(environment, name) {
      variables.add(String(name));
      return Reflect.get(environment, name);
    },
    has(environment, name) {
      variables.add(String(name));
      return Reflect.has(environment, name);
    },
    set: (environment, name, value) => Reflect.set(environment, name, value),
    ownKeys(environment) {
      giveUp();
      return Reflect.ownKeys(environment);
    },
  });
  return () => ({ files: [...files], variables: [...variables], volatile });
}
