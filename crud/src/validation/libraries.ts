import type { Type } from '@nestjs/common';
import type * as Transformer from 'class-transformer';
import type { MetadataStorage as TransformerStorage } from 'class-transformer/types/MetadataStorage';
import type * as Validator from 'class-validator';

export type Rule = ReturnType<Validator.MetadataStorage['getTargetValidationMetadatas']>[number];

export interface ClassTransformer {
  plainToInstance: typeof Transformer.plainToInstance;
  storage: TransformerStorage;
}

/** class-validator keeps this global, so it is there whenever the app uses one of its decorators. */
export function validatorStorage(): Validator.MetadataStorage | undefined {
  return Reflect.get(globalThis, 'classValidatorMetadataStorage');
}

/** The class-validator decorators of a class, inherited ones included. */
export function rulesOf(type: Type): Rule[] {
  return validatorStorage()?.getTargetValidationMetadatas(type, '', false, false) ?? [];
}

let validator: Promise<typeof Validator> | undefined;

export function loadValidator(): Promise<typeof Validator> {
  validator ??= load<typeof Validator>('class-validator');
  return validator;
}

/** Gives `undefined` when the app does not have the package. */
export async function loadTransformer(): Promise<ClassTransformer | undefined> {
  try {
    const [{ plainToInstance }, { defaultMetadataStorage }] = await Promise.all([
      load<typeof Transformer>('class-transformer'),
      load<{ defaultMetadataStorage: TransformerStorage }>('class-transformer/cjs/storage.js'),
    ]);
    return { plainToInstance, storage: defaultMetadataStorage };
  } catch (error) {
    if (/MODULE_NOT_FOUND$/.test(String((error as { code?: string }).code))) return undefined;
    throw error;
  }
}

/** `require` comes first because Jest has no `import()`. It fails in an ES module. */
async function load<T>(name: string): Promise<T> {
  try {
    return require(name);
  } catch (error) {
    if ((error as { code?: string }).code === 'MODULE_NOT_FOUND') throw error;
    return (await import(name)).default;
  }
}
