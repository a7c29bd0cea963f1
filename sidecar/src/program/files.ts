// Paths here are absolute and have forward slashes, as the compiler writes them.
import { readFileSync, type Stats, statSync } from 'node:fs';
import path, { posix } from 'node:path';

export const slashed = (file: string) => (path.sep === '/' ? file : file.replaceAll(path.sep, '/'));
export const resolve = (...parts: string[]) => slashed(path.resolve(...parts));
export const isInside = (file: string, folder: string) => file.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
export const isDeclaration = (file: string) => /\.d\.([cm]?ts|[^./]+\.ts)$/.test(file);

/** A folder and those above it, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = slashed(path.dirname(folder));
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

export function commonFolder(files: readonly string[]): string | undefined {
  const [first] = files;
  if (first === undefined) return undefined;
  return ancestors(posix.dirname(first)).find((folder) => files.every((file) => isInside(file, folder)));
}

/** The path by which a file imports another. */
export function relativeImport(from: string, to: string): string {
  const relative = slashed(path.relative(path.dirname(from), to));
  return /^\.\.?(\/|$)/.test(relative) ? relative : `./${relative}`;
}

/** Reads a source as the compiler does: UTF-8, or UTF-16 after a byte-order mark. */
export function readText(file: string): string | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch {
    return undefined;
  }
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString('utf16le', 2);
  return bytes.toString('utf8', bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A value that changes whenever the file is written, replaced or removed. */
export function stampOf(file: string): string {
  const stats = statsOf(file);
  return stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : '';
}

export const isFile = (path: string) => statsOf(path)?.isFile() ?? false;

/** False for an editor's temporary files, and for what is gone. */
export function mayHoldCode(path: string): boolean {
  const stats = statsOf(path);
  return stats !== undefined && (stats.isDirectory() || /\.([cm]?[jt]sx?|json)$/.test(path));
}
