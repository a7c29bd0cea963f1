import { expect, test } from 'vitest';
import { App, modern } from './app';

const imports = "import { Body, Controller, Inject, Post } from '@nestjs/common';";
const members = (name: string) => `@Post('${name}') create(@Body() body: { id: number }) { return 'unbound'; }`;

const sources = {
  'src/globals.d.ts': 'declare const console: { log(...values: unknown[]): void };',
  'src/anonymous.ts': `${imports} @Controller() export default class { ${members('anonymous')} }`,
  'src/commented.ts': `/*! é😀 */\n\n${imports} @Controller() export class Ünï { ${members('commented')} }`,
  'src/forms.ts': `${imports}
    // Text that looks like the end of a decoration.
    export const decoy = \`\u2028\n], SelfReferring);\n\`;
    @Controller() export class SelfReferring { static self = SelfReferring; ${members('self')} }
    export class Injected { constructor(@Inject('x') readonly x: string) {} }
    export namespace inner { @Controller() export class SelfReferring { ${members('inner')} } }
    export function make() { @Controller() class SelfReferring { ${members('made')} } return SelfReferring; }`,
  'src/main.ts': `import Anonymous from './anonymous.js';
    import { Ünï } from './commented.js';
    import { inner, make, SelfReferring } from './forms.js';
    const classes = [Anonymous, Ünï, SelfReferring, inner.SelfReferring, make()];
    console.log(classes.map(({ prototype }) => !String(prototype.create).includes('unbound')).join());`,
};

test.each([
  ['module', {}],
  ['commonjs', { newLine: 'crlf' }],
  ['commonjs', { importHelpers: true, target: 'es2020', sourceMap: false }],
])('a controller is bound however it is declared, in a package of type %s with %j', async (type, options) => {
  const app = new App({
    ...sources,
    'package.json': { type },
    'tsconfig.json': { compilerOptions: { ...modern, ...options }, include: ['src'] },
  });

  await app.build();

  expect(await app.print()).toBe('true,true,true,true,true');
});
