import { MetadataScanner } from '@nestjs/core';
import { optionsOfController } from '../controller/options';
import { entityOfService } from '../service/decorator';
import { hookName, logger, phases } from './hooks';
import { isMarkedObservable } from './observable';
import { operationsAt, type Subscription, subscriptionsOf } from './subscriber';

/** A provider or controller of the app. */
export interface Member {
  type: { name: string; prototype: object };
  instance: object;
  isSingleton: boolean;
}

const levels = {
  route: { host: 'controller', marker: '@ApiControllerObservable()' },
  function: { host: 'service', marker: '@ApiServiceObservable()' },
};

/** Logs each subscriber and hook that can never fire, with the reason. */
export function warnOfSilentHooks(members: Member[]): void {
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

function whySilent(member: Member, { level, entity }: Subscription, members: Member[]): string | undefined {
  if (!member.isSingleton) return 'it is request-scoped or transient, and a subscriber must be a singleton';
  const entityOf = ({ type, instance }: Member) =>
    level === 'route'
      ? optionsOfController(type)?.entity
      : (entityOfService(type) ?? Reflect.get(instance ?? {}, 'repository')?.target);
  if (members.some((each) => isMarkedObservable(each.type) && entityOf(each) === entity)) return undefined;
  return `no ${levels[level].host} of ${entity.name} has ${levels[level].marker}`;
}

function strayHooks({ type }: Member, subscriptions: Subscription[]): string[] {
  const operations = subscriptions.flatMap(({ level }) => operationsAt[level]);
  const known = new Set(phases.flatMap((phase) => operations.map((operation) => hookName(phase, operation))));
  const methods = new MetadataScanner().getAllMethodNames(type.prototype);
  return methods.filter((name) => /^on(Before|After)[A-Z]/.test(name) && !known.has(name));
}
