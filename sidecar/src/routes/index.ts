export { checksWithin } from './checks';
export { type CompleteRoutes, readControllers } from './controller';
export { readResult } from './result';
export { describeRoute, readRoute } from './route';
export { type ControllerScope, readControllerScope } from './scope';
