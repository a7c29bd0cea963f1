// Runs the config script named by the first argument, and writes config.Evaluation as JSON to the file named by the second.
// A file carries the answer because the script is free to print.
import { writeFileSync } from 'node:fs';
import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { type Imports, importsSpecifier } from './imports';
import { offerCommonJsNames, trackInputs } from './inputs';
import { ConfigError, problemOf } from './problem';

const [file, answerFile] = process.argv.slice(2) as [string, string];

/** JSON.stringify would drop these, or turn them into `{}`, without a word. */
function refuseNonData(key: string, value: unknown): unknown {
  const isLost = ['function', 'symbol', 'bigint'].includes(typeof value) || value instanceof RegExp;
  if (!isLost && !(value instanceof Map || value instanceof Set || value instanceof Promise)) return value;
  throw new ConfigError(
    `${key ? `"${key}"` : 'The config'} is a ${Object(value).constructor.name}, which a config cannot hold.`,
    'Use strings, numbers, booleans, arrays and plain objects.',
  );
}

async function evaluate(): Promise<{ value: unknown }> {
  const exported: unknown = await (await import(pathToFileURL(file).href)).default;
  if (exported === undefined) {
    throw new ConfigError('The config has no default export.', 'Write: export default defineConfig({ ... })');
  }
  return { value: JSON.parse(JSON.stringify(exported, refuseNonData)) };
}

register('./config-hooks.mjs', import.meta.url);
process.setSourceMapsEnabled(true);
offerCommonJsNames(file);
const inputs = trackInputs();
const outcome = await evaluate().catch((error) => ({ problem: problemOf(error, file) }));
const { files, variables, volatile } = inputs();
const imports: Imports = (await import(importsSpecifier)).default;

writeFileSync(
  answerFile,
  JSON.stringify({
    ...outcome,
    files: [...imports.files, ...files],
    variables,
    volatile: volatile || imports.volatile,
  }),
);
// The script may have left a timer or a socket open.
process.exit(0);
