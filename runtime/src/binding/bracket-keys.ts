/** A deeper key is left as it was sent, and so is unknown to every type. */
const MAX_DEPTH = 32;
const BRACKET_KEY = /^([^[\]]+)((?:\[[^[\]]*\])+)$/;

/** The values that were sent under one key, and the keys below it. */
class Branch {
  values: unknown[] = [];
  isList = false;
  children = new Map<string, Branch>();

  child(name: string): Branch {
    let child = this.children.get(name);
    if (!child) {
      child = new Branch();
      this.children.set(name, child);
    }
    return child;
  }

  add(value: unknown): void {
    if (!Array.isArray(value)) {
      this.values.push(value);
      return;
    }
    this.isList = true;
    for (const item of value) this.values.push(item);
  }

  toValue(): unknown {
    if (this.children.size === 0) return this.isList || this.values.length > 1 ? this.values : this.values[0];
    const nested = this.toList() ?? this.toObject(null);
    // `a=1&a[b]=2` keeps both, so that the check refuses it rather than dropping one.
    return this.values.length > 0 ? this.values.concat(nested) : nested;
  }

  /** Only the keys 0 to n make a list: `score[17]` is a record's key. */
  toList(): unknown[] | undefined {
    const items: Branch[] = [];
    for (let index = 0; index < this.children.size; index++) {
      const item = this.children.get(String(index));
      if (!item) return undefined;
      items.push(item);
    }
    return items.map((item) => item.toValue());
  }

  toObject(prototype: object | null): object {
    const entries = [...this.children].map(([name, child]) => [name, child.toValue()]);
    return Object.setPrototypeOf(Object.fromEntries(entries), prototype);
  }
}

/**
 * Turns the flat keys that Express 5 and Fastify give (`tag[]`, `price[max]`, `lines[0][sku]`)
 * into the nested value that Express 4 gives.
 */
export function nestBracketKeys(fields: unknown): unknown {
  if (typeof fields !== 'object' || fields === null) return fields;
  const entries = Object.entries(fields);
  if (!entries.some(([key]) => key.includes('['))) return fields;
  const root = new Branch();
  for (const [key, value] of entries) {
    // A class instance from a ValidationPipe has a key for each declared field.
    if (value !== undefined) place(root, segmentsOf(key), value);
  }
  return root.toObject(Object.getPrototypeOf(fields));
}

function segmentsOf(key: string): string[] {
  const [, head, brackets] = BRACKET_KEY.exec(key) ?? [];
  const inner = brackets?.slice(1, -1).split('][');
  return head && inner && inner.length <= MAX_DEPTH ? [head, ...inner] : [key];
}

function place(root: Branch, segments: string[], value: unknown): void {
  let branch = root;
  for (const [index, segment] of segments.entries()) {
    if (segment !== '' || index === 0) branch = branch.child(segment);
    else if (index === segments.length - 1) branch.isList = true;
    else branch = branch.child('0');
  }
  branch.add(value);
}
