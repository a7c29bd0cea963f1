import { type Annotation, invalid } from './annotation';
import { forUnicodeMode, problemOfPattern } from './patterns';
import { table } from './table';

/** Gives the annotation with its value as generators take it, or with a fault if the constraint takes no such value. */
export function checkArgument(annotation: Annotation): Annotation {
  const { name, value } = annotation;
  const parameter = table.get(name)?.parameter;
  if (parameter && !parameter.accepts(value)) {
    const given = value === undefined ? 'has no literal value' : `cannot take ${JSON.stringify(value)}`;
    return { ...annotation, fault: invalid(annotation, given, `It takes ${parameter.expected}.`) };
  }
  if (name !== 'pattern') return annotation;
  const pattern = forUnicodeMode(value as string);
  const problem = problemOfPattern(pattern);
  if (!problem) return { ...annotation, value: pattern };
  const hint = 'Write a JavaScript regular expression, without the slashes around it.';
  return { ...annotation, fault: invalid(annotation, problem, hint) };
}
