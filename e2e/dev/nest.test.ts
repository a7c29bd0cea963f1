import { expect, test } from 'vitest';
import { Project } from '../support/project';
import { freePort } from '../support/server';
import { eventually, Watcher } from '../support/watcher';

const appModule = (version: string) => `
  import { Body, Controller, Module, Post } from '@nestjs/common';
  import type { Order } from './order.js';

  @Controller()
  export class OrdersController {
    @Post()
    create(@Body() _order: Order): { version: string; pid: number } {
      return { version: ${version}, pid: process.pid };
    }
  }

  @Module({ controllers: [OrdersController] })
  export class AppModule {
    async beforeApplicationShutdown() {
      await new Promise((done) => setTimeout(done, 3000));
      console.log('closed', process.pid);
    }
  }`;
const order = (most: number) => `
  import type { Max } from '@tsgonest/types';
  export interface Order { count: number & Max<${most}> }`;

test('serves the newest good build from one server', async () => {
  const app = new Project({
    'src/app.module.ts': appModule("'one'"),
    'src/order.ts': order(5),
    'src/configure.ts': `
      import type { INestApplication } from '@nestjs/common';
      export function configure(app: INestApplication) { app.enableShutdownHooks(); }`,
  });
  const port = await freePort();
  const post = async (count: number) => {
    const headers = { 'content-type': 'application/json', connection: 'close' };
    const response = await fetch(`http://127.0.0.1:${port}`, {
      method: 'POST',
      headers,
      body: JSON.stringify({ count }),
    });
    return { status: response.status, ...((await response.json()) as { version: string; pid: number }) };
  };
  const watcher = new Watcher(app, ['dev'], { env: { PORT: String(port) } });
  const first = await eventually(() => post(1));
  expect(first.version).toBe('one');
  expect((await post(9)).status).toBe(400);

  app.write({ 'src/app.module.ts': appModule('2') });
  await watcher.prints('The last good build keeps running.');
  await eventually(() => expect(watcher.log).toMatch(/src\/app.module.ts:\d+:\d+ - error TS2322/));
  expect(await post(1)).toEqual(first);

  // The second save, of a type alone, arrives while the old server runs its 3 s hook and still holds the port.
  app.write({ 'src/app.module.ts': appModule("'two'") });
  await watcher.prints('Built dist');
  app.write({ 'src/order.ts': order(10) });
  await eventually(async () => expect(await post(9)).toMatchObject({ status: 201, version: 'two' }));

  expect(await watcher.prints('Starting')).toContain(`closed ${first.pid}`);
  expect(watcher.log).not.toContain('EADDRINUSE');
});
