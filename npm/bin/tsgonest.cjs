#!/usr/bin/env node
// Runs the binary for this platform. Every build pays for this file, so it loads as little as it can.
const { spawn } = require('node:child_process');
const { join } = require('node:path');

const platform = `${process.platform}-${process.arch}`;
const folder = join(__dirname, '../dist');
const binary = join(folder, `tsgonest-${platform}${process.platform === 'win32' ? '.exe' : ''}`);

function explain(error) {
  const { existsSync, readdirSync } = require('node:fs');
  if (existsSync(binary)) return `cannot run ${binary} (${error.code}). Install tsgonest again on this machine.`;
  const others = (existsSync(folder) ? readdirSync(folder) : []).flatMap(
    (name) => /^tsgonest-(\w+-\w+)/.exec(name)?.[1] ?? [],
  );
  if (others.length === 0) {
    return 'this copy of tsgonest has no binary. Install it from a packed tarball, or from git with scripts on and Go present.';
  }
  return `this copy of tsgonest is for ${others.join(' and ')}, but this machine is ${platform}. Install the tarball for ${platform}, which "make pack PLATFORMS=${platform}" writes.`;
}

function fail(error) {
  console.error(`error: ${explain(error)}`);
  process.exit(2);
}

/** Some archivers and package managers drop the executable bit. */
function retryAsExecutable(error) {
  if (error.code !== 'EACCES') fail(error);
  try {
    require('node:fs').chmodSync(binary, 0o755);
  } catch {
    fail(error);
  }
  run(fail);
}

let child;

function run(onError) {
  const env = { ...process.env, TSGONEST_NODE: process.execPath, TSGONEST_CALLER: String(process.ppid) };
  try {
    child = spawn(binary, process.argv.slice(2), { stdio: 'inherit', env });
  } catch (error) {
    fail(error);
  }
  child.on('error', onError).on('exit', (code, signal) => {
    process.exit(code ?? 128 + require('node:os').constants.signals[signal]);
  });
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  // On Windows the console tells the binary itself, and kill() would end it before it has stopped the app.
  process.on(signal, () => process.platform === 'win32' || child.kill(signal));
}
run(retryAsExecutable);
