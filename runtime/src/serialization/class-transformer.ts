/**
 * ClassSerializerInterceptor runs after the cut, on the copy. Alone, it would call exposed getters and
 * @Transform functions on an object without the hidden and #private fields that they read, and send
 * exposed fields that the response type does not declare. class-transformer has no hook for either,
 * so three methods of its executor are wrapped. They act as before on anything but our copies.
 */
import { createRequire } from 'node:module';
import { type Fields, isObject } from './fit';
import { type Origin, Origins } from './origin';

interface Executor {
  transformationType: number;
  transform(source: unknown, value: unknown, ...rest: unknown[]): unknown;
  getKeys(target: unknown, object: Fields, isMap: boolean): string[];
  applyCustomTransformations(value: unknown, target: unknown, key: string, object: Fields, type: number): unknown;
}

interface Storage {
  getStrategy(target: unknown): string;
  getExposedMetadatas(target: unknown): unknown[];
  getExcludedMetadatas(target: unknown): unknown[];
  findTransformMetadatas(target: unknown, key: string, type: number): unknown[];
}

const CLASS_TO_PLAIN = 1;
const EXECUTOR_FILE = /class-transformer[\\/]cjs[\\/]TransformOperationExecutor\.js$/;

const knownPrototypes = new WeakSet<object>();
const adapted = new Set<Executor>();

export function rememberOrigin(copy: object, origin: Origin): void {
  // A class with decorators has loaded class-transformer, so looking once per class is enough.
  const prototype = Object.getPrototypeOf(origin.source) ?? Object.prototype;
  if (!knownPrototypes.has(prototype)) {
    knownPrototypes.add(prototype);
    adaptLoadedExecutors();
  }
  if (adapted.size > 0) Origins.set(copy, origin);
}

function adaptLoadedExecutors(): void {
  const { cache } = createRequire(process.execPath);
  for (const file of Object.keys(cache).filter((name) => EXECUTOR_FILE.test(name))) {
    const executor = cache[file]?.exports.TransformOperationExecutor?.prototype;
    const storage = cache[file.replace(/\w+\.js$/, 'storage.js')]?.exports.defaultMetadataStorage;
    if (!executor || !storage || adapted.has(executor)) continue;
    adapted.add(executor);
    visitOnlyDeclaredKeys(executor);
    showSourceToTransforms(executor);
    ignoreToJSONOfDecoratedClasses(executor, storage);
  }
}

function visitOnlyDeclaredKeys(executor: Executor): void {
  const { getKeys } = executor;
  executor.getKeys = function (target, copy, isMap) {
    const keys = getKeys.call(this, target, copy, isMap);
    const origin = Origins.get(copy);
    if (!origin) return keys;
    return keys.filter((key) => {
      if (Object.hasOwn(copy, key)) return true;
      // On the way to @SerializeOptions({ type }), a key that the source lacks is that class's own.
      if (!origin.declares(key)) return this.transformationType !== CLASS_TO_PLAIN && !(key in origin.source);
      if (!Object.prototype.propertyIsEnumerable.call(origin.source, key)) readExposed(copy, key, origin);
      return true;
    });
  };
}

/** Runs an exposed getter or method on the source. The result stays hidden from JSON.stringify. */
function readExposed(copy: Fields, key: string, { source, cut }: Origin): void {
  const member = source[key];
  const value = cut(key, typeof member === 'function' ? member.call(source) : member);
  Object.defineProperty(copy, key, { value, writable: true, configurable: true });
}

function showSourceToTransforms(executor: Executor): void {
  const { applyCustomTransformations: apply } = executor;
  executor.applyCustomTransformations = function (value, target, key, copy, type) {
    const origin = Origins.get(copy);
    if (!origin) return apply.call(this, value, target, key, copy, type);
    // A Decimal or a bigint has become a string, but its @Transform expects the real thing.
    const uncut = typeof value === 'string' || isObject(value) ? origin.source[key] : value;
    const wasConverted = typeof value === 'string' && typeof uncut !== 'string' && origin.cut(key, uncut) === value;
    const result = apply.call(this, wasConverted ? uncut : value, target, key, origin.source, type);
    return result === uncut && (wasConverted || isObject(uncut)) ? value : result;
  };
}

/** class-transformer never calls toJSON(), so a class may count on its decorators alone to hide a field. */
function ignoreToJSONOfDecoratedClasses(executor: Executor, storage: Storage): void {
  const { transform } = executor;
  executor.transform = function (source, value, ...rest) {
    const origin = Origins.get(value);
    if (!origin?.withoutToJSON || !holdsDecorated(origin, storage)) return transform.call(this, source, value, ...rest);
    const copy = origin.withoutToJSON();
    Origins.set(copy, { ...origin, withoutToJSON: undefined });
    return transform.call(this, source, copy, ...rest);
  };
}

/** A toJSON() may flatten the instances that its object holds, so their decorators count too. */
function holdsDecorated({ source, declares }: Origin, storage: Storage): boolean {
  const reached = new Set([source]);
  for (const instance of reached) {
    if (isDecorated(instance, storage)) return true;
    for (const key of Object.keys(instance)) {
      const value = instance === source && !declares(key) ? undefined : instance[key];
      if (isObject(value) && !ArrayBuffer.isView(value)) reached.add(value);
    }
  }
  return false;
}

function isDecorated(instance: Fields, storage: Storage): boolean {
  const target = Object.getPrototypeOf(instance)?.constructor;
  if (!target || target === Object || target === Array) return false;
  return (
    storage.getStrategy(target) !== 'none' ||
    storage.getExcludedMetadatas(target).length + storage.getExposedMetadatas(target).length > 0 ||
    Object.keys(instance).some((key) => storage.findTransformMetadatas(target, key, CLASS_TO_PLAIN).length > 0)
  );
}
