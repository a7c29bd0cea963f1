import { isVariableDeclaration, type Node, type SourceFile } from 'typescript/ast';
import type { Doc, Json, Position } from '../model';
import { memoize } from './cache';
import { parseComment, parseLiteral } from './jsdoc-text';
import { positionAt } from './positions';

export interface Tag {
  name: string;
  text: string;
  readonly position: Position;
}

export interface JsDoc {
  description: string;
  tags: Tag[];
}

const none: JsDoc = { description: '', tags: [] };
const commentOf = memoize(readComment);

/** Reads the comment before a declaration. The compiler's own parser would mangle patterns and drop some tags' text. */
export function jsdocOf(node: Node): JsDoc {
  return commentOf(isVariableDeclaration(node) ? node.parent.parent : node);
}

/** What the comment before a declaration says to the readers of a document. */
export function docOf(node: Node): Doc {
  const { description, tags } = jsdocOf(node);
  const doc: Doc = {};
  const text = description || tags.find((tag) => tag.name === 'description')?.text;
  if (text) doc.description = text;
  for (const tag of tags) {
    if (tag.name === 'deprecated') doc.deprecated = true;
    if (tag.name === 'example' && tag.text) doc.examples = [...(doc.examples ?? []), exampleOf(tag.text)];
  }
  return doc;
}

/** The text of each tag of that name that has any. */
export function textsOf(tags: readonly Tag[], name: string): string[] {
  return tags.filter((tag) => tag.name === name && tag.text !== '').map((tag) => tag.text);
}

function exampleOf(text: string): Json {
  const code = /^```\w*\n([\s\S]*)\n```$/.exec(text)?.[1] ?? text;
  const value = parseLiteral(code);
  return value === undefined ? code : value;
}

function readComment(host: Node): JsDoc {
  const file = host.getSourceFile();
  // Nest apps also put the comment between a member's decorators and its name.
  const starts = [host.pos, ...(host.getModifiers() ?? []).map((modifier) => modifier.end)];
  for (const start of starts) {
    const comment = lastDocComment(file.text, start);
    if (!comment) continue;
    const { description, tags } = parseComment(comment.text);
    return {
      description,
      tags: tags.map((tag) => new PlacedTag(tag.name, tag.text, file, comment.start + tag.offset)),
    };
  }
  return none;
}

/** A class, since an object literal with a getter is slow to make. */
class PlacedTag implements Tag {
  constructor(
    readonly name: string,
    readonly text: string,
    private readonly file: SourceFile,
    private readonly start: number,
  ) {}

  get position(): Position {
    return positionAt(this.file, this.start, this.name.length + 1);
  }
}

const anyComment = /\s*(\/\/.*|\/\*[\s\S]*?\*\/)/y;

/** Finds the last doc comment in the trivia that begins at `start`. */
function lastDocComment(source: string, start: number): { text: string; start: number } | undefined {
  let last: { text: string; start: number } | undefined;
  anyComment.lastIndex = start;
  for (let match = anyComment.exec(source); match; match = anyComment.exec(source)) {
    const text = match[1] as string;
    if (text.startsWith('/**') && text !== '/**/') last = { text, start: anyComment.lastIndex - text.length };
  }
  return last;
}
