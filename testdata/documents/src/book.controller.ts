import {
  Body,
  ConflictException,
  Controller,
  Delete,
  Get,
  Headers,
  HttpCode,
  HttpStatus,
  NotFoundException,
  Param,
  Patch,
  Post,
  Put,
  Query,
} from '@nestjs/common';
import { type Book, type BookQuery, Genre, type Missing, NewBook, type OnLoan, type Page } from './book.dto.js';

const flatland: Book = { id: 1, title: 'Flatland', genre: Genre.Science, added: new Date(0), loans: 2n ** 60n };

/** The catalogue. */
@Controller('books')
export class BookController {
  /**
   * Newest first.
   * @summary List books
   * @security none
   */
  @Get()
  list(@Query() query: BookQuery): Page<Book> {
    return { items: [flatland].slice(0, query.limit), total: 1 };
  }

  /**
   * @security staff
   * @tag Staff
   */
  @Post()
  async add(@Body() book: NewBook): Promise<Book> {
    return { ...flatland, ...book };
  }

  /** @throws {404} Missing - No book has that id. */
  @Get(':id')
  find(@Param('id') id: number): Book {
    if (id !== 1) throw new NotFoundException({ missingId: id } satisfies Missing);
    return flatland;
  }

  /** @deprecated */
  @Put(':id')
  replace(@Param('id') id: number, @Body() book: NewBook, @Headers('If-Match') _revision: string): Book {
    return { ...flatland, ...book, id };
  }

  @Patch(':id')
  change(@Param('id') id: number, @Body() changes: Partial<NewBook>): Book {
    return { ...flatland, ...changes, id };
  }

  /**
   * @throws {404} Missing
   * @throws {409} OnLoan
   */
  @Delete(':id')
  @HttpCode(HttpStatus.NO_CONTENT)
  remove(@Param('id') id: number): void {
    if (id === 2) throw new ConflictException({ until: 'May' } satisfies OnLoan);
    if (id === 13) throw new Error('The shelf fell.');
  }

  @Post(':id/return')
  giveBack(@Param('id') id: number): { returned: number } {
    return { returned: id };
  }

  /** @hidden */
  @Post('reindex')
  reindex(): void {}
}
