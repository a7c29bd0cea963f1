import type { Node } from 'typescript/ast';

/** The nodes under `root` that `pick` makes something of, in the order in which they end. */
export function collect<T>(root: Node, pick: (node: Node) => T | undefined, skip?: (node: Node) => boolean): T[] {
  const found: T[] = [];
  const visit = (node: Node): undefined => {
    if (skip?.(node)) return;
    node.forEachChild(visit);
    const picked = pick(node);
    if (picked !== undefined) found.push(picked);
  };
  root.forEachChild(visit);
  return found;
}

/** Tells the nodes whose text lacks `word`. Skipping them spares building most of the tree. */
export function lacks(text: string, word: RegExp): (node: Node) => boolean {
  const places = [...text.matchAll(word)].map((match) => match.index);
  return ({ pos, end }) => !places.some((place) => pos <= place && place < end);
}
