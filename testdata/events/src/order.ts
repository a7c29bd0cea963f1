export interface Order {
  id: string;
  total: bigint;
}

export const row = { id: 'o1', total: 5n, cardNumber: 'hunter2' };

/** What the streams have done so far, for tests to ask about. */
export const progress: Record<string, number> = {};

export function count(name: string): void {
  progress[name] = (progress[name] ?? 0) + 1;
}
