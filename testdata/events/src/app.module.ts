import { Module } from '@nestjs/common';
import { BrowserController } from './browser.controller.js';
import { LegacyController } from './legacy.controller.js';
import { StreamsController } from './streams.controller.js';

@Module({ controllers: [BrowserController, LegacyController, StreamsController] })
export class AppModule {}
