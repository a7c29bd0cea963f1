export const MAX_ERRORS = 100;
/** How many objects and arrays may lie inside each other. */
export const MAX_DEPTH = 256;
/** A generated copy does not count its own few levels, so it is not used near the limit. */
export const MAX_COPY_DEPTH = MAX_DEPTH / 2;

/** Whether a value that lies inside `depth` others nests past the limit. */
export function nestsTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return false;
  if (depth >= MAX_DEPTH) return true;
  for (const part of Object.values(value)) {
    if (typeof part === 'object' && nestsTooDeep(part, depth + 1)) return true;
  }
  return false;
}
