import { Global, Module, type OnApplicationBootstrap } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { Hooks } from './hooks';
import { REGISTRY } from './observable';
import { type Member, warnOfSilentHooks } from './silent';
import { type Level, operationsAt, subscriptionsOf } from './subscriber';

/** The subscribers of one app. They are looked for on first use, which may come before this module's turn to start. */
export class SubscriberRegistry implements OnApplicationBootstrap {
  private readonly cache = new Map<unknown, Record<Level, Map<string, Hooks | undefined>>>();

  constructor(private readonly modules: ModulesContainer) {}

  hooks(level: Level, entity: unknown, operation: string): Hooks | undefined {
    let known = this.cache.get(entity);
    if (!known) {
      known = { route: this.collect('route', entity), function: this.collect('function', entity) };
      this.cache.set(entity, known);
    }
    return known[level].get(operation);
  }

  onApplicationBootstrap(): void {
    warnOfSilentHooks(this.members());
  }

  private collect(level: Level, entity: unknown): Map<string, Hooks | undefined> {
    const subscribers = this.members()
      .filter((member) => member.isSingleton)
      .flatMap(({ type, instance }) => subscriptionsOf(type).map((subscription) => ({ ...subscription, instance })))
      .filter((subscription) => subscription.level === level && subscription.entity === entity)
      .sort((first, second) => second.priority - first.priority)
      .map(({ instance }) => instance);
    return new Map(operationsAt[level].map((operation) => [operation, Hooks.of(subscribers, operation)]));
  }

  /** One for each class, in the order of registration. */
  private members(): Member[] {
    const members = new Map<unknown, Member>();
    for (const module of this.modules.values()) {
      for (const wrapper of [...module.providers.values(), ...module.controllers.values()]) {
        const type = wrapper.instance?.constructor ?? wrapper.metatype;
        if (typeof type !== 'function' || members.has(type)) continue;
        const isSingleton = wrapper.isDependencyTreeStatic() && !wrapper.isTransient;
        members.set(type, { type, instance: wrapper.instance as object, isSingleton });
      }
    }
    return [...members.values()];
  }
}

/** Import it once, in any module, to connect subscribers to observable controllers and services. */
@Global()
@Module({
  providers: [
    {
      provide: REGISTRY,
      inject: [ModulesContainer],
      useFactory: (modules: ModulesContainer) => new SubscriberRegistry(modules),
    },
  ],
  exports: [REGISTRY],
})
export class ApiSubscriberModule {}
