import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const source = join(import.meta.dirname, '../src');

/** In the order of docs/architecture.md. A folder may import values only from its own layer and from later ones. */
const layers = [
  ['program', 'sites'],
  ['reader'],
  ['entities', 'contract-first', 'setup', 'markers', 'messages'],
  ['routes'],
  ['types', 'constraints'],
  ['syntax'],
  ['model'],
];

const folders = readdirSync(source).filter((name) => !name.endsWith('.ts'));

test.each(folders)('%s imports nothing from above', (folder) => {
  expect(layers.flat()).toContain(folder);
  const depth = layers.findIndex((layer) => layer.includes(folder));
  const above = layers.slice(0, depth).flat();
  for (const file of readdirSync(join(source, folder))) {
    const text = readFileSync(join(source, folder, file), 'utf8');
    const imported = [...text.matchAll(/^(?:import|export) (?!type )[^;]* from '\.\.\/([\w-]+)/gm)];
    expect(
      imported.map(([, name = '']) => name).filter((name) => above.includes(name)),
      file,
    ).toEqual([]);
  }
});
