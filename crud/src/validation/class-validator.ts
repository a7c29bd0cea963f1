import type { Type } from '@nestjs/common';
import type { ValidationErrorDetail } from '@tsgonest/runtime';
import type { ValidationError, ValidatorOptions } from 'class-validator';
import type { Instances } from '../instances';
import { detail } from './failure';
import { loadValidator, rulesOf, validatorStorage } from './libraries';

/** Runs the class-validator decorators of an instance. */
export async function violationsOf(instance: object, options: ValidatorOptions = {}): Promise<ValidationError[]> {
  const { validate } = await loadValidator();
  return validate(instance, { forbidUnknownValues: false, ...options });
}

export function detailsOf(errors: ValidationError[], parent = 'input'): ValidationErrorDetail[] {
  return errors.flatMap(({ property, value, constraints = {}, children = [] }) => {
    const path = /^\d+$/.test(property) ? `${parent}[${property}]` : `${parent}.${property}`;
    const own = Object.entries(constraints).map(([rule, message]) => detail(path, rule, value, message));
    return [...own, ...detailsOf(children, path)];
  });
}

/** Without `useContainer`, class-validator would make a constraint with `new` and none of its dependencies. */
export async function injectConstraints(type: Type, instances: Instances): Promise<void> {
  for (const { constraintCls } of rulesOf(type)) {
    if (!constraintCls || !Reflect.getMetadata('design:paramtypes', constraintCls)?.length) continue;
    const value = await instances.of(constraintCls as Type);
    for (const constraint of validatorStorage()?.getTargetValidatorConstraints(constraintCls) ?? []) {
      Object.defineProperty(constraint, 'instance', { value, configurable: true });
    }
  }
}
