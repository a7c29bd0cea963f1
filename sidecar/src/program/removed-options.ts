// Options that TypeScript 7 has no equal of, and what becomes of each.
import type { Diagnostic } from '../model';
import { type ConfigFile, writtenOption } from './tsconfig-files';

interface Removed {
  /** The codes of the errors that the option turned off. */
  silences?: number[];
  /** Set when ignoring the option changes the result. */
  loss?: { severity: Diagnostic['severity']; when(value: unknown): boolean; message: string; hint: string };
}

const bundled: Removed = {
  loss: {
    severity: 'error',
    when: Boolean,
    message: 'TypeScript 7 cannot join the output into one file.',
    hint: 'Replace this option with "outDir": "dist".',
  },
};

const keptImports = (when: (value: unknown) => boolean): Removed => ({
  loss: {
    severity: 'warning',
    when,
    message: 'TypeScript 7 has dropped this option, so an import whose names are not used as values is left out.',
    hint: "Remove the option, and write import './file' where a file is imported for its side effects.",
  },
});

const removed: Record<string, Removed> = {
  charset: {},
  keyofStringsOnly: {},
  noImplicitUseStrict: {},
  noStrictGenericChecks: {},
  suppressExcessPropertyErrors: { silences: [2353, 2561] },
  suppressImplicitAnyIndexErrors: { silences: [7015, 7017, 7052, 7053] },
  importsNotUsedAsValues: keptImports((value) => value === 'preserve'),
  preserveValueImports: keptImports(Boolean),
  out: bundled,
  outFile: bundled,
  module: {
    loss: {
      severity: 'error',
      when: (value) => /^(amd|umd|system|none)$/i.test(String(value)),
      message: 'TypeScript 7 cannot write this module format.',
      hint: 'Set "module": "commonjs".',
    },
  },
};

const unknownOptionCodes = [5023, 5025];

/** Whether the compiler's complaint is about an option that this file deals with. */
export function isAboutRemovedOption({ code, text }: { code: number; text: string }): boolean {
  return unknownOptionCodes.includes(code) && Object.hasOwn(removed, /'(\w+)'/.exec(text)?.[1] ?? '');
}

export function reviewRemovedOptions(chain: ConfigFile[]): { diagnostics: Diagnostic[]; silenced: Set<number> } {
  const diagnostics: Diagnostic[] = [];
  const silenced = new Set<number>();
  for (const [name, { silences = [], loss }] of Object.entries(removed)) {
    const written = writtenOption(chain, name);
    if (!written?.value) continue;
    for (const code of silences) silenced.add(code);
    if (loss?.when(written.value)) {
      const { severity, message, hint } = loss;
      diagnostics.push({ severity, code: 'removed-option', message, hint, position: written.position });
    }
  }
  return { diagnostics, silenced };
}
