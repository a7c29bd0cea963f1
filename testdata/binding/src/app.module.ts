import { CacheModule } from '@nestjs/cache-manager';
import { Module } from '@nestjs/common';
import { Child, EchoPet, EchoTag, Parent, Scoped } from './inherited.controller.js';
import { PetsController } from './pets.controller.js';

@Module({
  imports: [CacheModule.register()],
  controllers: [PetsController, EchoPet, EchoTag, Parent, Child, Scoped],
})
export class AppModule {}
