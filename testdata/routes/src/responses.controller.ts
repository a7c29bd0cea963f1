import {
  Body,
  Controller,
  Delete,
  Get,
  Header,
  HttpCode,
  HttpStatus,
  type MessageEvent,
  NotFoundException,
  Param,
  Post,
  Redirect,
  Res,
  Sse,
  StreamableFile,
} from '@nestjs/common';
import { BehaviorSubject, type Observable, of } from 'rxjs';
import { Returns } from 'tsgonest';

export interface Pet {
  name: string;
}

interface Card {
  via: 'card';
  last4: string;
}

interface Cash {
  via: 'cash';
  size: 's' | 'm' | 'l';
}

type Payment = Card | Cash;

type Later<T> = Promise<T>;

interface Reply {
  header(name: string, value: string): Reply;
  send(body: unknown): void;
}

const row = { name: 'Rex', hash: 'x' };

@Controller('responses')
export class ResponsesController {
  @Get('observable')
  observable(): Observable<Pet> {
    return of(row);
  }

  @Get('alias')
  async alias(): Later<Pet> {
    return row;
  }

  @Get('inferred')
  async inferred() {
    const subject = new BehaviorSubject<Pet>(row);
    return of(subject.value);
  }

  @Get('stated')
  @Returns<Pet>({ description: 'The pet' })
  stated() {
    return row;
  }

  @Get('passthrough')
  passthrough(@Res({ passthrough: true }) reply: Reply): Pet {
    reply.header('x-seen', 'yes');
    return row;
  }

  @Get('raw')
  @Returns<Buffer>({ contentType: 'image/png' })
  raw(@Res() reply: Reply): void {
    reply.header('content-type', 'image/png').send(Buffer.from('png'));
  }

  @Get('file')
  file(): StreamableFile {
    return new StreamableFile(Buffer.from('bytes'));
  }

  @Get('csv')
  @Header('Content-Type', 'text/csv')
  @Header('Cache-Control', 'no-store')
  csv(): string {
    return 'a,b';
  }

  @Delete('gone')
  @HttpCode(HttpStatus.NO_CONTENT)
  gone(): Pet {
    return row;
  }

  @Post('moved')
  @Redirect('/elsewhere')
  moved() {
    return { url: '/there' };
  }

  /** @throws {NotFoundException} There is no such pet. */
  @Get('missing/:id')
  missing(@Param('id') _id: string): Pet {
    throw new NotFoundException('No such pet');
  }

  @Post('payment')
  payment(@Body() payment: Payment): Payment & { seen: Date } {
    return { ...payment, seen: new Date('2031-01-02') };
  }

  @Get('overlap')
  overlap(): { a: number; b: number } | { a: number } {
    return { a: 1, b: 2 };
  }

  @Get('lines')
  async *lines(): AsyncGenerator<Pet> {
    yield* [row, row];
  }

  @Get('words')
  async *words() {
    yield* ['a', 'b'];
  }

  @Get('fetched')
  fetched() {
    return new Response('bytes', { headers: { 'content-type': 'application/octet-stream' } });
  }

  @Sse('events')
  events(): Observable<MessageEvent> {
    return of({ data: { n: 1 } });
  }
}
