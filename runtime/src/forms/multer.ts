import type { IncomingMessage } from 'node:http';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { BadRequestException, PayloadTooLargeException } from '@nestjs/common';

/** As much of a multer instance as we use. multer is the app's dependency, not ours. */
export interface Multer {
  any(): (request: never, response: never, next: (error?: unknown) => void) => unknown;
}

/** Makes a multer instance, such as `() => multer({ limits: { fileSize: 1_000_000 } })`. It is called once. */
export type FormDataFactory = () => Multer | Promise<Multer>;

export interface StoredFile {
  fieldname: string;
  originalname: string;
  mimetype: string;
  size: number;
  buffer?: Buffer;
  path?: string;
}

export type Fields = Record<string, unknown>;

/** multer has no limits of its own, and keeps files in memory. */
const DEFAULT_OPTIONS = {
  limits: { fileSize: 10 * 1024 * 1024, files: 20, fields: 1000 },
  defParamCharset: 'utf8',
};

/** busboy's errors have no code. */
const MALFORMED = /^(Multipart: Boundary not found|Malformed (part header|content type)|Unexpected end of (form|file))/;

export function defaultMulter(): Multer {
  for (const from of [process.argv[1], 'package.json']) {
    const load = createRequire(resolve(from ?? 'package.json'));
    const path = locate(load, 'multer') ?? locateBesideExpress(load);
    if (path) return load(path)(DEFAULT_OPTIONS);
  }
  throw new Error('@FormDataBody() needs multer: install it, or pass a factory, as in @FormDataBody(() => multer())');
}

/** Nest's Express adapter depends on multer, but a strict package manager hides it from the app. */
function locateBesideExpress(load: NodeJS.Require): string | undefined {
  const adapter = locate(load, '@nestjs/platform-express');
  return adapter && locate(createRequire(adapter), 'multer');
}

function locate(load: NodeJS.Require, name: string): string | undefined {
  try {
    return load.resolve(name);
  } catch {
    return undefined;
  }
}

export function receive(multer: Multer, request: IncomingMessage, response: unknown) {
  return new Promise<{ fields: Fields; files: StoredFile[] }>((done, fail) => {
    multer.any()(request as never, response as never, (error) => {
      const { body = {}, files = [] } = request as { body?: Fields; files?: StoredFile[] };
      if (error) fail(asHttpError(error, request));
      else done({ fields: body, files });
    });
  });
}

/** What the client did wrong is a 4xx. An error of the app's storage or filter stays as it is. */
function asHttpError(error: unknown, request: IncomingMessage): unknown {
  if (!(error instanceof Error)) return error;
  const { code, field } = error as { code?: string; field?: string };
  const message = field ? `${error.message}: ${field}` : error.message;
  if (code === 'LIMIT_FILE_SIZE') return new PayloadTooLargeException(message, { cause: error });
  const isRefusal = error.name === 'MulterError' && code !== 'STREAM_DESTROYED';
  const isClientsFault = isRefusal || MALFORMED.test(error.message) || request.readableAborted;
  return isClientsFault ? new BadRequestException(message, { cause: error }) : error;
}

interface Storage {
  _removeFile(request: IncomingMessage, file: StoredFile, done: () => void): void;
}

export function removeFiles(multer: Multer, request: IncomingMessage, files: StoredFile[]): void {
  for (const file of files) (multer as { storage?: Storage }).storage?._removeFile(request, file, () => {});
}
