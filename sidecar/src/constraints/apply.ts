import type { Constraint, Type } from '../model';
import { type Fault, type Site, withFaults } from '../types/faults';
import { alternativesOf, isScalar, type Outline } from '../types/outline';
import { type Annotation, invalid } from './annotation';
import { conflictIn } from './conflicts';
import { foreignTable, type Kind, type Subject, table } from './table';

const plurals: Record<Subject, string> = {
  string: 'strings',
  number: 'numbers',
  bigint: 'bigints',
  boolean: 'booleans',
  date: 'dates',
  array: 'arrays',
  object: 'objects',
  other: 'this type',
};

/** Null and undefined are no subject: constraints speak of a value that is there. */
function subjectOf(outline: Outline): Subject | undefined {
  if (outline.form === 'array' || outline.form === 'tuple') return 'array';
  if (outline.form === 'object') return 'object';
  if (outline.form !== 'scalar') return 'other';
  if (isScalar(outline, 'null', 'undefined', 'never')) return undefined;
  const name = outline.type.kind === 'literal' ? typeof outline.type.value : outline.type.kind;
  return name in plurals ? (name as Subject) : 'other';
}

function kindOf({ name }: Annotation): Kind | undefined {
  return table.get(name) ?? foreignTable.get(name);
}

/** The constraints that an annotation puts on one alternative, or `undefined` when it does not fit. */
export function constraintsOf(annotation: Annotation, outline: Outline): Constraint[] | undefined {
  const { name, value, message, predicate, source } = annotation;
  const subject = subjectOf(outline);
  if (!subject || annotation.fault || annotation.each) return undefined;
  if (name === 'format' && value === 'date-time' && subject === 'date') return [];
  // Another library's list of values adds nothing to a type that is such a list.
  if (name === 'enum' && isScalar(outline, 'literal')) return [];
  const rules = predicate
    ? [{ name: 'validate' as const, function: predicate }]
    : kindOf(annotation)?.on[subject]?.(value);
  return rules?.map((rule) => ({
    ...rule,
    ...(message !== undefined && { message }),
    ...(source === 'decorator' && { foreign: true }),
  }));
}

/** Whether an annotation changes how a type is lowered. */
export function applies(annotation: Annotation, outline: Outline): boolean {
  return alternativesOf(outline).some((alternative) => {
    if (annotation.each) return alternative.outline.form === 'array';
    const constraints = constraintsOf(annotation, alternative.outline);
    return constraints !== undefined && (constraints.length > 0 || annotation.name === 'error');
  });
}

/** The faults of annotations that could not be read, or that fit none of a type's alternatives. */
export function misfits(outline: Outline, annotations: Annotation[]): Fault[] {
  const alternatives = alternativesOf(outline).map((alternative) => alternative.outline);
  // A type that could not be read has a diagnostic of its own.
  const isJudged = !alternatives.some(({ form }) => form === 'unreadable');
  return annotations.flatMap((annotation) => {
    if (annotation.lenient) return [];
    if (annotation.fault) return [annotation.fault];
    if (!isJudged || annotation.name === 'default') return [];
    return alternatives.some((alternative) => constraintsOf(annotation, alternative))
      ? []
      : [misfit(annotation, alternatives)];
  });
}

function misfit(annotation: Annotation, alternatives: Outline[]): Fault {
  const fitting = Object.keys(kindOf(annotation)?.on ?? {}) as Subject[];
  const found = [...new Set(alternatives.flatMap((alternative) => subjectOf(alternative) ?? []))];
  const list = (subjects: Subject[]) => subjects.map((subject) => plurals[subject]).join(' and ') || plurals.other;
  const problem = `is for ${list(fitting)}, not for ${list(found)}`;
  if (found.includes('array')) {
    return invalid(annotation, problem, 'To constrain the items, put it on their type, as in (string & Email)[].');
  }
  if (annotation.source === 'brand' && alternatives.some((alternative) => isScalar(alternative, 'unknown'))) {
    return invalid(annotation, problem, 'Intersect it with the type that it constrains, as in string & Email.');
  }
  return invalid(annotation, problem, 'Remove it, or change the type.');
}

/** Puts on one alternative the annotations that fit it. */
export function constrain(type: Type, outline: Outline, annotations: Annotation[], site: Site | undefined): Type {
  if (annotations.length === 0) return type;
  const constraints = [...(type.constraints ?? [])];
  const faults: Fault[] = [];
  let message: string | undefined;
  for (const annotation of annotations) {
    const added = constraintsOf(annotation, outline);
    if (!added) continue;
    if (annotation.name === 'error') message = annotation.value as string;
    const conflict = annotation.source === 'decorator' ? undefined : conflictIn([...constraints, ...added], type);
    if (!conflict) constraints.push(...added.filter((rule) => !repeats(rule, constraints)));
    else if (!annotation.lenient)
      faults.push(invalid(annotation, `cannot hold: ${conflict}`, 'Change or remove one of them.'));
  }
  const constrained = {
    ...type,
    ...(constraints.length > 0 && { constraints }),
    ...(message !== undefined && { message }),
  };
  return withFaults(constrained, faults, site);
}

/** A change of case may well be repeated: `ToLowerCase & ToUpperCase & ToLowerCase`. */
function repeats(rule: Constraint, constraints: Constraint[]): boolean {
  if (rule.name === 'toLowerCase' || rule.name === 'toUpperCase') return false;
  return constraints.some((other) => other.name === rule.name && JSON.stringify(other) === JSON.stringify(rule));
}
