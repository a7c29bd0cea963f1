// Writes the npm tarballs: for this machine into release/, and for each platform given into release/<platform>/.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';

const { values, positionals: platforms } = parseArgs({
  options: { out: { type: 'string', default: 'release' } },
  allowPositionals: true,
});
const libraries = ['types', 'runtime', 'client', 'crud'];
const host = `${process.platform}-${process.arch}`;
const staging = mkdtempSync(join(tmpdir(), 'tsgonest-pack-'));

const binaryOf = (platform) => `tsgonest-${platform}${platform.startsWith('win32') ? '.exe' : ''}`;

/**
 * Our names mean another project on the public registry, and npm looks up even an optional peer.
 * So a packed manifest names none of them, and users install the tarballs side by side.
 */
function packedManifest(folder) {
  const { scripts, devDependencies, overrides, files, ...manifest } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  for (const field of ['dependencies', 'peerDependencies', 'peerDependenciesMeta']) {
    for (const name of Object.keys(manifest[field] ?? {})) {
      if (name.startsWith('@tsgonest/')) delete manifest[field][name];
    }
  }
  return manifest;
}

/** Copies a package to a folder of its own, leaving out the binaries of other platforms. */
function stage(name, folder, parts, platform) {
  const target = join(staging, name);
  const filter = (file) => !/^tsgonest-\w+-/.test(basename(file)) || basename(file) === binaryOf(platform);
  for (const part of parts.filter((part) => existsSync(join(folder, part)))) {
    cpSync(join(folder, part), join(target, part), { recursive: true, filter });
  }
  cpSync('LICENSE', join(target, 'LICENSE'));
  writeFileSync(join(target, 'package.json'), `${JSON.stringify(packedManifest(folder), null, 2)}\n`);
  return target;
}

function pack(platform, destination, stagedLibraries) {
  const command = stage(platform, '.', ['npm/bin', 'npm/dist', 'README.md'], platform);
  if (platform !== host) cpSync(join('bin', binaryOf(platform)), join(command, 'npm/dist', binaryOf(platform)));
  mkdirSync(destination, { recursive: true });
  const names = execFileSync(
    'npm',
    ['pack', '--silent', '--pack-destination', resolve(destination), command, ...stagedLibraries],
    {
      encoding: 'utf8',
    },
  );
  for (const name of names.trim().split('\n')) console.log(join(destination, name));
}

try {
  const stagedLibraries = libraries.map((library) => stage(library, library, ['dist', 'README.md']));
  pack(host, values.out, stagedLibraries);
  for (const platform of platforms) pack(platform, join(values.out, platform), stagedLibraries);
} finally {
  rmSync(staging, { recursive: true, force: true });
}
