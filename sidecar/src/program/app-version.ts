import { ancestors, readText } from './files';

export interface Version {
  major: number;
  minor: number;
}

interface Manifest {
  version?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

/**
 * The TypeScript that an app was written for, which decides the defaults of its tsconfig.
 * Where the manifest and node_modules differ in the major version, the installed one may be ours, so the manifest wins.
 */
export function appTypeScript(root: string): Version | undefined {
  const folders = ancestors(root);
  const first = (read: (folder: string) => string | undefined) =>
    folders.map((folder) => parse(read(folder))).find(Boolean);
  const installed = first((folder) => manifestIn(`${folder}/node_modules/typescript`).version);
  const declared = first((folder) => {
    const { dependencies, devDependencies } = manifestIn(folder);
    return devDependencies?.typescript ?? dependencies?.typescript;
  });
  return declared && declared.major !== installed?.major ? declared : installed;
}

function manifestIn(folder: string): Manifest {
  try {
    return JSON.parse(readText(`${folder}/package.json`) ?? '{}') ?? {};
  } catch {
    return {};
  }
}

function parse(range: string | undefined): Version | undefined {
  const match = /(?:^|@)[\^~>=v ]*(\d+)(?:\.(\d+))?/.exec(range ?? '');
  return match ? { major: Number(match[1]), minor: Number(match[2] ?? 0) } : undefined;
}
