import { Module } from '@nestjs/common';
import { DecoratedController } from './decorated.controller.js';
import { PlainController } from './plain.controller.js';

@Module({ controllers: [DecoratedController, PlainController] })
export class AppModule {}
