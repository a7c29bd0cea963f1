import * as ast from 'typescript/ast';
import * as ts from 'typescript/async';
import type { Project } from '../reader/context';
import { jsdocOf, type Tag } from '../syntax/jsdoc';
import { parseLiteral } from '../syntax/jsdoc-text';
import { targetOf } from '../syntax/queries';
import { type Annotation, isRecord, splitMessage, unenforced } from './annotation';
import { checkArgument } from './arguments';
import { formatNames } from './formats';
import { predicateOf } from './predicates';
import { type Kind, type Parameter, table } from './table';

/** OpenAPI's own formats, which generated clients carry in their comments. */
const openApiFormats = new Set(['int32', 'int64', 'float', 'double', 'decimal', 'binary']);

/** Reads the constraint tags of a property, parameter or type. Tags that are not ours give nothing. */
export async function annotationsOfTags(project: Project, declaration: ast.Node): Promise<Annotation[]> {
  const { tags } = jsdocOf(declaration);
  if (tags.length === 0) return [];
  const isOwn = project.isCompiled(declaration.getSourceFile().fileName);
  const isObject = ast.isInterfaceDeclaration(declaration) || ast.isClassLikeDeclaration(declaration);
  const annotations = tags.map((tag) => {
    const kind = table.get(tag.name);
    if (!kind) return isOwn && !isObject ? miscased(tag) : undefined;
    // On a class, `@pattern Singleton` is prose.
    if (isObject && (!kind.on.object || tag.name === 'default')) return undefined;
    const annotation = readTag(tag, kind, !isOwn);
    return annotation?.name === 'validate' ? resolvePredicate(project, annotation, declaration) : annotation;
  });
  const read = tags.some(({ name }) => name === 'validate') ? await Promise.all(annotations) : annotations;
  return (read as (Annotation | undefined)[]).filter((annotation) => annotation !== undefined);
}

const namesInLowerCase = new Map(
  [...table].flatMap(([name, kind]) => (kind.everyday ? [] : [[name.toLowerCase(), name]])),
);

/** `@minlength 3` is surely meant for us. A capital, as in `@MinLength`, tells of a decorator instead. */
function miscased(tag: Tag): Annotation | undefined {
  const name = /^[a-z]/.test(tag.name) ? namesInLowerCase.get(tag.name.toLowerCase()) : undefined;
  if (!name) return undefined;
  const annotation: Annotation = { name, label: `@${tag.name}`, source: 'tag', site: tag };
  return { ...annotation, fault: unenforced(annotation, 'there is no such tag', `Write @${name}.`) };
}

/** Gives `undefined` for prose that merely starts with one of our tags. */
export function readTag(tag: Tag, kind: Kind, lenient: boolean): Annotation | undefined {
  const line = (tag.text.split('\n')[0] as string).trim();
  const argument = argumentOf(kind.parameter.form, tag.text, line);
  const { value } = argument;
  const base: Annotation = { name: tag.name, label: `@${tag.name}`, source: 'tag', site: tag, ...argument };
  // Many a comment says `@unique` of a column.
  const annotation = checkArgument({
    ...base,
    lenient: lenient || (kind.everyday && kind.parameter.form === 'nothing'),
  });
  if (kind.parameter.form === 'nothing' && value === false) return undefined;
  if (!annotation.fault) return annotation;
  const doubt = { ...annotation, fault: unenforced(annotation, `"${line}" is not a value`, annotation.fault.hint) };
  if (typeof value === 'string' && isNearMiss(tag.name, value)) return doubt;
  const isOtherFormat =
    tag.name === 'format' && (!/^[a-z][a-z\d-]*$/.test(`${value}`) || openApiFormats.has(`${value}`));
  if (kind.everyday || isOtherFormat) return undefined;
  const isProse = typeof value === 'string' && tag.name !== 'pattern' && /\s/.test(value);
  return isProse ? doubt : annotation;
}

/** A word that is none of ours, but more likely a slip than prose. */
function isNearMiss(name: string, word: string): boolean {
  if (name === 'type') return /^(?:u?int(?:eger)?|float|double)\d*$/i.test(word);
  if (name === 'format') return /[A-Z]/.test(word) && formatNames.includes(word.toLowerCase());
  return name === 'transform' && /^\w+$/.test(word);
}

function argumentOf(
  form: Parameter['form'],
  text: string,
  line: string,
): Pick<Annotation, 'value' | 'message' | 'bare'> {
  if (line === '') return {};
  const whole = parseLiteral(text);
  const literal = whole === undefined ? parseLiteral(line) : whole;
  // A bare word may name a member of a union, which only the type can tell: see `defaults.ts`.
  if (form === 'json')
    return literal === undefined && /^[\w-]+$/.test(line) ? { value: line, bare: true } : { value: literal };
  if (isRecord(literal)) return splitMessage(literal);
  if (form === 'text') return { value: typeof literal === 'string' ? literal : line };
  if (form === 'keys')
    return {
      value: Array.isArray(literal)
        ? literal
        : line
            .split(/[\s,|]+/)
            .filter(Boolean)
            .map(unquoted),
    };
  if (form === 'bounds') {
    const [min, max, ...rest] = line.split(/\s*(?:\.\.|,)\s*|\s+/).map(numberOf);
    return { value: rest.length === 0 && min !== undefined && max !== undefined ? { min, max } : line };
  }
  return { value: literal === undefined ? (numberOf(line) ?? line) : literal };
}

function unquoted(word: string): string {
  return word.replace(/^(['"])(.*)\1$/, '$2');
}

function numberOf(text: string): number | undefined {
  const value = /^[+-]?[\d.][\d_.e+-]*n?$/i.test(text) ? Number(text.replace(/_|n$/g, '')) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

async function resolvePredicate(
  project: Project,
  annotation: Annotation,
  at: ast.Node,
): Promise<Annotation | undefined> {
  const name = annotation.value;
  if (typeof name !== 'string' || !/^[A-Za-z_$][\w$]*$/.test(name)) return undefined;
  const symbol = await project.checker.resolveName(name, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, at);
  if (symbol) return predicateOf(project, annotation, await targetOf(project, symbol));
  const fault = unenforced(
    annotation,
    `nothing here is called ${name}`,
    'Declare or import that function in this file.',
  );
  return { ...annotation, fault };
}
