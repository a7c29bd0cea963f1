import { StreamableFile } from '@nestjs/common';
import type { PlatformResponse } from './types';

/**
 * Gives a result the content type that `@Returns()` states, unless the handler chose one.
 * It is set only once there is a result, so that an error still goes out as JSON.
 */
export function withContentType(value: unknown, contentType: string, response?: PlatformResponse): unknown {
  if (!response || response.hasHeader('content-type') || value === undefined || value === null) return value;
  // Nest would send a bare Buffer as JSON on Express.
  if (value instanceof Uint8Array) return new StreamableFile(value, { type: contentType });
  const fits =
    value instanceof StreamableFile ? !value.options.type : typeof value === 'string' || contentType.includes('json');
  if (fits) response.header('content-type', contentType);
  return value;
}
