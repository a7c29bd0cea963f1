import { expect } from 'vitest';
import type { ValidationErrorDetail, ValidationResult } from '../../runtime/src';
import { type Files, Project } from '../support/project';

const brands = `AllOrNone, AtLeastOne, Between, Coerce, Default, Email, EndsWith, Error, ExactlyOne, Format, Gt, Includes, Int,
  Length, Lowercase, Lt, Max, MaxItems, MaxLength, Min, MinItems, MinLength, Negative, NonNegative, NonPositive, Pattern,
  Positive, Range, SafeInt, StartsWith, Step, ToLowerCase, ToUpperCase, Trim, Type, Uint, UniqueItems, Uppercase, Uuid, Validate`;
export const importBrands = `import type { ${brands} } from '@tsgonest/types';`;

type Check = (input: unknown) => ValidationResult<unknown>;

/** Exported types of one built file, src/types.ts, and every way to check a value against them. */
export class Types {
  private constructor(
    readonly project: Project,
    // biome-ignore lint/suspicious/noExplicitAny: generated modules have no types here
    private readonly modules: Record<'companion' | 'uncopied' | 'markers', any>,
  ) {}

  static async build(source: string, transforms: object = {}, files: Files = {}): Promise<Types> {
    const names = [...source.matchAll(/^export (?:type|interface|class|enum) (\w+)/gm)].map(([, name]) => name);
    const markers = names.map(
      (name) => `export const ${name} = {
        assert: (input: unknown) => assert<types.${name}>(input),
        is: (input: unknown) => is<types.${name}>(input),
        validate: (input: unknown) => validate<types.${name}>(input),
        schema: schema<types.${name}>(),
      };`,
    );
    const project = new Project({
      'tsgonest.config.json': { transforms: { include: ['src/types.ts'], serialization: false, ...transforms } },
      'src/types.ts': `${importBrands}\n${source}`,
      'src/markers.ts': `import { assert, is, schema, validate } from 'tsgonest';
        import type * as types from './types.js';\n${markers.join('\n')}`,
      ...files,
    });
    await project.build();
    // With every copy function refusing, the runtime's rules decide alone.
    const uncopied = project.read('dist/types.tsgonest.js').replace(/^function copy\$.*\{$/gm, '$& return;');
    project.write({ 'dist/uncopied.js': uncopied });
    return new Types(project, {
      companion: project.load('dist/types.tsgonest.js'),
      uncopied: project.load('dist/uncopied.js'),
      markers: project.load('dist/markers.js'),
    });
  }

  /** One run of validateX, for input that is costly or whose effects are counted. */
  validator(name: string): Check {
    return this.modules.companion[`validate${name}`];
  }

  markers(name: string) {
    return this.modules.markers[name];
  }

  /** Checks the input in every mode, fails unless they agree, and returns what they say. */
  check(name: string, input: unknown): ValidationResult<unknown> {
    const { companion, uncopied } = this.modules;
    const markers = this.markers(name);
    const result = this.validator(name)(input);
    expect(uncopied[`validate${name}`](input)).toStrictEqual(result);
    expect(markers.validate(input)).toStrictEqual(result);
    expect(outcomeOf(companion[`assert${name}`], input)).toStrictEqual(result);
    expect(outcomeOf(markers.assert, input)).toStrictEqual(result);
    expect([companion[`is${name}`](input), markers.is(input)]).toEqual([result.success, result.success]);
    const standard = markers.schema['~standard'].validate(input);
    if (result.success) expect(standard).toStrictEqual({ value: result.data });
    else expect(standard.issues.map(({ message }: Error) => message)).toEqual(result.errors.map(textOf));
    return result;
  }

  /** The checked copy of an input that must be accepted. */
  accept(name: string, input: unknown): unknown {
    const result = this.check(name, input);
    expect(result.success ? [] : result.errors).toEqual([]);
    return result.success && result.data;
  }

  /** An input's faults, each as "path: text". */
  faults(name: string, input: unknown): string[] {
    const result = this.check(name, input);
    return result.success ? [] : result.errors.map((error) => `${error.path}: ${textOf(error)}`);
  }
}

function textOf({ expected, received, message }: ValidationErrorDetail): string {
  return message ?? `expected ${expected}, received ${received}`;
}

function outcomeOf(assert: (input: unknown) => unknown, input: unknown): ValidationResult<unknown> {
  try {
    return { success: true, data: assert(input) };
  } catch (error) {
    const { name, errors } = error as Error & { errors: ValidationErrorDetail[] };
    if (name !== 'TsgonestValidationError') throw error;
    return { success: false, errors };
  }
}

/** A module that serves the given controller classes of src/controllers.ts. */
export function appModule(...controllers: string[]): string {
  return `import { Module } from '@nestjs/common';
    import { ${controllers} } from './controllers.js';
    @Module({ controllers: [${controllers}] })
    export class AppModule {}`;
}
