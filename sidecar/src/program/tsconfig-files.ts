// The compiler merges a tsconfig with those that it extends, but does not say which they are, and drops the options
// that it no longer knows. This file reads the chain for both.
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import type * as ts from 'typescript/async';
import type { Position } from '../model';
import { ancestors, isFile, readText, resolve, slashed } from './files';

export interface ConfigFile {
  path: string;
  text: string;
  /** The compiler carries on past a syntax error in a tsconfig, with whatever options it could read. */
  error?: ts.Diagnostic;
  json: { extends?: unknown; include?: unknown; files?: unknown; compilerOptions?: Record<string, unknown> };
}

/** A tsconfig and all that it extends. An earlier file overrides a later one. */
export async function readChain(api: ts.API, path: string, below: string[] = []): Promise<ConfigFile[]> {
  if (below.includes(path)) return [];
  const text = readText(path) ?? '';
  const { config, error } = await api.parseConfigFileTextToJson(path, text);
  const json: ConfigFile['json'] = config ?? {};
  const bases = strings(json.extends).flatMap((name) => locate(name, path) ?? []);
  const chains = await Promise.all(bases.reverse().map((base) => readChain(api, base, [...below, path])));
  return [{ path, text, json, error }, ...chains.flat()];
}

function locate(name: string, from: string): string | undefined {
  const folder = posix.dirname(from);
  if (/^(\.|\/|\w:)/.test(name)) {
    const file = resolve(folder, name);
    return isFile(file) || file.endsWith('.json') ? file : `${file}.json`;
  }
  const candidates = ancestors(folder).flatMap((above) =>
    ['', '.json', '/tsconfig.json'].map((ending) => `${above}/node_modules/${name}${ending}`),
  );
  try {
    return slashed(realpathSync(candidates.find(isFile) ?? createRequire(from).resolve(name)));
  } catch {
    return undefined; // The compiler reports it.
  }
}

function strings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

/** An option as it is written, and where. */
export function writtenOption(chain: ConfigFile[], name: string): { value: unknown; position: Position } | undefined {
  const file = chain.find(({ json }) => json.compilerOptions?.[name] !== undefined);
  if (!file) return undefined;
  const lines = file.text.split('\n');
  const key = `"${name}"`;
  const line = Math.max(
    0,
    lines.findIndex((text) => text.includes(key) && !text.trimStart().startsWith('//')),
  );
  const column = Math.max(0, lines[line]?.indexOf(key) ?? 0);
  const position = { file: file.path, line: line + 1, column: column + 1, length: key.length };
  return { value: file.json.compilerOptions?.[name], position };
}

/** The folders under which a new file can join the program. */
export function includedFolders(chain: ConfigFile[]): string[] {
  const home = posix.dirname(chain[0]?.path ?? '');
  const file = chain.find(({ json }) => json.include !== undefined);
  if (!file) return chain.some(({ json }) => json.files !== undefined) ? [] : [home];
  return strings(file.json.include).map((pattern) => {
    const absolute = resolve(
      posix.dirname(file.path),
      pattern.replace(/^\$\{configDir\}/, () => home),
    );
    return absolute.replace(/\/[^/]*[*?].*$/, '');
  });
}
