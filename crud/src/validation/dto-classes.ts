import { HttpException, type Type } from '@nestjs/common';
import { isPlainObject, isRow, mapEach } from '../objects';
import { detailsOf, violationsOf } from './class-validator';
import { invalid, throwIfAny } from './failure';
import { type ClassTransformer, rulesOf } from './libraries';

/** Does for a DTO class what ValidationPipe would, in an app that has none. */
export async function parseAs(type: Type, body: unknown, transformer?: ClassTransformer): Promise<unknown> {
  if (!isPlainObject(body)) return body;
  const instance = instantiate(type, body, transformer);
  if (rulesOf(type).length > 0) throwIfAny(detailsOf(await violationsOf(instance)));
  return instance;
}

function instantiate(type: Type, body: object, transformer?: ClassTransformer): object {
  try {
    return transformer ? transformer.plainToInstance(type, body) : Object.assign(new type(), body);
  } catch (error) {
    throw error instanceof HttpException ? error : invalid('input', `a body that ${type.name} can transform`, body);
  }
}

/** Fills a response class from a row. The result is plain, or ClassSerializerInterceptor would transform it again. */
export function presentAs(type: Type, row: unknown, transformer: ClassTransformer): unknown {
  return toPlain(transformer.plainToInstance(type, row), transformer);
}

function toPlain(value: unknown, transformer: ClassTransformer): unknown {
  return mapEach(value, (item) => {
    if (!isRow(item) || typeof item.toJSON === 'function') return item;
    const exposed = transformer.storage
      .getExposedMetadatas(item.constructor)
      .flatMap((each) => each.propertyName ?? []);
    const keys = new Set([...Object.keys(item), ...exposed]);
    return Object.fromEntries([...keys].map((key) => [key, toPlain(item[key], transformer)]));
  });
}
