import { Body } from '@nestjs/common';
import { FormDataInterceptor, TSGONEST_FORM_DATA_FACTORY } from './interceptor';
import type { FormDataFactory } from './multer';

const INTERCEPTORS = '__interceptors__';

/** The fields and files of a multipart request, as one object. The factory makes this route's multer instance. */
export function FormDataBody(factory?: FormDataFactory): ParameterDecorator {
  return (target, key, index) => {
    const handler = Reflect.get(target, key as string | symbol);
    if (factory) Reflect.defineMetadata(TSGONEST_FORM_DATA_FACTORY, factory, handler);
    const present: unknown[] = Reflect.getMetadata(INTERCEPTORS, handler) ?? [];
    Reflect.defineMetadata(INTERCEPTORS, [...present, FormDataInterceptor], handler);
    Body()(target, key, index);
  };
}
