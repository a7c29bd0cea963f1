import { Body, Controller, HttpCode, Injectable, Module, Param, Query, UseGuards } from '@nestjs/common';
import { RouteDecorators } from '@tsgonest/runtime';
import { ApplyRoute, type Routes, route } from './routes.js';

@Injectable()
class Notes {
  make(id: number, text: string) {
    return { id, text, hash: 'secret' };
  }
}

@Controller()
class NotesController {
  constructor(private readonly notes: Notes) {}

  /** Finds notes by their text. */
  find = route('GET /notes', ({ query }) => [this.notes.make(1, query.text)]);

  add = route('POST /notes/:id', async ({ params, headers, body }) =>
    this.notes.make(params.id + 1, `${headers['x-author']}: ${body.text}`),
  );

  @RouteDecorators(HttpCode(204), UseGuards({ canActivate: (call) => call.getArgs()[0].headers.role === 'admin' }))
  remove = route('DELETE /notes/:id', () => undefined);

  @ApplyRoute('GET /drafts')
  async draft(@Query() { text }: Routes['GET /drafts']['query']) {
    return this.notes.make(2, text);
  }

  @ApplyRoute('PUT /drafts/:id')
  replace(@Param('id') id: number, @Body() body: { text: string }) {
    return this.notes.make(id, body.text);
  }
}

@Module({ controllers: [NotesController], providers: [Notes] })
export class AppModule {}
