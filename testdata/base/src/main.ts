import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module.js';
import { configure } from './configure.js';

async function createAdapter() {
  if (process.env.PLATFORM === 'fastify') return new (await import('@nestjs/platform-fastify')).FastifyAdapter();
  return new (await import('@nestjs/platform-express')).ExpressAdapter();
}

async function bootstrap() {
  const app = await NestFactory.create(AppModule, await createAdapter(), { logger: ['error', 'warn'] });
  await configure(app);
  await app.listen(Number(process.env.PORT), '127.0.0.1');
}

void bootstrap();
