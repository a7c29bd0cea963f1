import type * as ts from 'typescript/async';
import type { Project } from '../reader/context';
import { packageOfFile } from '../syntax/packages';
import { functionType, noJsonForm, notData } from './faults';
import { type Outline, scalar, unknown } from './outline';
import { isInDefaultLibrary } from './queries';

const binary = scalar({ kind: 'binary' });
const useArray = 'Use an array';

function each(names: string, outline: (name: string) => Outline): [string, Outline][] {
  return names.split(' ').map((name) => [name, outline(name)]);
}

/** Types that are more than their members, by who declares them. */
const builtins: Record<string, Map<string, Outline | 'array'>> = {
  typescript: new Map<string, Outline | 'array'>([
    ['Array', 'array'],
    ['ReadonlyArray', 'array'],
    ['Date', scalar({ kind: 'date' })],
    ['String', scalar({ kind: 'string' })],
    ['Number', scalar({ kind: 'number' })],
    ['Boolean', scalar({ kind: 'boolean' })],
    ['BigInt', scalar({ kind: 'bigint' })],
    ['Object', unknown],
    ['JSON', unknown],
    ['Function', functionType],
    ['RegExp', noJsonForm('RegExp', 'Use a string')],
    ...each('Map ReadonlyMap WeakMap', (name) => noJsonForm(name, 'Use a Record')),
    ...each('Set ReadonlySet WeakSet Iterable IterableIterator Generator', (name) => noJsonForm(name, useArray)),
    ...each('AsyncIterable AsyncIterableIterator AsyncGenerator', (name) => noJsonForm(name, useArray)),
    ...each('Int8Array Int16Array Int32Array Uint16Array Uint32Array', (name) => noJsonForm(name, useArray)),
    ...each('Float32Array Float64Array BigInt64Array BigUint64Array', (name) => noJsonForm(name, useArray)),
    ...each('Promise PromiseLike', (name) => notData(name, 'Await it, and declare the result')),
    ...each('Uint8Array Uint8ClampedArray ArrayBuffer DataView Blob File ReadableStream', () => binary),
  ]),
  '@types/node': new Map(each('Buffer Blob File Stream Readable ReadableStream', () => binary)),
  '@types/multer': new Map([['File', binary]]),
  '@fastify/multipart': new Map([['MultipartFile', binary]]),
  '@nestjs/common': new Map([['StreamableFile', binary]]),
  rxjs: new Map([['Observable', notData('Observable', 'Declare the value that it gives')]]),
};

const builtinNames = new Set(Object.values(builtins).flatMap((names) => [...names.keys()]));

export async function builtinOf(project: Project, symbol?: ts.Symbol): Promise<Outline | 'array' | undefined> {
  if (!symbol || !builtinNames.has(symbol.name)) return undefined;
  const owners = symbol.declarations.map(async (handle) =>
    (await isInDefaultLibrary(project, handle)) ? 'typescript' : packageOfFile(handle.path),
  );
  return (await Promise.all(owners)).map((owner) => builtins[owner ?? '']?.get(symbol.name)).find(Boolean);
}
