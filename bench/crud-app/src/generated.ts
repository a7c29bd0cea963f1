import { Controller, Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { ApiController, ApiService, ApiServiceBase, EApiRouteType } from '@tsgonest/crud';
import type { Repository } from 'typeorm';
import { Book } from './entities.js';
import { serve } from './serve.js';

@Injectable()
@ApiService({ entity: Book })
class BookService extends ApiServiceBase<Book> {
  constructor(@InjectRepository(Book) public repository: Repository<Book>) {
    super();
  }
}

@Controller('books')
@ApiController({
  entity: Book,
  routes: { [EApiRouteType.GET]: { relations: ['author'] }, [EApiRouteType.GET_LIST]: { relations: ['author'] } },
})
class BookController {
  constructor(public service: BookService) {}
}

await serve({ controllers: [BookController], providers: [BookService] });
