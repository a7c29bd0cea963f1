import { Module } from '@nestjs/common';
import { BookController } from './book.controller.js';
import { LegacyController } from './legacy.controller.js';
import { ShapeController } from './shape.controller.js';
import { TextController } from './text.controller.js';
import { WireController } from './wire.controller.js';

@Module({ controllers: [BookController, LegacyController, ShapeController, TextController, WireController] })
export class AppModule {}
