import type * as ast from 'typescript/ast';
import { jsdocOf } from './jsdoc';

/** Whether a declaration's `@tsgonest-ignore` is bare, or names the subject: a kind of check, or a warning's code. */
export function ignores(node: ast.Node, subject: string): boolean {
  return jsdocOf(node).tags.some(({ name, text }) => {
    if (name !== 'tsgonest-ignore') return false;
    // A reason may follow a dash.
    const subjects = text.replace(/(^|\s)-+(\s.*|$)/s, '');
    return subjects === '' || subjects.split(/[\s,]+/).includes(subject);
  });
}

/** Whether a type or property is left unchecked. With a warning's code after it, the tag only silences that warning. */
export function isIgnored(declaration: ast.Node): boolean {
  return jsdocOf(declaration).tags.some(({ name, text }) => name === 'tsgonest-ignore' && !/^[a-z]+-[a-z]/.test(text));
}
