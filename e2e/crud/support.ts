import { randomUUID } from 'node:crypto';
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { expect } from 'vitest';
import { checkerOf, type Document } from '../support/openapi';
import { type Project, repository } from '../support/project';
import type { Answer, Server } from '../support/server';

export const postgresUrl = process.env.TSGONEST_TEST_POSTGRES_URL;

type Headers = Record<string, string>;

/** A running app. Each success is also checked against the app's OpenAPI document. */
export class Api {
  server!: Server;
  document: Document;
  private readonly checkers = new Map<object, (body: unknown) => string[]>();

  async call(method: string, path: string, body?: unknown, headers?: Headers): Promise<Answer> {
    const answer = await this.server.call(method, path, body, headers);
    expect(answer.status, this.server.log()).toBeLessThan(500);
    if (answer.status < 300) this.expectDocumented(method, path, answer);
    return answer;
  }

  async status(method: string, path: string, body?: unknown, headers?: Headers): Promise<number> {
    return (await this.call(method, path, body, headers)).status;
  }

  /** The body of an answer that must be a success. */
  async ok(method: string, path: string, body?: unknown, headers?: Headers): Promise<Answer['body']> {
    const answer = await this.call(method, path, body, headers);
    expect(answer.status, answer.text).toBeLessThan(300);
    return answer.body;
  }

  get(path: string, headers?: Headers) {
    return this.ok('GET', path, undefined, headers);
  }

  create(path: string, body: unknown, headers?: Headers) {
    return this.ok('POST', path, body, headers);
  }

  /** One field of each item of a list. */
  async pluck(field: string, path: string, headers?: Headers): Promise<unknown[]> {
    return (await this.get(path, headers)).items.map((item: Record<string, unknown>) => item[field]);
  }

  /** The paths that a validation error names. */
  async refused(method: string, path: string, body?: unknown): Promise<string[]> {
    const answer = await this.call(method, path, body);
    expect(answer.body, `${method} ${path}`).toMatchObject({ statusCode: 400, message: 'Validation failed' });
    return answer.body.errors.map(({ property }: { property: string }) => property);
  }

  /** The SQL that the app sends while `work` runs. */
  async queriesOf(work: () => Promise<unknown>): Promise<string[]> {
    await this.get('/probe/queries');
    await work();
    return this.get('/probe/queries');
  }

  private expectDocumented(method: string, url: string, { status, text, body }: Answer): void {
    const { paths } = this.document;
    const [path = ''] = url.split('?');
    const item =
      paths[path] ?? paths[Object.keys(paths).find((each) => each.startsWith(path.replace(/[^/]+$/, '{'))) ?? ''];
    const response = item[method.toLowerCase()].responses[status];
    expect(response, `${method} ${path} documents ${status}`).toBeDefined();
    if (text === '') return;
    const check = this.checkers.get(response) ?? checkerOf(this.document, response.content['application/json'].schema);
    this.checkers.set(response, check);
    expect(check(body), `${method} ${url}`).toEqual([]);
  }
}

/** Gives the app TypeORM 0.3. The packages that import it are copied, since a link would resolve from this repository. */
export function useOlderTypeOrm(project: Project): void {
  symlinkSync(join(import.meta.dirname, 'typeorm03/node_modules/typeorm'), project.path('node_modules/typeorm'));
  for (const path of ['@nestjs/typeorm', '@tsgonest/crud/package.json', '@tsgonest/crud/dist']) {
    cpSync(join(repository, 'node_modules', path), project.path(`node_modules/${path}`), { recursive: true });
  }
}

/** Makes an empty database on the test server. */
export async function createDatabase(): Promise<{ url: string; drop(): Promise<void> }> {
  const name = `crud_${randomUUID().replaceAll('-', '')}`;
  await administer(`CREATE DATABASE ${name}`);
  const url = Object.assign(new URL(postgresUrl as string), { pathname: name }).href;
  return { url, drop: () => administer(`DROP DATABASE ${name} WITH (FORCE)`) };
}

async function administer(statement: string): Promise<void> {
  const client = new pg.Client(postgresUrl);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

export const admin = { 'x-role': 'admin' };

export function newAuthor(api: Api, values = {}) {
  return api.create('/authors', { email: `${randomUUID()}@example.com`, ...values });
}
