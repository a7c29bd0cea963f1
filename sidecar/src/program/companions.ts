// A source may import './user.dto.tsgonest.js', which exists only in the output. The compiler is shown typings for it.
import { posix } from 'node:path';
import { isImportDeclaration, isNamedImports, isStringLiteral, type SourceFile } from 'typescript/ast';
import type { CompanionImport } from '../protocol';
import { positionAt } from '../syntax/positions';
import { readText } from './files';

const companionSpecifier = /["'](\.\.?\/[^"'\n]*\.tsgonest(?:\.[cm]?js)?)["']/g;
const exportedType = /\bexport\s+(?:\w+\s+)*?(?:interface|type|class|enum)\s+([\p{ID_Continue}$]+)/gu;

export const mayImportCompanion = (text: string) => text.includes('.tsgonest');

/** The source whose companion a module name stands for. */
export function homeOf(specifier: string, importer: string): string | undefined {
  const home = specifier.replace(/\.tsgonest(?:\.([cm]?)js)?$/, '.$1ts');
  return home !== specifier && specifier.startsWith('.') ? posix.join(posix.dirname(importer), home) : undefined;
}

export const companionOf = (output: string) => output.replace(/\.[cm]?js$/, '.tsgonest$&');
export const homeOfTypings = (file: string) => file.replace(/\.tsgonest\.d(\.[cm]?ts)$/, '$1');

/** The typings of each companion that some files import, by path. */
export function companionTypings(texts: [file: string, text: string][]): Map<string, string> {
  const homes = texts
    .filter(([, text]) => mayImportCompanion(text))
    .flatMap(([file, text]) =>
      [...text.matchAll(companionSpecifier)].flatMap(([, name = '']) => homeOf(name, file) ?? []),
    );
  const typings = new Map<string, string>();
  for (const home of new Set(homes.sort())) {
    const text = readText(home);
    if (text !== undefined) typings.set(home.replace(/\.[cm]?ts$/, '.tsgonest.d$&'), typingsOf(home, text));
  }
  return typings;
}

/** Offers the functions of every exported type. The build reports an import of one that it did not generate. */
function typingsOf(home: string, text: string): string {
  const source = JSON.stringify(`./${posix.basename(home).replace(/ts$/, 'js')}`);
  const names = new Set([...text.matchAll(exportedType)].map(([, name]) => name));
  return [
    "import type { ValidationResult } from '@tsgonest/runtime';",
    `import type * as source from ${source};`,
    ...[...names].flatMap((name) => [
      `export declare function assert${name}(input: unknown): source.${name};`,
      `export declare function validate${name}(input: unknown): ValidationResult<source.${name}>;`,
      `export declare function is${name}(input: unknown): input is source.${name};`,
      `export declare function serialize${name}(value: source.${name}): string;`,
    ]),
  ].join('\n');
}

export function companionImports(file: SourceFile, pathOf: (source: string) => string): CompanionImport[] {
  return file.statements.filter(isImportDeclaration).flatMap(({ moduleSpecifier, importClause }) => {
    const home = isStringLiteral(moduleSpecifier) && homeOf(moduleSpecifier.text, file.fileName);
    const bindings = importClause?.namedBindings;
    if (!home || !bindings || !isNamedImports(bindings)) return [];
    return bindings.elements.map((element) => {
      const name = (element.propertyName ?? element.name).text;
      const position = positionAt(file, element.getStart(), name.length);
      return { typings: companionOf(pathOf(home)).replace(/\.([cm]?)js$/, '.d.$1ts'), name, position };
    });
  });
}
