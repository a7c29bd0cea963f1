import type { INestApplication } from '@nestjs/common';

/** An app that needs a prefix, pipes or interceptors replaces this file. */
export function configure(_app: INestApplication): void | Promise<void> {}
