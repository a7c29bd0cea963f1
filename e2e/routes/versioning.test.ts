import { beforeAll, describe, expect, it } from 'vitest';
import { type Document, expectValidDocument } from '../support/openapi';
import { Project } from '../support/project';
import { platforms } from '../support/server';
import { expectServedAsDocumented, operationsOn } from './routers';

const app = Project.from('routes');

// served.test.ts has the same app under URI versioning.
describe.each([
  ['HEADER', "header: 'X-Version'"],
  ['MEDIA_TYPE', "key: 'rev='"],
  ['CUSTOM', "extractor: (request: any) => request.headers['x-pick'] ?? []"],
])('%s versioning', (type, options) => {
  let document: Document;
  beforeAll(async () => {
    app.write({
      'src/versioning.ts': `import { VersioningType } from '@nestjs/common';
        export const versioning = { type: VersioningType.${type}, defaultVersion: '3', ${options} } as const;`,
    });
    expect((await app.build()).output).not.toContain('warning');
    document = app.json('dist/openapi.json');
    await expectValidDocument(document);
  });

  it.each(platforms)('is documented as %s serves it', async (platform) => {
    const server = await app.start(platform);
    await expectServedAsDocumented(server, platform, document);
    const status = async (path: string, headers = {}) => (await fetch(server.url + path, { headers })).status;
    expect(await status('/svc/one/new')).toBe(404);
    if (type === 'CUSTOM') {
      expect(await status('/svc/one/new', { 'x-pick': '2' })).toBe(200);
    } else {
      const selectors = selectorsOf(operationsOn(platform, document));
      expect(selectors.length).toBeGreaterThan(20);
      for (const { path, headers } of selectors) expect(await status(path, headers), path).not.toBe(404);
    }
    await server.stop();
  });
});

/** Each documented way to ask for a version of a GET without path variables. */
function selectorsOf(operations: ReturnType<typeof operationsOn>) {
  return operations.flatMap(({ method, path, operation }) => {
    const selector = operation.parameters?.find(({ name }: Document) => /^(X-Version|Accept)$/.test(name));
    if (method !== 'GET' || path.includes('{') || !selector) return [];
    const values: string[] = selector.schema.enum ?? [selector.schema.const];
    return values.map((value) => ({ path, headers: { [selector.name]: value } }));
  });
}
