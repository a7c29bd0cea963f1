import type { Json } from '../model';
import type { Fault } from '../types/faults';
import { type Alternative, alternativesOf, isScalar, type Outline } from '../types/outline';
import { type Annotation, invalid, unenforced } from './annotation';
import { hasKindOf, objectionTo } from './judge';

export interface Default {
  value?: Json;
  /** There is a default, but only running the app would tell it. */
  unknown?: boolean;
  faults: Fault[];
}

/** Finds the outermost default of a value, and checks it as a request would be checked. */
export function defaultOf(outline: Outline): Default {
  const alternatives = alternativesOf(outline);
  const candidates = alternatives.flatMap(({ annotations }) =>
    annotations.filter(({ name, fault }) => name === 'default' && !fault),
  );
  const annotation = candidates.findLast((candidate) => !isProse(candidate, alternatives));
  if (!annotation) return { faults: candidates.flatMap((candidate) => unquoted(candidate, alternatives)) };
  const { value, source, lenient } = annotation;
  const isRightKind = value !== undefined && alternatives.some((alternative) => hasKindOf(alternative.outline, value));
  // TypeScript has accepted an initializer, if need be through a cast or without strictNullChecks.
  if (value === undefined || (source === 'initializer' && !isRightKind)) return { unknown: true, faults: [] };

  const objection = objectionTo(value, outline);
  if (!objection) return { value, faults: [] };
  if (lenient) return { faults: [] };
  const fault = invalid(
    annotation,
    `gives ${JSON.stringify(value)}, which ${objection}`,
    'Change the default, or what it fails.',
  );
  // Existing comments say such things as `@default 0` of a string, and must not fail a build.
  return {
    faults: [
      source === 'tag' && !isRightKind
        ? { ...fault, severity: 'warning', hint: 'It is not applied. Change or remove it.' }
        : fault,
    ],
  };
}

/** `@default none` and `@default null` describe a missing value, unless the type has such a member. */
function isProse({ source, value, bare }: Annotation, alternatives: Alternative[]): boolean {
  if (source !== 'tag' || !(bare || value === null)) return false;
  return !alternatives.some(({ outline }) => isScalar(outline, 'literal', 'null') && hasKindOf(outline, value as Json));
}

const wordsForNoValue = /^(?:undefined|none|empty|unset|auto|now)$/i;

/** On a string, `@default createdAt` may be the text or may name a constant. */
function unquoted(annotation: Annotation, alternatives: Alternative[]): Fault[] {
  const { value, bare, lenient } = annotation;
  const isInDoubt = bare && !lenient && !wordsForNoValue.test(`${value}`);
  if (!isInDoubt || !alternatives.some(({ outline }) => isScalar(outline, 'string'))) return [];
  return [
    unenforced(annotation, `${value} has no quotes`, `To make that text the default, write @default "${value}".`),
  ];
}
