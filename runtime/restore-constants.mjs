// The bundler turns each top-level const into a var. In an ES module, V8 takes a var for one that may change, and hot
// loops must then load and check it again and again, which costs serializers a tenth of their speed.
import { readFileSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';

const file = process.argv[2];
const lines = readFileSync(file, 'utf8').split('\n');
const hopeful = lines.map((line) => line.replace(/^var (?=\w+ = )/, 'const '));

// Those that were a let are found by their assignments, each of which gives a warning that points at the declaration.
for (const { id, notes } of transformSync(hopeful.join('\n'), { logLimit: 0 }).warnings) {
  if (id !== 'assign-to-constant') continue;
  const index = notes[0].location.line - 1;
  hopeful[index] = lines[index];
}
writeFileSync(file, hopeful.join('\n'));
