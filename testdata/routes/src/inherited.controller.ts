import { Body, Controller, Get, Param, Post, type Type } from '@nestjs/common';

export interface Book {
  title: string;
}

export interface Lamp {
  watts: number;
}

abstract class Shelf<Item extends object> {
  @Post()
  async add(@Body() item: Item): Promise<Item> {
    return { ...item, secret: 'kept back' };
  }

  @Get('count/:n')
  count(@Param('n') n: number) {
    return { n };
  }

  @Get('retired')
  retired(): void {}
}

@Controller('books')
export class BooksController extends Shelf<Book> {}

@Controller('lamps')
export class LampsController extends Shelf<Lamp> {
  /** Without its decorator this is no longer a route. */
  override retired(): void {}

  /** Nest keeps the base method's `@Param`. */
  @Get('amount/:n')
  override count(n: number) {
    return { n: n + 1 };
  }
}

function Echoing<Item>(path: string, _item: Type<Item>) {
  class Echo {
    @Post(path)
    echo(@Body() item: Item) {
      return { item };
    }
  }
  return Echo;
}

function WithHealth<Base extends Type>(base: Base) {
  class Healthy extends base {
    @Get('health')
    health() {
      return { up: true };
    }
  }
  return Healthy;
}

export class Note {
  text: string;
}

@Controller('notes')
export class NotesController extends WithHealth(Echoing('echo', Note)) {}
