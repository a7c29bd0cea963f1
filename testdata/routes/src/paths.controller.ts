import * as nest from '@nestjs/common';
import { Controller, Get, Param, Body as Payload, Post, VERSION_NEUTRAL, Version } from '@nestjs/common';
import { Action, AdminController, CurrentUser, HandWritten, Limit, PathValue, paths, Read, Section } from './kit.js';

@Controller()
export class RootController {
  @Get()
  home(): string {
    return 'Hello';
  }

  @Get('ping')
  ping() {
    return { pong: true };
  }

  @Get('status/:part')
  status(@Param('part') part: string) {
    return { part };
  }

  @Post('status/:part')
  report(@Param('part') part: string) {
    return { part };
  }
}

@Controller('verbs')
export class VerbsController {
  @nest.All('any')
  all(): void {}

  @nest.Head('head')
  head(): void {}

  @nest.Options('options')
  options(): void {}

  @nest.Search('search')
  search(): void {}

  @nest.Propfind('propfind')
  propfind(): void {}

  @nest.QueryMethod('query')
  query(@Payload() filter: { size: number }) {
    return filter;
  }

  @nest.RequestMapping({ path: 'mapped', method: nest.RequestMethod.PUT })
  mapped(): void {}
}

@Controller({ path: ['one', '/two/'], version: ['1', VERSION_NEUTRAL] })
export class VersionedController {
  @Get(['a', 'b'])
  many(): void {}

  @Get('new')
  @Version('2')
  newer(): void {}
}

@AdminController(Section.Forms)
export class WrappedController {
  @Read(paths.nested.byId('id'))
  find(@PathValue('id') id: number, @CurrentUser() user: string, @Limit() limit = 10) {
    return { id, user, limit };
  }

  @Action('later', { accepted: true })
  later(@Payload('at') at: Date) {
    return { year: at.getUTCFullYear() };
  }

  @Action('now')
  now(): void {}

  @HandWritten('by-hand')
  byHand(): void {}
}

@Controller('express')
export class ExpressController {
  @Get('docs/*rest')
  text(@Param('rest') rest: string) {
    return { rest };
  }

  @Get('parts/*rest')
  segments(@Param('rest') rest: string[]) {
    return { rest };
  }

  @Get('page{/:n}')
  page(@Param('n') n: number = 1) {
    return { n };
  }
}

@Controller('fastify')
export class FastifyController {
  @Get('docs/*')
  text(@Param('*') rest: string) {
    return { rest };
  }

  @Get('parts/*')
  segments(@Param('*') rest: string[]) {
    return { rest };
  }

  @Get('page/:n?')
  page(@Param('n') n: number = 1) {
    return { n };
  }

  @Get('code/:code(^[a-z]+)')
  code(@Param('code') code: string) {
    return { code };
  }

  @Get('digits/:n(^\\d+)')
  digits(@Param('n') n: number) {
    return { n };
  }
}
