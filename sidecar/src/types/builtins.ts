import type * as ts from 'typescript/async';
import type { Project } from '../reader/context';
import { packageOfFile } from '../syntax/packages';
import { isInDefaultLibrary } from '../syntax/queries';
import { functionType, noJsonForm, notData } from './faults';
import { any, type Outline, scalar, unknown } from './outline';

const binary = scalar({ kind: 'binary' });
const anyJson: Outline = { form: 'custom', item: any };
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
    ['Error', noJsonForm('Error', 'Declare an object with the fields to send')],
    ['RegExp', noJsonForm('RegExp', 'Use a string')],
    ...each('Map ReadonlyMap WeakMap Headers URLSearchParams FormData', (name) => noJsonForm(name, 'Use a Record')),
    ...each('Set ReadonlySet WeakSet Iterable IterableIterator Generator', (name) => noJsonForm(name, useArray)),
    ...each('AsyncIterable AsyncIterableIterator AsyncGenerator', (name) => noJsonForm(name, useArray)),
    ...each('Int8Array Int16Array Int32Array Uint16Array Uint32Array', (name) => noJsonForm(name, useArray)),
    ...each('Float32Array Float64Array BigInt64Array BigUint64Array', (name) => noJsonForm(name, useArray)),
    ...each('Promise PromiseLike', (name) => notData(name, 'Await it, and declare the result')),
    ...each('Uint8Array Uint8ClampedArray ArrayBuffer DataView Blob File ReadableStream Response', () => binary),
  ]),
  '@types/node': new Map([
    ...each('Buffer Blob File Stream Readable ReadableStream Response', () => binary),
    ...each('Headers URLSearchParams FormData', (name) => noJsonForm(name, 'Use a Record')),
  ]),
  'undici-types': new Map([['Response', binary]]),
  // Apps give a field the type of its schema entry, `Schema.Types.ObjectId`, though it holds the value.
  mongoose: new Map([
    ['ObjectId', { form: 'custom', item: scalar({ kind: 'string' }) }],
    ['SchemaType', anyJson],
  ]),
  '@types/multer': new Map([['File', binary]]),
  '@fastify/multipart': new Map([['MultipartFile', binary]]),
  '@nestjs/common': new Map([['StreamableFile', binary]]),
  rxjs: new Map([['Observable', notData('Observable', 'Declare the value that it gives')]]),
};

const builtinNames = new Set(Object.values(builtins).flatMap((names) => [...names.keys()]));

export async function builtinOf(project: Project, symbol?: ts.Symbol): Promise<Outline | 'array' | undefined> {
  if (!symbol || !builtinNames.has(symbol.name)) return undefined;
  return (await ownersOf(project, symbol)).map((owner) => builtins[owner]?.get(symbol.name)).find(Boolean);
}

/** A member that only that built-in type has, by who declares it. */
const telltales: [owner: string, member: string, builtin: string][] = [
  ['typescript', 'getTimezoneOffset', 'Date'],
  ['typescript', 'BYTES_PER_ELEMENT', 'Uint8Array'],
  ['typescript', 'concat', 'Array'],
  ['mongoose', 'OptionsConstructor', 'SchemaType'],
];

/** A mapped type such as `DeepReadonly<Date>` lists the members of a built-in type, whose values are what they were. */
export async function copiedBuiltinOf(project: Project, properties: readonly ts.Symbol[]) {
  for (const [owner, member, builtin] of telltales) {
    const property = properties.find(({ name }) => name === member);
    if (property && (await ownersOf(project, property)).includes(owner)) return builtins[owner]?.get(builtin);
  }
  return undefined;
}

function ownersOf(project: Project, { declarations }: ts.Symbol): Promise<string[]> {
  return Promise.all(
    declarations.map(async (handle) =>
      (await isInDefaultLibrary(project, handle)) ? 'typescript' : (packageOfFile(handle.path) ?? ''),
    ),
  );
}
