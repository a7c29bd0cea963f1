import type { Context } from '../reader/context';
import { isOwn } from '../routes/nest';
import type { Constant, ConstantObject } from '../syntax/constants';
import { stringsOf } from '../syntax/constants';
import type { Decorator } from '../syntax/decorators';
import { readableFields, requireConstant } from './options';

export type Write = 'create' | 'update';

/** What `@ApiPropertyDescribe` says of a property. */
export interface Description {
  written: boolean;
  /** All its options, as the rules for the value. */
  schema: ConstantObject;
  exposed: Partial<Record<Write | 'response', boolean>>;
  required: Partial<Record<Write, boolean>>;
  guarded?: boolean;
  /** Relations of the entity to load in full. */
  loads: string[];
  eager: boolean;
}

export function descriptionOf(context: Context, decorators: readonly Decorator[]): Description {
  const decorator = decorators.find((each) => isOwn(each, 'ApiPropertyDescribe'));
  const fields = (value: Constant) => readableFields(context, value, 'This option of @ApiPropertyDescribe');
  const flag = (value: Constant) => {
    requireConstant(context, value, 'This option of @ApiPropertyDescribe');
    return typeof value === 'boolean' ? value : undefined;
  };
  const schema = fields(decorator?.args[0]);
  const dto = fields(schema.dto);
  const [body, response] = [fields(dto.body), fields(dto.response)];
  requireConstant(context, response.relations, 'The list of relations');
  return {
    written: decorator !== undefined,
    schema,
    exposed: {
      create: flag(body.isExposedInCreateDto),
      update: flag(body.isExposedInUpdateDto),
      response: flag(response.isExposed),
    },
    required: {
      create: flag(body.isRequiredInCreateDto) ?? flag(schema.isRequired),
      update: flag(body.isRequiredInUpdateDto),
    },
    guarded: fields(dto.guard).responseGuards === undefined ? undefined : true,
    loads: stringsOf(response.relations),
    eager: flag(fields(schema.relationMetadata).isEager) === true,
  };
}

/** `author` and `authorId` are one value, so each takes what only the other says about who may see or set it. */
export function shareExposure(first: Description, second: Description): void {
  for (const [own, other] of [
    [first, second],
    [second, first],
  ] as const) {
    own.guarded ??= other.guarded;
    for (const place of ['create', 'update', 'response'] as const) own.exposed[place] ??= other.exposed[place];
    for (const write of ['create', 'update'] as const) own.required[write] ??= other.required[write];
  }
}
