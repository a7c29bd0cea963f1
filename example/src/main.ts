import 'reflect-metadata';
import { readFile } from 'node:fs/promises';
import { Logger } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import swaggerUi from 'swagger-ui-express';
import { AppModule } from './app.module.js';

const app = await NestFactory.create(AppModule);
const document = JSON.parse(await readFile(new URL('openapi.json', import.meta.url), 'utf8'));
app.use('/api-docs', swaggerUi.serve, swaggerUi.setup(document));

const port = process.env.PORT ?? 3000;
await app.listen(port);
Logger.log(`Swagger UI is at http://localhost:${port}/api-docs`, 'Library');
