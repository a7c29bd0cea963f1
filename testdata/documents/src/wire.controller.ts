import { setTimeout as sleep } from 'node:timers/promises';
import {
  All,
  Body,
  Controller,
  Get,
  GoneException,
  Header,
  Headers,
  Param,
  Post,
  Query,
  Redirect,
  Sse,
  StreamableFile,
  UploadedFiles,
  UseInterceptors,
} from '@nestjs/common';
import { FilesInterceptor } from '@nestjs/platform-express';
import { EventStream, FormDataBody, Returns, type SseEvents } from '@tsgonest/runtime';
import 'multer';
import { type Observable, of } from 'rxjs';

export interface Search {
  text?: string;
  ids?: number[];
  open?: boolean;
  since?: Date;
  price?: { min?: number; currencies?: string[] };
  lines?: { sku: string; due?: Date }[];
  grid?: number[][];
}

export interface Scan {
  pages: File[];
  cover?: File;
  copies: number;
  labels?: { colours: string[] };
}

export type Progress = SseEvents<{ step: { at: Date; n: number }; word: string; count: number }>;

/** Each route shows what arrived, or answers in one of the forms that HTTP has. */
@Controller('wire')
export class WireController {
  private openStreams = 0;

  @Get('search')
  search(@Query() query: Search): Search {
    return query;
  }

  @Get('names/:name/card')
  name(@Param('name') name: string): { name: string } {
    return { name };
  }

  @Get('files/*')
  file(@Param('path') path: string): { path: string } {
    return { path };
  }

  @Get('headers')
  headers(@Headers('x-a') a?: string, @Headers('x-b') b?: string, @Headers('x-n') n?: number[]) {
    return { a, b, n };
  }

  @All('any')
  any(): { ok: true } {
    return { ok: true };
  }

  @Post('note')
  note(@Body() note: string): string {
    return note;
  }

  /** @contentType application/x-www-form-urlencoded */
  @Post('form')
  form(@Body() form: Search): Search {
    return form;
  }

  @Post('scan')
  async scan(@FormDataBody() { pages, cover, ...fields }: Scan) {
    const texts = await Promise.all(pages.map(async (page) => `${page.name}: ${await page.text()}`));
    return { ...fields, texts, cover: cover?.type };
  }

  @Post('photos')
  @UseInterceptors(FilesInterceptor('photos'))
  photos(@Body('album') album: number, @UploadedFiles() photos?: Express.Multer.File[]) {
    return { album, sizes: (photos ?? []).map((photo) => photo.size) };
  }

  @Get('count')
  count(): number {
    return 7;
  }

  @Get('csv')
  @Header('Content-Type', 'text/csv')
  @Header('Cache-Control', 'no-store')
  csv(): string {
    return '1,2';
  }

  @Get('pdf')
  @Returns<Buffer>({ contentType: 'application/pdf', description: 'The catalogue' })
  pdf(): StreamableFile {
    return new StreamableFile(Buffer.from([0x25, 0xff, 0x00]), { type: 'application/pdf' });
  }

  @Get('old')
  @Redirect('/api/books')
  old(): void {}

  @EventStream('progress')
  async *progress(@Query('steps') steps: number): AsyncGenerator<Progress> {
    for (let n = 1; n <= steps; n++) yield { event: 'step', data: { at: new Date(0), n }, id: `s${n}` };
    yield { event: 'word', data: '42' };
    yield { event: 'word', data: 'two\nlines é' };
    yield { event: 'count', data: 42 };
    throw new GoneException('No more');
  }

  @EventStream('endless', { heartbeat: 5 })
  async *endless(): AsyncGenerator<Progress> {
    this.openStreams++;
    try {
      for (let data = 0; ; data++) {
        yield { event: 'count', data };
        await sleep(20);
      }
    } finally {
      this.openStreams--;
    }
  }

  @Get('streams')
  streams(): { open: number } {
    return { open: this.openStreams };
  }

  @Sse('ticks')
  ticks(): Observable<{ data: { tick: number } } | { type: string; tock: number }> {
    return of({ data: { tick: 1 } }, { type: 'bare', tock: 2 });
  }
}
