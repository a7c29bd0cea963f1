import { takeCopiedItems } from './copied-items';
import { MAX_COPY_DEPTH, MAX_DEPTH } from './limits';
import type { Node } from './node';
import { readAt } from './read';
import type { Run } from './run';
import { MISFIT } from './scalars';

/** Reads an array or a tuple. */
export function readList(node: Node, value: unknown, run: Run): unknown {
  // The one form field `tags[900000000]` makes a list of that length.
  if (Array.isArray(value)) return readItems(node, run.source === 'form' ? Object.values(value) : value, run);
  if (!mayBecomeList(value, run)) return MISFIT;
  const outer = run.wrappedAt;
  const numbered = numberedItems(value);
  if (!numbered) run.wrappedAt = run.path.length + 1;
  const list = readItems(node, numbered ?? split(value, run), run);
  run.wrappedAt = outer;
  return list;
}

/** Outside JSON, a list of one looks like a lone value. */
export function mayBecomeList(value: unknown, run: Run): boolean {
  return run.source !== 'json' && value !== undefined && value !== null && run.wrappedAt !== run.path.length;
}

function split(value: unknown, { source }: Run): unknown[] {
  if (typeof value !== 'string') return [value];
  if (source === 'header') return value.split(',').map((item) => item.trim());
  return source === 'path' ? value.split('/') : [value];
}

/** The parser of Express 4 turns a long list into an object with the keys 0 to n. */
function numberedItems(value: unknown): unknown[] | undefined {
  if (typeof value !== 'object' || value === null || !Object.hasOwn(value, 0)) return undefined;
  return Object.keys(value).every((key, index) => key === String(index)) ? Object.values(value) : undefined;
}

function readItems(node: Node, items: unknown[], run: Run): unknown {
  if (run.path.length >= MAX_DEPTH) return run.failTooDeep(items);
  const { elements, item, trailing } = node;
  const least = node.required + trailing.length;
  if (items.length < least || (!item && items.length > elements.length)) {
    run.fail(`array (${describeLength(least, item ? Number.POSITIVE_INFINITY : elements.length)})`, items);
    return items;
  }
  const firstTrailing = items.length - trailing.length;
  const mayResume = least === 0 && elements.length === 0 && run.source === 'json' && run.path.length < MAX_COPY_DEPTH;
  const copy = mayResume ? takeCopiedItems(items, item?.copy) : [];
  for (let index = copy.length; index < items.length && !run.stopped; index++) {
    const type =
      index >= firstTrailing ? trailing[index - firstTrailing] : index < elements.length ? elements[index] : item;
    const isLeftOut = items[index] === undefined && index >= node.required && index < elements.length;
    copy.push(isLeftOut ? undefined : readAt(index, type as Node, items[index], run));
  }
  return copy;
}

function describeLength(least: number, most: number): string {
  if (least < most && Number.isFinite(most)) return `${least} to ${most} items`;
  return `${least === most ? 'exactly' : 'at least'} ${least} ${least === 1 ? 'item' : 'items'}`;
}
