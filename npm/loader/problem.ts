import { fileURLToPath } from 'node:url';

interface Position {
  file: string;
  line: number;
  column: number;
}

/** A fault whose way out, or place, is known. Its fields survive the trip from the hooks' thread; its class does not. */
export class ConfigError extends Error {
  constructor(
    message: string,
    readonly hint: string,
    readonly position?: Position,
  ) {
    super(message);
  }
}

/** The innermost place in the user's own code that a stack trace names. */
function positionIn(stack: string): Position | undefined {
  for (const [, place = '', line, column] of stack.matchAll(/^\s+at (?:.*? \(|async )?(.+):(\d+):(\d+)\)?$/gm)) {
    const file = place.startsWith('file:') ? fileURLToPath(place) : place;
    const isOwn = !/^(node|data):|[\\/]node_modules[\\/]/.test(file) && !file.startsWith(import.meta.dirname);
    if (isOwn) return { file, line: Number(line), column: Number(column) };
  }
  return undefined;
}

export function problemOf(thrown: unknown, file: string) {
  const error: Partial<ConfigError> = thrown instanceof Error ? thrown : { message: String(thrown) };
  return {
    message: error.hint === undefined ? `The config failed to run: ${error.message}` : error.message,
    hint: error.hint,
    position: error.position ?? positionIn(error.stack ?? '') ?? { file },
  };
}
