import type * as ast from 'typescript/ast';
import type { Context } from '../reader/context';
import { decoratorsOf } from '../syntax/decorators';
import { type Description, readDescription } from './description';
import { type Checks, checksWithin } from './ignore';
import { lineageOf, type Method, methodsOf } from './lineage';
import type { Annotations } from './nest';

/** What a controller's routes have in common. */
export interface ControllerScope extends Annotations {
  context: Context;
  node: ast.ClassDeclaration;
  name: string;
  /** Own and inherited. */
  methods: Method[];
  checks: Checks;
  description: Description;
}

const scopes = new WeakMap<Context, Map<ast.Node, Promise<ControllerScope>>>();

export function readControllerScope(context: Context, node: ast.ClassDeclaration): Promise<ControllerScope> {
  const known = scopes.get(context) ?? new Map<ast.Node, Promise<ControllerScope>>();
  const scope = known.get(node) ?? read(context, node);
  scopes.set(context, known.set(node, scope));
  return scope;
}

async function read(context: Context, node: ast.ClassDeclaration): Promise<ControllerScope> {
  const { project } = context;
  const lineage = await lineageOf(context, node);
  const [methods, ...inherited] = await Promise.all([
    methodsOf(project, lineage),
    ...lineage.map((ancestor) => decoratorsOf(project, ancestor.node, ancestor.scope)),
  ]);
  // Class metadata is inherited, and the nearest class has the last word.
  const decorators = inherited.flat();
  return {
    context,
    node,
    name: node.name?.text ?? 'Default',
    decorators,
    methods,
    checks: checksWithin(project.options.transforms, node),
    description: await readDescription(context, { node, decorators }),
  };
}
