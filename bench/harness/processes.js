import { fork } from 'node:child_process';
import { once } from 'node:events';

const running = new Set();

/** Starts a Node program that answers with `process.send`. */
export function start(file, args = [], options = {}) {
  return own(fork(file, args, options));
}

/** Has a child process stopped when the suite ends. */
export function own(child) {
  running.add(child);
  child.once('exit', () => running.delete(child));
  return child;
}

/** The child's next message. Rejects if it exits first. */
export function answerOf(child) {
  return new Promise((resolve, reject) => {
    const fail = (code) => reject(new Error(`${child.spawnargs.join(' ')} exited with ${code}`));
    child.once('exit', fail).once('message', (message) => {
      child.off('exit', fail);
      resolve(message);
    });
  });
}

export function stopAll() {
  return Promise.all([...running].map((child) => child.kill('SIGKILL') && once(child, 'exit')));
}
