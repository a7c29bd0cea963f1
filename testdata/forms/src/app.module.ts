import { Module } from '@nestjs/common';
import { FormsController } from './forms.controller.js';
import { SharedFactoryModule } from './shared-factory.module.js';
import { UploadsController } from './uploads.controller.js';

@Module({ imports: [SharedFactoryModule], controllers: [FormsController, UploadsController] })
export class AppModule {}
