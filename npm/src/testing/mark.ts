const name = 'tsgonest.compiled';

/** Appended to code for Jest, so that a test file can tell that no other transformer took our place. */
export const markStatement = `\n;globalThis[Symbol.for(${JSON.stringify(name)})] = true;\n`;

export const isMarked = (): boolean => Symbol.for(name) in globalThis;
