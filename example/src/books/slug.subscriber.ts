import { Injectable } from '@nestjs/common';
import {
  ApiFunctionSubscriber,
  ApiFunctionSubscriberBase,
  type TApiSubscriberFunctionBeforeCreateContext,
} from '@tsgonest/crud';
import { Book } from './book.entity.js';

@Injectable()
@ApiFunctionSubscriber({ entity: Book })
export class SlugSubscriber extends ApiFunctionSubscriberBase<Book> {
  onBeforeCreate({ result }: TApiSubscriberFunctionBeforeCreateContext<Book>): void {
    result.slug ??= result.title?.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-');
  }
}
