import { MAX_DEPTH } from './limits';
import { isBinary } from './scalars';

/** Gives equal values the same number, reading each object once. */
class Identities {
  private readonly byContent = new Map<string, number>();
  private readonly byObject = new Map<object, number>();
  private count = 0;

  of(value: unknown, depth: number): number {
    if (typeof value !== 'object' || value === null) return this.ofContent(`${typeof value} ${String(value)}`);
    let identity = this.byObject.get(value);
    if (identity === undefined) {
      // Input this deep is refused for its depth.
      const isOpaque = depth > MAX_DEPTH || isBinary(value);
      identity = isOpaque ? this.count++ : this.ofContent(this.contentOf(value, depth + 1));
      this.byObject.set(value, identity);
    }
    return identity;
  }

  private contentOf(value: object, depth: number): string {
    if (value instanceof Date) return `date ${value.getTime()}`;
    if (Array.isArray(value)) return `array ${value.map((item) => this.of(item, depth))}`;
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    return `fields ${fields.map(([key, field]) => `${this.of(key, depth)}:${this.of(field, depth)}`).sort()}`;
  }

  private ofContent(content: string): number {
    let identity = this.byContent.get(content);
    if (identity === undefined) {
      identity = this.count++;
      this.byContent.set(content, identity);
    }
    return identity;
  }
}

/** Up to this length, comparing each pair of scalars is quicker than hashing them. */
const FEW = 16;

let shared: { identities?: Identities } | undefined;

/** Lets the unique lists of one input share their work, or those inside each other would repeat it at each level. */
export function sharingIdentities<Result>(check: () => Result): Result {
  const outer = shared;
  shared = {};
  try {
    return check();
  } finally {
    shared = outer;
  }
}

/** Whether two items are deeply equal. */
export function hasDuplicates(items: unknown[]): boolean {
  if (items.length < 2) return false;
  if (items.length <= FEW && items.every((item) => typeof item !== 'object')) {
    return items.some((item, index) => items.indexOf(item) < index);
  }
  const scope = shared ?? {};
  scope.identities ??= new Identities();
  const seen = new Set<number>();
  for (const item of items) seen.add(scope.identities.of(item, 0));
  return seen.size < items.length;
}
