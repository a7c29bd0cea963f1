import { Module } from '@nestjs/common';
import { LegacyController } from './legacy.controller.js';
import { StreamsController } from './streams.controller.js';

@Module({ controllers: [LegacyController, StreamsController] })
export class AppModule {}
