import { type Annotation, invalid } from './annotation';
import { table } from './table';

/** Gives the annotation back, with a fault if its value is not one that the constraint takes. */
export function checkArgument(annotation: Annotation): Annotation {
  const { name, value } = annotation;
  const parameter = table.get(name)?.parameter;
  if (parameter && !parameter.accepts(value)) {
    const given = value === undefined ? 'has no literal value' : `cannot take ${JSON.stringify(value)}`;
    return { ...annotation, fault: invalid(annotation, given, `It takes ${parameter.expected}.`) };
  }
  const problem = name === 'pattern' ? problemOfPattern(value as string) : undefined;
  if (!problem) return annotation;
  const hint = 'Write a JavaScript regular expression, without the slashes around it.';
  return { ...annotation, fault: invalid(annotation, problem, hint) };
}

function problemOfPattern(source: string): string | undefined {
  if (source.startsWith('/^') || /[^\\]\$\/[a-z]*$/.test(source))
    return 'can never match, since its slashes count as text';
  const pattern = compilePattern(source);
  return pattern instanceof SyntaxError ? `is not valid. ${pattern.message}` : undefined;
}

/** Compiles a pattern as generated code does: in Unicode mode where it is valid there. */
export function compilePattern(source: string): RegExp | SyntaxError {
  try {
    return new RegExp(source, 'u');
  } catch {
    try {
      return new RegExp(source);
    } catch (error) {
      return error as SyntaxError;
    }
  }
}
