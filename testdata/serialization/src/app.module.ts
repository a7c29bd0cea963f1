import { Module } from '@nestjs/common';
import { HiddenController } from './hidden.controller.js';
import { ValuesController } from './values.controller.js';

@Module({ controllers: [HiddenController, ValuesController] })
export class AppModule {}
