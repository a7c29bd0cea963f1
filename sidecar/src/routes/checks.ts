import type * as ast from 'typescript/ast';
import { ignores } from '../syntax/ignore';

/** What is compiled into a route. */
export interface Checks {
  validation: boolean;
  serialization: boolean;
}

/** Turns off the checks that a declaration's `@tsgonest-ignore` names, or both for the bare tag. */
export function checksWithin(outer: Checks, node: ast.Node): Checks {
  return {
    validation: outer.validation && !ignores(node, 'validation'),
    serialization: outer.serialization && !ignores(node, 'serialization'),
  };
}
