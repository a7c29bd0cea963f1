import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ApiSubscriberModule } from '@tsgonest/crud';
import { Book } from './book.entity.js';
import { BooksController } from './books.controller.js';
import { BooksService } from './books.service.js';
import { SlugSubscriber } from './slug.subscriber.js';

@Module({
  imports: [TypeOrmModule.forFeature([Book]), ApiSubscriberModule],
  controllers: [BooksController],
  providers: [BooksService, SlugSubscriber],
})
export class BooksModule {}
