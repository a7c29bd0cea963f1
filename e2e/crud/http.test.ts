import { beforeAll, describe, expect, test } from 'vitest';
import { expectValidDocument } from '../support/openapi';
import { Project } from '../support/project';
import type { Platform } from '../support/server';
import { describeCustomRoutes } from './suites/custom-routes';
import { describeDerivedDtos } from './suites/derived-dtos';
import { describeDtoClasses } from './suites/dto-classes';
import { describeFilters } from './suites/filters';
import { describeRelations } from './suites/relations';
import { describeRoutes } from './suites/routes';
import { describeScope } from './suites/scope';
import { describeSubscribers } from './suites/subscribers';
import { describeTransactions } from './suites/transactions';
import { describeValidators } from './suites/validators';
import { describeWrittenRoutes } from './suites/written-routes';
import { Api, createDatabase, postgresUrl, useOlderTypeOrm } from './support';

// Each pair of TypeORM version, database and platform is met once.
const versions = [
  { typeorm: '1', sqlite: 'express', postgres: 'fastify' },
  { typeorm: '0.3', sqlite: 'fastify', postgres: 'express' },
] as const;

function describeApp(built: () => Project, database: 'sqlite' | 'postgres', platform: Platform): void {
  const api = new Api();

  beforeAll(async () => {
    const created = database === 'postgres' ? await createDatabase() : undefined;
    api.document = built().json('dist/openapi.json');
    api.server = await built().start(platform, { DATABASE_URL: created?.url ?? '', TZ: 'UTC' });
    return async () => {
      await api.server.stop();
      await created?.drop();
    };
  });

  describeRoutes(api);
  describeDerivedDtos(api);
  describeRelations(api);
  describeFilters(api);
  describeCustomRoutes(api);
  describeDtoClasses(api);
  describeValidators(api);
  describeScope(api);
  describeWrittenRoutes(api);
  describeSubscribers(api);
  describeTransactions(api);

  test('logs no warning and no error', () => expect(api.server.log()).toBe(''));
}

function describeStrictApp(built: () => Project): void {
  const api = new Api();

  beforeAll(async () => {
    api.document = built().json('dist/openapi.json');
    api.server = await built().start('express', { STRICT_PIPE: '1' });
    return () => api.server.stop();
  });

  describeDtoClasses(api, true);
  describeWrittenRoutes(api);
}

describe.each(versions)('TypeORM $typeorm', (version) => {
  let project: Project;
  let output: string;

  beforeAll(async () => {
    project = Project.from('crud');
    if (version.typeorm === '0.3') useOlderTypeOrm(project);
    ({ output } = await project.build());
  });

  test('builds without a warning, and writes a valid document', async () => {
    const { stdout } = await project.exec(process.execPath, ['-p', "require.resolve('typeorm')"]);
    expect(stdout.includes('typeorm03')).toBe(version.typeorm === '0.3');
    expect(output).not.toMatch(/warning/i);
    await expectValidDocument(project.json('dist/openapi.json'));
  });

  if (version.typeorm === '1') describe('under a strict ValidationPipe', () => describeStrictApp(() => project));

  for (const database of ['sqlite', 'postgres'] as const) {
    const isUnavailable = database === 'postgres' && !postgresUrl;
    const title = `${database} on ${version[database]}${isUnavailable ? ' (run under scripts/with-postgres.sh)' : ''}`;
    describe.skipIf(isUnavailable)(title, () => describeApp(() => project, database, version[database]));
  }
});
