import type { IncomingMessage } from 'node:http';
import { type CallHandler, type ExecutionContext, Inject, type NestInterceptor, Optional } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { type Observable, tap } from 'rxjs';
import { addInterceptor, interceptorsOf } from '../interceptors';
import { TsgonestValidationError } from '../validation';
import { mergeFiles } from './merge';
import { defaultMulter, type FormDataFactory, type Multer, receive, removeFiles } from './multer';

/** Provide a FormDataFactory under this token to serve every `@FormDataBody()` that is given none. */
export const TSGONEST_FORM_DATA_FACTORY = 'TSGONEST_FORM_DATA_FACTORY';

const MULTIPART = /^multipart\/form-data/i;

interface FastifyInstance {
  hasContentTypeParser(type: RegExp): boolean;
  addContentTypeParser(
    type: RegExp,
    parse: (request: unknown, payload: unknown, done: (error: null) => void) => void,
  ): void;
}

const instances = new WeakMap<FormDataFactory, Promise<Multer>>();

/** Reads a multipart request with multer and puts its files in the body. `@FormDataBody()` adds it. */
export class FormDataInterceptor implements NestInterceptor {
  constructor(
    private readonly host?: HttpAdapterHost,
    private readonly appFactory?: FormDataFactory,
  ) {}

  /** Fastify refuses a content type that has no parser. This one leaves the stream for multer. */
  onModuleInit(): void {
    if (this.host?.httpAdapter?.getType() !== 'fastify') return;
    const fastify: FastifyInstance = this.host.httpAdapter.getInstance();
    const pattern = /^multipart\/form-data/;
    if (!fastify.hasContentTypeParser(pattern)) fastify.addContentTypeParser(pattern, (_, __, done) => done(null));
  }

  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    const request = context.switchToHttp().getRequest();
    const raw: IncomingMessage = request.raw ?? request;
    // The app's own middleware or interceptor may have read the form already.
    if (raw.readableDidRead || !MULTIPART.test(raw.headers['content-type'] ?? '')) return next.handle();

    const multer = await this.multerFor(context.getHandler());
    const { fields, files } = await receive(multer, raw, context.switchToHttp().getResponse());
    request.body = await mergeFiles(fields, files);
    // The handler never saw the files of a refused request, so nothing else would remove them.
    const cleanUp = (error: unknown) => error instanceof TsgonestValidationError && removeFiles(multer, raw, files);
    return next.handle().pipe(tap({ error: cleanUp }));
  }

  private multerFor(handler: object): Promise<Multer> {
    const factory: FormDataFactory =
      Reflect.getMetadata(TSGONEST_FORM_DATA_FACTORY, handler) ?? this.appFactory ?? defaultMulter;
    let instance = instances.get(factory);
    if (!instance) {
      instance = Promise.resolve().then(factory);
      instances.set(factory, instance);
      instance.catch(() => instances.delete(factory));
    }
    return instance;
  }
}

/** Adds the interceptor to a handler that takes a form, once. */
export function receiveForms(handler: object): void {
  if (!interceptorsOf(handler).includes(FormDataInterceptor)) addInterceptor(handler, FormDataInterceptor);
}

// Constructor injection, as `@Optional() @Inject(token)` on each parameter would declare it.
for (const [index, token] of [HttpAdapterHost, TSGONEST_FORM_DATA_FACTORY].entries()) {
  Inject(token)(FormDataInterceptor, undefined, index);
  Optional()(FormDataInterceptor, undefined, index);
}
