/** An event as Nest takes it. */
export interface Message {
  type?: unknown;
  id?: unknown;
  retry?: unknown;
  comment?: unknown;
  data?: unknown;
}

const ENVELOPE_KEYS = ['event', 'type', 'id', 'retry', 'comment'];

/** Any other item is the data of an event without a name. */
export function isMessage(item: unknown): item is Message {
  if (typeof item !== 'object' || item === null || Array.isArray(item)) return false;
  return 'data' in item || (!('toJSON' in item) && Object.keys(item).every((key) => ENVELOPE_KEYS.includes(key)));
}

/** Nest calls an event's name its type. */
export function withType(item: unknown): unknown {
  if (!isMessage(item) || !('event' in item)) return item;
  const { event, ...fields } = item;
  return { ...fields, type: event };
}
