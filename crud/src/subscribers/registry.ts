import { Global, Module, type OnApplicationBootstrap } from '@nestjs/common';
import { MetadataScanner, ModulesContainer } from '@nestjs/core';
import { EApiRouteType, optionsOfController } from '../controller/options';
import { entityOfService } from '../service/service';
import { EApiFunctionType } from '../service/types';
import { Hooks, hookName, logger, phases } from './hooks';
import { isObservable, REGISTRY } from './observable';
import { type Level, type Subscription, subscriptionsOf } from './subscriber';

/** A provider or controller of the app. */
interface Member {
  type: { name: string; prototype: object };
  instance: object;
  isSingleton: boolean;
}

const levels = {
  route: { operations: Object.values(EApiRouteType), host: 'controller', marker: '@ApiControllerObservable()' },
  function: { operations: Object.values(EApiFunctionType), host: 'service', marker: '@ApiServiceObservable()' },
};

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
    const members = this.members();
    for (const member of members) {
      const subscriptions = subscriptionsOf(member.type);
      if (subscriptions.length === 0) continue;
      const reasons = subscriptions.flatMap((subscription) => whySilent(member, subscription, members) ?? []);
      for (const reason of reasons) logger.warn(`${member.type.name} can never fire: ${reason}.`);
      for (const name of strayHooks(member, subscriptions)) {
        logger.warn(`${member.type.name}.${name} can never fire: there is no such hook.`);
      }
    }
  }

  private collect(level: Level, entity: unknown): Map<string, Hooks | undefined> {
    const subscribers = this.members()
      .filter((member) => member.isSingleton)
      .flatMap(({ type, instance }) => subscriptionsOf(type).map((subscription) => ({ ...subscription, instance })))
      .filter((subscription) => subscription.level === level && subscription.entity === entity)
      .sort((first, second) => second.priority - first.priority)
      .map(({ instance }) => instance);
    return new Map(levels[level].operations.map((operation) => [operation, Hooks.of(subscribers, operation)]));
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

function whySilent(member: Member, { level, entity }: Subscription, members: Member[]): string | undefined {
  if (!member.isSingleton) return 'it is request-scoped or transient, and a subscriber must be a singleton';
  const entityOf = ({ type, instance }: Member) =>
    level === 'route'
      ? optionsOfController(type)?.entity
      : (entityOfService(type) ?? Reflect.get(instance ?? {}, 'repository')?.target);
  if (members.some((each) => isObservable(each.type) && entityOf(each) === entity)) return undefined;
  return `no ${levels[level].host} of ${entity.name} has ${levels[level].marker}`;
}

function strayHooks({ type }: Member, subscriptions: Subscription[]): string[] {
  const operations = subscriptions.flatMap(({ level }): string[] => levels[level].operations);
  const known = new Set(phases.flatMap((phase) => operations.map((operation) => hookName(phase, operation))));
  const methods = new MetadataScanner().getAllMethodNames(type.prototype);
  return methods.filter((name) => /^on(Before|After)[A-Z]/.test(name) && !known.has(name));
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
