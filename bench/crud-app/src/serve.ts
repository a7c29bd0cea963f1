import 'reflect-metadata';
import { Module, type ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AdvancedConsoleLogger, DataSource } from 'typeorm';
import { Author, Book } from './entities.js';

class QueryCounter extends AdvancedConsoleLogger {
  count = 0;

  override logQuery(): void {
    this.count++;
  }
}

/** Serves 1,000 books. It sends its parent the URL, and answers each message with the number of queries so far. */
export async function serve(metadata: ModuleMetadata): Promise<void> {
  const logger = new QueryCounter();
  const database = TypeOrmModule.forRoot({ type: 'sqljs', entities: [Author, Book], synchronize: true, logger });

  @Module({ ...metadata, imports: [database, TypeOrmModule.forFeature([Book])] })
  class AppModule {}

  const adapter = process.argv[2] === 'Fastify' ? new FastifyAdapter() : new ExpressAdapter();
  const app = await NestFactory.create(AppModule, adapter, { logger: ['error'] });
  await fill(app.get(DataSource));
  await app.listen(0, '127.0.0.1');
  process.on('disconnect', () => process.exit());
  process.on('message', () => process.send?.(logger.count));
  process.send?.(await app.getUrl());
}

async function fill({ manager }: DataSource): Promise<void> {
  const authors = Array.from({ length: 100 }, (_, index) => ({ id: index + 1, name: `Author ${index + 1}` }));
  const books = Array.from({ length: 1000 }, (_, index) => ({
    title: `The history of harbour ${index + 1}`,
    pages: 80 + ((index * 37) % 900),
    available: index % 3 > 0,
    added: new Date(Date.UTC(2020, 0, index)),
    author: authors[index % authors.length],
  }));
  await manager.insert(Author, authors);
  await manager.createQueryBuilder().insert().into(Book).values(books).updateEntity(false).execute();
}
