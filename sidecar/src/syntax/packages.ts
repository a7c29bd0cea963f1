import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Packages whose exports we know by name, so that their declarations need not be fetched. */
const known = /^(?:@nestjs\/[^/]+|@tsgonest\/[^/]+|tsgonest|class-validator|class-transformer|typeorm|rxjs)(?=\/|$)/;

const namesByFolder = new Map<string, string | undefined>();

export function knownPackage(specifier: string): string | undefined {
  return known.exec(specifier)?.[0];
}

/** Whether a package is one of those that export our decorators. */
export function isOurs(name: string | undefined): boolean {
  return name === 'tsgonest' || name === '@tsgonest/runtime' || name === '@tsgonest/crud';
}

export function isInPackage(file: string): boolean {
  return file.includes('/node_modules/');
}

/** The installed package that holds a file. Ours count also where they are linked from outside node_modules. */
export function packageOfFile(file: string): string | undefined {
  const installed = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(file)?.[1];
  // Installed from git, tsgonest holds our other packages as its subfolders.
  if (installed && installed !== 'tsgonest') return installed;
  const linked = nearestPackageName(dirname(file));
  return linked && knownPackage(linked);
}

function nearestPackageName(folder: string): string | undefined {
  if (!namesByFolder.has(folder)) {
    const parent = dirname(folder);
    namesByFolder.set(folder, manifestName(folder) ?? (parent === folder ? undefined : nearestPackageName(parent)));
  }
  return namesByFolder.get(folder);
}

function manifestName(folder: string): string | undefined {
  const manifest = join(folder, 'package.json');
  if (!existsSync(manifest)) return undefined;
  try {
    return JSON.parse(readFileSync(manifest, 'utf8')).name;
  } catch {
    // A manifest that does not parse is not one of the packages that we know.
    return '';
  }
}
