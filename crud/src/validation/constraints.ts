import type { Type } from '@nestjs/common';
import type { ValidationErrorDetail } from '@tsgonest/runtime';
import type { Instances } from '../instances';
import type { Row } from '../objects';
import { violationsOf } from './class-validator';
import { detail } from './failure';
import { rulesOf } from './libraries';

/** The same shape as class-validator's `ValidationArguments`. */
export interface IApiValidationArguments<Options = unknown> {
  value: Row;
  object: Row;
  /** The validator's `options`, as an array. */
  constraints: Options[];
  targetName: string;
  property: string;
}

/** Any class that implements class-validator's `ValidatorConstraintInterface` fits. */
export interface IApiConstraint {
  validate(value: unknown, args: IApiValidationArguments): boolean | Promise<boolean>;
  defaultMessage?(args: IApiValidationArguments): string;
}

export interface IApiRequestValidator {
  constraintClass: Type<IApiConstraint>;
  options?: unknown;
}

/** Runs the validators of one part of a request, and lists every failure. */
export async function failuresOf(
  validators: readonly IApiRequestValidator[],
  value: Row,
  targetName: string,
  instances: Instances,
): Promise<ValidationErrorDetail[]> {
  const failures: ValidationErrorDetail[] = [];
  for (const { constraintClass, options = [] } of validators) {
    const constraint = await instances.of(constraintClass);
    const args = { value, object: value, constraints: [options].flat(), targetName, property: '' };
    if (await constraint.validate(value, args)) continue;
    const message = constraint.defaultMessage?.(args) ?? `must pass ${constraintClass.name}`;
    failures.push(detail('input', constraintClass.name, value, message));
  }
  return failures;
}

type Names = IApiValidationArguments<string>;

function countPresent(object: Row, names: string[]): number {
  return names.filter((name) => Object.hasOwn(object, name) && object[name] !== undefined).length;
}

export class AllOrNoneOfListedPropertiesValidator implements IApiConstraint {
  validate(_value: unknown, { object, constraints }: Names): boolean {
    return [0, constraints.length].includes(countPresent(object, constraints));
  }

  defaultMessage({ constraints }: Names): string {
    return `must have all or none of ${constraints.join(', ')}`;
  }
}

export class OnlyOneOfListedPropertiesValidator implements IApiConstraint {
  validate(_value: unknown, { object, constraints }: Names): boolean {
    return countPresent(object, constraints) === 1;
  }

  defaultMessage({ constraints }: Names): string {
    return `must have exactly one of ${constraints.join(', ')}`;
  }
}

export class HasAtLeastOneAndOnlyOneOfListedPropertiesValidator extends OnlyOneOfListedPropertiesValidator {}

export class HasAtLeastOneOfListedPropertiesValidator implements IApiConstraint {
  validate(_value: unknown, { object, constraints }: Names): boolean {
    return countPresent(object, constraints) > 0;
  }

  defaultMessage({ constraints }: Names): string {
    return `must have at least one of ${constraints.join(', ')}`;
  }
}

type Pairs = IApiValidationArguments<{ baseName: string; suffixes: string[] }>;

export class HasPairedCustomSuffixesFieldsValidator implements IApiConstraint {
  validate(_value: unknown, args: Pairs): boolean {
    return brokenGroups(args).length === 0;
  }

  defaultMessage(args: Pairs): string {
    return brokenGroups(args)
      .map((names) => `must have all or none of ${names.join(', ')}`)
      .join('; ');
  }
}

function brokenGroups({ object, constraints }: Pairs): string[][] {
  return constraints
    .map(({ baseName, suffixes }) => suffixes.map((suffix) => baseName + suffix))
    .filter((names) => ![0, names.length].includes(countPresent(object, names)));
}

type Schemas = IApiValidationArguments<Type<object>>;

/** The options are classes with class-validator decorators, and at least one must accept the value. */
export class MustMatchOneOfSchemasValidator implements IApiConstraint {
  async validate(_value: unknown, { object, constraints }: Schemas): Promise<boolean> {
    for (const schema of constraints) {
      if ((await violationsOf(Object.assign(new schema(), object))).length === 0) return true;
    }
    return false;
  }

  defaultMessage({ constraints }: Schemas): string {
    return `must match one of ${constraints.map((schema) => schema.name).join(', ')}`;
  }
}

/** A schema with no rules would accept everything. */
export function assertUsable({ constraintClass, options }: IApiRequestValidator): void {
  if (constraintClass !== MustMatchOneOfSchemasValidator) return;
  const empty = ([options].flat() as Type[]).find((schema) => rulesOf(schema).length === 0);
  if (empty) throw new Error(`${constraintClass.name} needs class-validator decorators on ${empty.name}.`);
}
