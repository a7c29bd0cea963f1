import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import fs from 'node:fs';
import module from 'node:module';
import { constants, getPriority, setPriority } from 'node:os';
import path from 'node:path';
import url from 'node:url';
import { API } from 'typescript/async';
import { version } from 'typescript/package.json';

/** Starts the native compiler. It ends with this process; `onCrash` is told if it ends sooner. */
export async function startCompiler(cwd: string, onCrash: (error: Error) => void): Promise<API> {
  // The API client hides its process, and would wait for ever for the answers of a dead one.
  subscribe('child_process', (message) => {
    const child = (message as { process: ChildProcess }).process;
    child.once('exit', (code, signal) => onCrash(new Error(`the TypeScript compiler stopped (${signal ?? code})`)));
    process.once('exit', () => child.kill('SIGKILL'));
    // By its first answer, it has started its threads.
    child.once('spawn', () => child.stdout?.once('data', () => yieldToReader(child.pid as number)));
  });
  return new API({ cwd, tsserverPath: await findCompiler() });
}

/** The reader has one thread and is a build's longest path, so the compiler's many threads must not crowd it out. */
function yieldToReader(pid: number): void {
  try {
    // Linux keeps a priority for each thread.
    const threads = process.platform === 'linux' ? fs.readdirSync(`/proc/${pid}/task`).map(Number) : [pid];
    for (const thread of threads) setPriority(thread, Math.min(getPriority() + 4, constants.priority.PRIORITY_LOW));
  } catch {
    // Where that is not allowed, the build is only a little slower.
  }
}

/** The client is bundled, since it loads several times faster so. The installed compiler must be its twin. */
async function findCompiler(): Promise<string> {
  const require = module.createRequire(import.meta.url);
  let manifest: string | undefined;
  try {
    manifest = require.resolve('typescript/package.json');
  } catch {}
  const installed = manifest && require(manifest).version;
  if (!manifest || installed !== version) {
    throw new Error(
      `tsgonest needs its own typescript ${version}, but found ${installed ?? 'none'}; install tsgonest again`,
    );
  }
  const locator = await import(new URL('lib/getExePath.js', url.pathToFileURL(manifest)).href);
  return locator.default({ fs, module, path, url });
}
