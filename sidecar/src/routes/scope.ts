import type * as ast from 'typescript/ast';
import type { Context } from '../reader/context';
import { perContext } from '../syntax/cache';
import { decoratorsOf } from '../syntax/decorators';
import { type Checks, checksWithin } from './checks';
import { type Description, readDescription } from './description';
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

export const readControllerScope = perContext(async (context, node: ast.ClassDeclaration): Promise<ControllerScope> => {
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
});
