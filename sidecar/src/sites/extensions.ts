// Bundlers and SWC let an app import './user', './user.ts' or a folder. Node wants the compiled file's own name.
import { posix } from 'node:path';
import { isFile, isInside, relativeImport } from '../program/files';
import type { Outputs } from '../program/outputs';
import type { Compiled } from '../protocol';

const looseImport = /\b(from |import[ (])["']\.[^"'\n]*(?<!\.[cm]?js|\.json)["']/;
const requiredSource = /\brequire\(["']\.[^"'\n]*\.[cm]?tsx?["']/;
const endings = ['.ts', '.tsx', '.js', '/index.ts', '/index.tsx', '/index.js'];

export function mayNeedExtensions(code: string): boolean {
  return looseImport.test(code) || requiredSource.test(code);
}

/** The name by which Node finds what a relative import means, if that is another name. */
export function withExtension(name: string, importer: Compiled, outputs: Outputs): string | undefined {
  if (!/^\.\.?(\/|$)/.test(name) || /\.([cm]?js|json)$/.test(name)) return undefined;
  const isSource = /\.[cm]?tsx?$/.test(name);
  // require() tries extensions by itself.
  if (!isSource && !looseImport.test(importer.code)) return undefined;
  const base = posix.join(posix.dirname(importer.source), name);
  const file = (isSource ? [base] : endings.map((ending) => posix.normalize(base + ending))).find(isFile);
  return file && isInside(file, outputs.rootDir) ? relativeImport(importer.path, outputs.pathOf(file)) : undefined;
}
