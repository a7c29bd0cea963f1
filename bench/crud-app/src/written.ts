import { Controller, Get, NotFoundException, Param, ParseIntPipe, Query } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import type { Repository } from 'typeorm';
import { Book } from './entities.js';
import { serve } from './serve.js';

const relations = { author: true };

@Controller('books')
class BookController {
  constructor(@InjectRepository(Book) private readonly books: Repository<Book>) {}

  @Get()
  async list(@Query('page', ParseIntPipe) page: number, @Query('limit', ParseIntPipe) limit: number) {
    const window = { take: limit, skip: (page - 1) * limit };
    const [items, totalCount] = await this.books.findAndCount({ relations, order: { id: 'ASC' }, ...window });
    return { items, count: items.length, currentPage: page, totalCount, totalPages: Math.ceil(totalCount / limit) };
  }

  @Get(':id')
  async get(@Param('id', ParseIntPipe) id: number) {
    // findOne would cost a second query, because of the join.
    const [book] = await this.books.find({ relations, where: { id } });
    if (!book) throw new NotFoundException();
    return book;
  }
}

await serve({ controllers: [BookController] });
