// One JSON value a line, over stdin and stdout. internal/sidecar/protocol.go is the other side, and explains the fields.
import { createInterface } from 'node:readline';
import type { Definition, Diagnostic, Unit } from './model';
import type { ReadOptions } from './reader/context';

export const protocolVersion = 1;

export interface Request {
  tsconfig: string;
  options: ReadOptions;
  tests?: Tests;
  check: boolean;
  emit: boolean;
  watch: boolean;
  changed?: string[];
}

export interface Tests {
  format: Format;
  outDir: string;
}

export interface Layout {
  rootDir: string;
  outDir: string;
  defaultFormat: Format;
  sources: Record<string, string>;
  configs: string[];
  inputs: string[];
  folders: string[];
  allowJs: boolean;
  declarations: boolean;
}

export type Format = 'esm' | 'commonjs';

export interface Emitted {
  source: string;
  compiled?: Compiled;
  files?: Record<string, string>;
  imports?: CompanionImport[];
}

export interface CompanionImport {
  typings: string;
  name: string;
  position: Diagnostic['position'];
}

export interface Compiled {
  source: string;
  path: string;
  format: Format;
  code: string;
  sourceMap?: string;
  sites?: Sites;
}

export interface Span {
  start: number;
  end: number;
}

export interface Sites {
  imports: number;
  classes: { position: Diagnostic['position']; local: string; end: number }[];
  markers: ({ position: Diagnostic['position'] } & Span)[];
  specifiers: ({ specifier: string } & Span)[];
  inlineSourceMap?: Span;
}

export type Message =
  | { hello: number }
  | { layout: Layout }
  | { definition: Definition }
  | { unit: Unit; reaches: number[] }
  | { emitted: Emitted }
  | { done: { diagnostics: Diagnostic[]; misconfigured?: boolean } }
  | { fault: string };

export async function* requests(): AsyncGenerator<Request> {
  for await (const line of createInterface({ input: process.stdin })) yield JSON.parse(line);
}

let unsent = '';

/** Messages of one tick go out in one write. */
export function send(message: Message): void {
  sendLine(JSON.stringify(message));
}

function sendLine(line: string): void {
  if (unsent === '') process.nextTick(flush);
  unsent += `${line}\n`;
}

function flush(): void {
  process.stdout.write(unsent);
  unsent = '';
}

/** Sends the units of one build. A definition that many of them reach is sent once, and then named by its number. */
export function unitSender(): (unit: Unit) => void {
  const numbers = new Map<Definition | string, number>();
  let count = 0;
  const numberOf = (definition: Definition): number => {
    let number = numbers.get(definition);
    if (number !== undefined) return number;
    const text = JSON.stringify(definition);
    number = numbers.get(text);
    if (number === undefined) {
      number = count++;
      sendLine(`{"definition":${text}}`);
    }
    numbers.set(definition, number).set(text, number);
    return number;
  };
  return ({ definitions = [], ...unit }) => send({ unit, reaches: definitions.map(numberOf) });
}
