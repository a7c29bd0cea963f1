import type { Copy } from './shape';

/** The start of the list that was last refused. The reader that then lists the faults need not copy it again. */
let refused: { list: unknown[]; copy: Copy; items: unknown[] } | undefined;

/** Copies a list of a named type whose copy does not count its depth. */
export function copyItems(list: unknown, copy: Copy): unknown[] | undefined {
  if (!Array.isArray(list)) return undefined;
  const items = new Array(list.length);
  for (let index = 0; index < items.length; index++) {
    const item = copy(list[index], 0);
    if (item === undefined) {
      items.length = index;
      refused = { list, copy, items };
      return undefined;
    }
    items[index] = item;
  }
  return items;
}

/** The leading items of a list that this function has just copied, if any. */
export function takeCopiedItems(list: unknown[], copy: Copy | undefined): unknown[] {
  if (refused?.list !== list || refused.copy !== copy) return [];
  const { items } = refused;
  forgetCopiedItems();
  return items;
}

/** Ends a check, after which the input may change. */
export function forgetCopiedItems(): void {
  refused = undefined;
}
