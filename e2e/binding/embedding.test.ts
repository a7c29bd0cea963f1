import { describe, expect, test } from 'vitest';
import { Project } from '../support/project';

const controller = (name: string, type: string, preamble = '') => `
  import { Body, Controller, Post } from '@nestjs/common';
  import type { ${type} } from './types.js';
  ${preamble}
  @Controller('${name}') export class ${name} { @Post() echo(@Body() body: ${type}): ${type} { return body; } }`;

const takenNames = ['Array', 'Date', 'RegExp', 'putString', 'copy$Order'];

const files = {
  'src/types.ts': `
    export interface Address { /** @pattern ^[0-9]+$ */ zip: string }
    export interface Order { /** @pattern ^[a-z]+$ */ code: string; to: Address[] }
    export interface Shop { at: Address }`,
  'src/orders.ts': controller('Orders', 'Order', takenNames.map((name) => `const ${name} = null;`).join(' ')),
  'src/shops.ts': controller('Shops', 'Shop'),
  'src/app.module.ts': `
    import { Module } from '@nestjs/common';
    import { Orders } from './orders.js';
    import { Shops } from './shops.js';
    @Module({ controllers: [Orders, Shops] }) export class AppModule {}`,
};

describe.each(['module', 'commonjs'])('in a package of type %s', (type) => {
  test('a file holds the code that only its routes need, whatever names it has taken', async () => {
    const project = new Project({ ...files, 'package.json': { type } });
    await project.build();
    const copiesIn = (file: string) => project.read(`dist/${file}`).match(/(?<=^function copy\$)\w+/gm);
    expect(copiesIn('orders.js')).toEqual(['Order']);
    expect(copiesIn('types.tsgonest.routes.js')).toEqual(['Address']);
    expect(project.read('dist/orders.js')).toMatch(/\n\/\/# sourceMappingURL=orders\.js\.map\n?$/);

    const server = await project.start('fastify');
    const order = { code: 'a', to: [{ zip: '1' }] };
    expect((await server.call('POST', '/Orders', { ...order, extra: 1 })).body).toEqual(order);
    expect((await server.call('POST', '/Orders', { code: '1', to: [{ zip: 'a' }] })).body.errors).toHaveLength(2);
    expect(project.load('dist/types.tsgonest.js').assertOrder(order)).toEqual(order);
  });
});
