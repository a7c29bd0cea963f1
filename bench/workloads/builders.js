// The tools that build the generated app, each with its command and the check of its output.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { peakMemoryOf } from '../harness/memory.js';
import { answerOf, start } from '../harness/processes.js';
import { bench, freshWorkspace, run, tools } from '../harness/tools.js';
import { validBody, writeApp } from './modules.js';

const nest = [process.execPath, join(bench, 'node_modules/@nestjs/cli/bin/nest.js'), 'build'];

/** Each command is what `npm run` would start, but for the two binaries, which are spared their Node launchers. */
const builders = {
  tsgonest: {
    command: [process.execPath, join(bench, '../npm/bin/tsgonest.cjs'), 'build'],
    checks: [serves({ validates: true }), documentsRoutes],
  },
  'tsgonest, binary': { command: [tools.tsgonest, 'build'], checks: [documentsRoutes] },
  'tsgonest 0.18, binary': { command: [tools.tsgonest018, 'build'], checks: [hasValidators, documentsRoutes] },
  'nest build': { command: nest, style: 'class-validator', checks: [serves({ validates: true }), ranSwaggerPlugin] },
  'nest build, SWC': {
    command: [...nest, '--builder', 'swc'],
    style: 'class-validator',
    checks: [serves({ validates: true })],
  },
  'tsc 7': { command: [process.execPath, tools.tsc], checks: [serves({ validates: false })] },
};

export const builderNames = Object.keys(builders).filter((name) => builders[name].command[0] !== undefined);

/** One tool with its own copy of the app. */
export class Build {
  constructor(name, modules, flags = []) {
    const { command, style, checks } = builders[name];
    this.command = [...command, ...flags];
    this.checks = checks;
    this.modules = modules;
    this.folder = writeApp(freshWorkspace(`${name.replace(/\W+/g, '-')}-${modules}`), modules, style);
  }

  /** Removes the output and every cache. */
  clean() {
    for (const name of ['dist', 'node_modules', 'tsconfig.tsbuildinfo'])
      rmSync(join(this.folder, name), { recursive: true, force: true });
    return this;
  }

  /** Milliseconds from the start of the command to its exit. */
  time() {
    const started = performance.now();
    run(this.folder, ...this.command);
    return performance.now() - started;
  }

  async peakMemory() {
    const [program, ...args] = this.command;
    const child = spawn(program, args, { cwd: this.folder, stdio: 'ignore' });
    const [peak, [code]] = await Promise.all([peakMemoryOf(child), once(child, 'exit')]);
    assert.equal(code, 0, `${this.command.join(' ')} failed in ${this.folder}`);
    return peak;
  }

  async check() {
    for (const check of this.checks) await check(this, this.modules - 1);
  }

  read(file) {
    return readFileSync(join(this.folder, file), 'utf8');
  }
}

function serves({ validates }) {
  return async ({ folder }, id) => {
    const app = start(join(folder, 'dist/main.js'), [], {
      env: { ...process.env, PORT: '0' },
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const url = `${await answerOf(app)}/m${id}`;
    const headers = { 'content-type': 'application/json' };
    const post = (body) => fetch(url, { method: 'POST', headers, body: JSON.stringify(body) });
    assert.deepEqual(await (await post(validBody(id))).json(), { id: 1, ...validBody(id) });
    assert.equal((await post({ ...validBody(id), email: 'nobody' })).status, validates ? 400 : 201);
    app.kill('SIGKILL');
    await once(app, 'exit');
  };
}

function documentsRoutes(build) {
  const { paths } = JSON.parse(build.read('dist/openapi.json'));
  assert.equal(Object.values(paths).flatMap(Object.keys).length, 6 * build.modules);
}

/** An app built by 0.18 needs that version's runtime to start, so its validator is called directly. */
async function hasValidators({ folder }, id) {
  const companion = await import(pathToFileURL(join(folder, `dist/m${id}/m${id}.dto.Create${id}.tsgonest.js`)));
  const validate = companion[`validateCreate${id}`];
  assert.ok(validate(validBody(id)).success);
  assert.ok(!validate({ ...validBody(id), email: 'nobody' }).success);
}

function ranSwaggerPlugin(build, id) {
  assert.match(build.read(`dist/m${id}/m${id}.dto.js`), /_OPENAPI_METADATA_FACTORY/);
}
