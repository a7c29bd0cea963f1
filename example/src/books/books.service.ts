import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { ApiService, ApiServiceBase, ApiServiceObservable } from '@tsgonest/crud';
import { Repository } from 'typeorm';
import { Book } from './book.entity.js';

@Injectable()
@ApiService({ entity: Book })
@ApiServiceObservable()
export class BooksService extends ApiServiceBase<Book> {
  constructor(@InjectRepository(Book) public repository: Repository<Book>) {
    super();
  }
}
