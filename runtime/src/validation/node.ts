import type { Copy, Kind, Literal, Predicate, Rule, Shape, ShapeSource } from './shape';

export interface Field {
  name: string;
  type: Node;
  optional: boolean;
  fallback: unknown;
  /** Every object seems to have a key such as `constructor`. */
  isInherited: boolean;
}

export interface Index {
  key: Node;
  value: Node;
  covers: ((key: string) => boolean) | undefined;
}

/** A shape with its references followed. All nodes have the same fields, which keeps reading them quick. */
export class Node {
  kind: Kind = 'never';
  format: string | undefined;
  message: string | undefined;
  coerce = false;
  transform: ((text: string) => string) | undefined;
  rules: Rule[] = [];
  predicates: Predicate[] = [];
  copy: Copy | undefined;
  recursive = false;
  values = new Set<Literal>();
  elements: Node[] = [];
  required = 0;
  item: Node | undefined;
  trailing: Node[] = [];
  fields: Field[] = [];
  names = new Set<string>();
  indexes: Index[] = [];
  unknownKeys: Shape['unknownKeys'];
  isClass = false;
  members: Node[] = [];
  tag: string | undefined;

  #alternatives: Node[] | undefined;
  #cases: Map<unknown, Node> | undefined;
  #expected: string | undefined;

  /** What a value can be, with nested unions flattened. */
  get alternatives(): Node[] {
    if (!this.#alternatives) {
      const reached = new Set<Node>([this]);
      for (const node of reached) for (const member of node.members) reached.add(member);
      this.#alternatives = [...reached].filter((node) => node.kind !== 'union');
    }
    return this.#alternatives;
  }

  /** The object that each value of the tag selects. */
  get cases(): Map<unknown, Node> {
    this.#cases ??= new Map(
      this.alternatives.flatMap((member) => {
        const tags = member.fields.find(({ name }) => name === this.tag)?.type.alternatives ?? [];
        return tags.flatMap(({ values }) => [...values].map((value) => [value, member] as const));
      }),
    );
    return this.#cases;
  }

  /** The type in words, for an error. */
  get expected(): string {
    this.#expected ??= describeType(this);
    return this.#expected;
  }
}

const named = new WeakMap<() => ShapeSource, Node>();

export function nodeOf(source: ShapeSource): Node {
  if (typeof source !== 'function') return fill(new Node(), typeof source === 'string' ? { kind: source } : source);
  let node = named.get(source);
  if (!node) {
    const shape = source();
    // The node is known before its parts are, since they may refer to it.
    node = typeof shape === 'object' ? new Node() : nodeOf(shape);
    named.set(source, node);
    if (typeof shape === 'object') fill(node, shape);
  }
  return node;
}

function fill(node: Node, shape: Shape): Node {
  const { values, elements = [], item, trailing = [], fields = [], indexes = [], members = [], ...plain } = shape;
  Object.assign(node, plain);
  node.values = new Set(values);
  node.elements = elements.map(nodeOf);
  node.item = item && nodeOf(item);
  node.trailing = trailing.map(nodeOf);
  node.fields = fields.map(([name, type, optional = false, fallback]) => {
    return { name, type: nodeOf(type), optional, fallback, isInherited: name in Object.prototype };
  });
  node.names = new Set(fields.map(([name]) => name));
  node.indexes = indexes.map(([key, value, covers]) => ({ key: nodeOf(key), value: nodeOf(value), covers }));
  node.members = members.map(nodeOf);
  return node;
}

const MAX_LISTED = 20;
const WORDS: Partial<Record<Kind, string>> = {
  unknown: 'a value',
  never: 'nothing',
  date: 'string (date-time)',
  bigint: 'string (integer)',
  binary: 'file',
  upload: 'file',
};

function describeType(node: Node): string {
  if (node.kind !== 'union' && node.kind !== 'literal') {
    return node.format ? `${node.kind} (${node.format})` : (WORDS[node.kind] ?? node.kind);
  }
  return listChoices(
    node.alternatives.flatMap((member) =>
      member.kind === 'literal' ? [...member.values].map((value) => JSON.stringify(value)) : member.expected,
    ),
  );
}

export function listChoices(choices: string[]): string {
  const distinct = [...new Set(choices)];
  const listed = distinct.slice(0, MAX_LISTED).join(' | ');
  return distinct.length > MAX_LISTED ? `${listed} | … (${distinct.length - MAX_LISTED} more)` : listed;
}
