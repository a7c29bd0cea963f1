import { HttpCode } from '@nestjs/common';

export interface ReturnsOptions {
  contentType?: string;
  description?: string;
  /** A status of 400 or more only documents a further response. */
  status?: number;
}

export const CONTENT_TYPE = 'tsgonest:contentType';

/** States a route's response. The build reads the type; the status and content type are also what is sent. */
export function Returns<_Response>({ status, contentType }: ReturnsOptions = {}): MethodDecorator {
  return (target, key, descriptor) => {
    if (status !== undefined && status >= 400) return;
    if (status !== undefined) HttpCode(status)(target, key, descriptor);
    if (contentType !== undefined) Reflect.defineMetadata(CONTENT_TYPE, contentType, descriptor.value as object);
  };
}
