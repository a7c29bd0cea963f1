import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

export const platforms = ['express', 'fastify'] as const;
export type Platform = (typeof platforms)[number];

export interface Answer {
  status: number;
  headers: Headers;
  text: string;
  /** The parsed JSON, or the text of any other content. */
  // biome-ignore lint/suspicious/noExplicitAny: tests reach into responses of every shape
  body: any;
}

export interface Server {
  url: string;
  pid: number;
  /** All that the app has printed. */
  log(): string;
  /** Sends `body` as JSON. Use `fetch` with `url` for anything else. */
  call(method: string, path: string, body?: unknown, headers?: Record<string, string>): Promise<Answer>;
  stop(): Promise<void>;
}

export async function freePort(): Promise<number> {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address() as AddressInfo;
  await new Promise((closed) => listener.close(closed));
  return port;
}

function isListening(port: number): Promise<boolean> {
  return new Promise((answer) => {
    const socket = connect(port, '127.0.0.1');
    socket.once('connect', () => answer(true)).once('error', () => answer(false));
    socket.end();
  });
}

/** Runs a built app with PORT set, and waits until it listens. */
export async function startServer(cwd: string, entry: string, env: Record<string, string>): Promise<Server> {
  const port = await freePort();
  const child = spawn(process.execPath, ['--enable-source-maps', entry], {
    cwd,
    env: { ...process.env, NO_COLOR: '1', PORT: String(port), ...env },
  });
  const closed = once(child, 'close');
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += chunk));
  const stop = async () => {
    child.kill('SIGKILL');
    await closed;
  };

  const deadline = Date.now() + 100_000;
  while (!(await isListening(port))) {
    if (child.exitCode !== null || Date.now() > deadline) {
      await stop();
      throw new Error(`the app did not start:\n${log}`);
    }
    await sleep(50);
  }
  const url = `http://127.0.0.1:${port}`;
  return { url, pid: child.pid as number, log: () => log, call: (...request) => call(url, ...request), stop };
}

async function call(url: string, method: string, path: string, body?: unknown, headers = {}): Promise<Answer> {
  const response = await fetch(url + path, {
    method,
    redirect: 'manual',
    headers: body === undefined ? headers : { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
  const text = await response.text();
  const isJson = text !== '' && response.headers.get('content-type')?.includes('json');
  return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : text };
}
