// Usage: npm run bench -- [--quick] [SUITE...]
// A suite is a file in suites/ whose default export takes the settings and prints its tables.
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { stopAll } from './harness/processes.js';

const { values, positionals } = parseArgs({ options: { quick: { type: 'boolean' } }, allowPositionals: true });
const suites = readdirSync(new URL('suites', import.meta.url)).map((file) => basename(file, '.js'));
const unknown = positionals.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from: ${suites.join(', ')}.`);
  process.exit(2);
}

// Node would parse these certificates at every start, which no native binary has to.
delete process.env.NODE_EXTRA_CA_CERTS;

const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus().length} cores of ${cpus()[0].model}, ${memory} GB, ${process.platform}, Node ${process.version}`);
if (values.quick) console.log('\nA quick run only shows that the suites work. Its figures mean nothing.');

for (const name of positionals.length > 0 ? positionals : suites) {
  const { default: suite } = await import(`./suites/${name}.js`);
  try {
    await suite({ quick: Boolean(values.quick) });
  } finally {
    await stopAll();
  }
}
