import { Controller, Get, Module } from '@nestjs/common';
import { RouterModule } from '@nestjs/core';
import { BooksController, LampsController, NotesController } from './inherited.controller.js';
import { InputsController } from './inputs.controller.js';
import * as paths from './paths.controller.js';
import { PipesController } from './pipes.controller.js';
import { ResponsesController } from './responses.controller.js';
import { UploadsController } from './uploads.controller.js';

@Controller('audit')
class AuditController {
  @Get()
  list(): string[] {
    return [];
  }
}

@Module({ controllers: [BooksController] })
class ShopModule {}

@Module({ controllers: [LampsController] })
class LightingModule {}

@Module({ controllers: [AuditController] })
class AuditModule {}

const mounts = [
  { path: 'shop', module: ShopModule, children: [{ path: '/home/', module: LightingModule }, AuditModule] },
];

/** Each router refuses the other's syntax for wildcards and optional segments. */
const ofPlatform =
  process.env.PLATFORM === 'fastify' ? [paths.FastifyController] : [paths.ExpressController, UploadsController];

@Module({
  imports: [ShopModule, LightingModule, AuditModule, RouterModule.register(mounts)],
  controllers: [
    ...ofPlatform,
    paths.RootController,
    paths.VerbsController,
    paths.VersionedController,
    paths.WrappedController,
    InputsController,
    NotesController,
    PipesController,
    ResponsesController,
  ],
})
export class AppModule {}
