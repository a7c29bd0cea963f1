import { Body } from '@nestjs/common';
import { receiveForms, TSGONEST_FORM_DATA_FACTORY } from './interceptor';
import type { FormDataFactory } from './multer';

/** The fields and files of a multipart request, as one object. The factory makes this route's multer instance. */
export function FormDataBody(factory?: FormDataFactory): ParameterDecorator {
  return (target, key, index) => {
    const handler = Reflect.get(target, key as string | symbol);
    if (factory) Reflect.defineMetadata(TSGONEST_FORM_DATA_FACTORY, factory, handler);
    receiveForms(handler);
    Body()(target, key, index);
  };
}
