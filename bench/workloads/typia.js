import { copyFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bench, freshWorkspace } from '../harness/tools.js';

const require = createRequire(import.meta.url);

/**
 * Compiles typia's functions into `functions.js` in its workspace.
 *
 * @param {Record<string, string>} factories By the prefix of the export: `{ assert: 'createAssert' }`.
 * @param {string[]} types Names from app/src/shapes.ts.
 */
export function buildTypia(factories, types) {
  const ts = require('typescript');
  const transform = require('typia/lib/transform').default;
  const folder = freshWorkspace('typia');
  const entry = join(folder, 'functions.ts');
  const exports = Object.entries(factories).flatMap(([prefix, factory]) =>
    types.map((type) => `export const ${prefix}${type} = typia.${factory}<shapes.${type}>();`),
  );
  writeFileSync(
    entry,
    ["import typia from 'typia';", "import type * as shapes from './shapes.js';", ...exports].join('\n'),
  );
  copyFileSync(join(bench, 'app/src/shapes.ts'), join(folder, 'shapes.ts'));

  const options = { strict: true, target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.NodeNext, types: [] };
  const program = ts.createProgram([entry], options);
  const addDiagnostic = ({ messageText }) => {
    throw new Error(`typia: ${messageText}`);
  };
  program.emit(undefined, undefined, undefined, false, { before: [transform(program, {}, { addDiagnostic })] });
}
