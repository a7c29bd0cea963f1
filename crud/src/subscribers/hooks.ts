import { Logger } from '@nestjs/common';

export const logger = new Logger('ApiSubscriber');

export const phases = ['onBefore', 'onAfter', 'onBeforeError', 'onAfterError'] as const;
type Phase = (typeof phases)[number];

type Hook = (context: object, error?: unknown) => unknown;

export function hookName(phase: Phase, operation: string): string {
  return phase + operation.charAt(0).toUpperCase() + operation.slice(1);
}

/** The hooks that subscribers have for one operation on one entity, in the order in which they run. */
export class Hooks {
  private readonly byPhase = new Map<Phase, Hook[]>();

  /** Gives `undefined` when there are none, so that callers can skip making contexts. */
  static of(subscribers: readonly object[], operation: string): Hooks | undefined {
    const hooks = new Hooks();
    for (const phase of phases) {
      const bound = subscribers.flatMap((subscriber) => {
        const method = Reflect.get(subscriber, hookName(phase, operation));
        return typeof method === 'function' ? [method.bind(subscriber) as Hook] : [];
      });
      if (bound.length > 0) hooks.byPhase.set(phase, bound);
    }
    return hooks.byPhase.size > 0 ? hooks : undefined;
  }

  has(phase: Phase): boolean {
    return this.byPhase.has(phase);
  }

  /** Passes `result` from hook to hook. One that returns nothing keeps it. */
  async run<T>(phase: 'onBefore' | 'onAfter', shared: object, result: T): Promise<T> {
    let current = result;
    for (const hook of this.byPhase.get(phase) ?? []) {
      const context = { ...shared, result: current };
      current = ((await hook(context)) as T | undefined) ?? context.result;
    }
    return current;
  }

  /** An error hook can neither swallow nor replace the error, so its own failure is only logged. */
  async notify(phase: 'onBeforeError' | 'onAfterError', context: object, error: unknown): Promise<void> {
    for (const hook of this.byPhase.get(phase) ?? []) {
      try {
        await hook({ ...context }, error);
      } catch (failure) {
        logger.error(`An ${phase} hook failed`, failure instanceof Error ? failure.stack : String(failure));
      }
    }
  }
}
