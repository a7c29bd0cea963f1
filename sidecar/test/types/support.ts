import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import * as ast from 'typescript/ast';
import { API } from 'typescript/async';
import { afterAll } from 'vitest';
import type { Constraint, Definition, Diagnostic, Property, Type } from '../../src/model';
import type { Project, ReadOptions } from '../../src/reader/context';
import { createTypeReader } from '../../src/types';

const repository = resolve(import.meta.dirname, '../../..');
const cleanUps: (() => unknown)[] = [];
afterAll(async () => {
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
});

export interface Reading {
  type: Type;
  definitions: Definition[];
  diagnostics: Diagnostic[];
  /** The type in a short notation, then each definition as `; Name = ...`. */
  text: string;
}

/** Compiles `files` with the real compiler. A case is a statement `declare const <name>: <type>` in one of them. */
export async function compile(files: Record<string, string>, transforms: Partial<ReadOptions['transforms']> = {}) {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'tsgonest-types-')));
  const root = join(parent, 'app');
  symlinkSync(join(repository, 'node_modules'), join(parent, 'node_modules'));
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  }
  const api = new API({ cwd: root });
  cleanUps.push(
    () => rmSync(parent, { recursive: true }),
    () => api.close(),
  );
  const sources = Object.keys(files)
    .filter((file) => file.startsWith('src/'))
    .map((file) => join(root, file));
  const { options } = await api.parseJsonConfigFileContent(
    {
      compilerOptions: {
        module: 'preserve',
        target: 'es2023',
        strict: true,
        strictPropertyInitialization: false,
        experimentalDecorators: true,
        skipLibCheck: true,
        lib: ['es2023'],
        types: ['node', 'multer'],
      },
    },
    { configDirectory: root },
  );
  const program = await api.createProgram(sources, options);

  /** A project with nothing cached. */
  const open = (): Project => ({
    program,
    checker: program.getProject().checker,
    strictNullChecks: true,
    options: { root, controllers: {}, transforms: { validation: true, serialization: true, ...transforms } },
    isCompiled: (file) => sources.includes(file),
  });
  const shared = open();

  async function read(file: string, name = 'value', { project = shared, viaChecker = false } = {}): Promise<Reading> {
    const source = await program.getSourceFile(join(root, file));
    const variables = source?.statements
      .filter(ast.isVariableStatement)
      .flatMap((one) => [...one.declarationList.declarations]);
    const variable = variables?.find((one) => one.name.getText() === name);
    if (!variable) throw new Error(`${file} does not declare ${name}`);
    const diagnostics: Diagnostic[] = [];
    const reader = createTypeReader(project, (diagnostic) => diagnostics.push(diagnostic));
    const use = { at: variable, direction: 'input', enforced: true } as const;
    const type = await (variable.type && !viaChecker
      ? reader.readNode(variable.type, use)
      : reader.read(await project.checker.getTypeAtLocation(variable.name), use));
    const definitions = reader.finish([type]);
    return { type, definitions, diagnostics, text: notation(type, definitions) };
  }

  async function typeErrors(file: string): Promise<string[]> {
    return (await program.getSemanticDiagnostics(join(root, file))).map(({ text }) => text);
  }
  return { root, program, open, read, typeErrors };
}

function notation(root: Type, definitions: Definition[]): string {
  const nameOf = (id: string) => definitions.find((definition) => definition.id === id)?.name;
  const rule = ({ name, message, foreign, ...rest }: Constraint) => {
    const argument = 'function' in rest ? rest.function.export : 'value' in rest ? rest.value : undefined;
    return `${foreign ? '~' : ''}${name}${argument === undefined ? '' : `=${argument}`}${message ? ` "${message}"` : ''}`;
  };
  const property = ({ name, optional, type, only, wireName, undocumented, default: initial }: Property) =>
    [
      only,
      undocumented && 'hidden',
      `${name}${wireName ? ` as ${wireName}` : ''}${optional ? '?' : ''}:`,
      show(type),
      initial !== undefined && `= ${JSON.stringify(initial)}`,
    ]
      .filter(Boolean)
      .join(' ');

  function show(type: Type): string {
    const notes = [...(type.constraints ?? []).map(rule), ...(type.message ? [`"${type.message}"`] : [])];
    return notes.length > 0 ? `${shape(type)}<${notes.join(', ')}>` : shape(type);
  }
  function shape(type: Type): string {
    switch (type.kind) {
      case 'ref':
        return `${nameOf(type.ref)}`;
      case 'literal':
        return typeof type.value === 'string' ? `'${type.value}'` : `${type.value}`;
      case 'string':
        return type.template
          ? `\`${type.template.texts.map((text, i) => text + (type.template?.holes[i] ? `{${type.template.holes[i]}}` : '')).join('')}\``
          : 'string';
      case 'unknown':
        return type.documented ? `unenforced(${show(type.documented)})` : type.any ? 'any' : 'unknown';
      case 'array':
        return `${show(type.item)}[]`;
      case 'custom':
        return `toJSON(${show(type.item)})${type.received ? ` from ${show(type.received)}` : ''}`;
      case 'union':
        return `(${type.members.map(show).join(' | ')})`;
      case 'tuple': {
        const elements = (type.elements ?? []).map((element) => show(element.type) + (element.optional ? '?' : ''));
        return `[${[...elements, ...(type.item ? [`...${show(type.item)}`] : []), ...(type.trailing ?? []).map(show)].join(', ')}]`;
      }
      case 'object': {
        const indexes = (type.indexes ?? []).map(({ key, value }) => `[${show(key)}]: ${show(value)}`);
        return `${type.decorated ? 'decorated ' : type.class ? 'class ' : ''}{${[...(type.properties ?? []).map(property), ...indexes].join(', ')}}`;
      }
      default:
        return type.kind;
    }
  }
  return [show(root), ...definitions.map(({ name, type }) => `${name} = ${show(type)}`).sort()].join('; ');
}

export type Case<Expected = string> = [title: string, source: string, expected: Expected];

/** One file for each case, so that cases can use the same names. */
export function filesOf(cases: Case<unknown>[], prelude = '', folder = 'src'): Record<string, string> {
  return Object.fromEntries(cases.map(([, source], i) => [`${folder}/${i}.ts`, `${prelude}\n${source}\nexport {};`]));
}

export function rowsOf<Expected>(cases: Case<Expected>[], folder = 'src') {
  return cases.map(([title, , expected], i) => ({ title, expected, file: `${folder}/${i}.ts` }));
}
