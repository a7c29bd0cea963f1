import { Controller } from '@nestjs/common';
import { ApiController } from '@tsgonest/crud';
import { Book } from './book.entity.js';
import { BooksService } from './books.service.js';

/** The catalogue. All six routes follow from the entity. */
@Controller('books')
@ApiController({ entity: Book })
export class BooksController {
  constructor(public service: BooksService) {}
}
