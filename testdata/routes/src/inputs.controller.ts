import { Body, Controller, Get, Headers, Param, Post, Query } from '@nestjs/common';
import type { Email } from '@tsgonest/types';

export class EmptyDto {}

interface Tracing {
  'X-Request-Id': string;
  'x-attempt'?: number;
}

@Controller('inputs')
export class InputsController {
  @Get('flag')
  flag(@Query('paid') paid: boolean) {
    return { paid };
  }

  @Get('defaults')
  defaults(@Query('n') n = 25, @Query('f') f?: boolean) {
    return { n, f: String(f) };
  }

  @Get('number')
  number(@Query('n') n: number) {
    return { n };
  }

  @Get('list')
  list(@Query('ids') ids?: number[]) {
    return { ids };
  }

  @Get('nested')
  nested(@Query() query: { tag: string[]; price: { max: number } }) {
    return query;
  }

  @Get('mail/:ref')
  mail(@Param('ref') ref: string & Email) {
    return { ref };
  }

  @Get('pair/:x/:y')
  pair(@Param() point: { x: number; y: number }) {
    return point;
  }

  @Get('header')
  header(@Headers('X-Count') count: number) {
    return { count };
  }

  @Get('headers')
  headers(@Headers() headers: Tracing) {
    return { id: headers['X-Request-Id'], attempt: headers['x-attempt'] };
  }

  @Post('text')
  text(@Body() text: string) {
    return { length: text.length };
  }

  @Post('form')
  form(@Body() form: { age: number }) {
    return form;
  }

  @Post('empty')
  empty(@Body() dto: EmptyDto): EmptyDto {
    return dto ?? {};
  }

  /** @tsgonest-ignore */
  @Post('ignored')
  ignored(@Body() body: { age: number }): { age: number } {
    return body ?? { age: 0 };
  }

  @Post('half-ignored')
  halfIgnored(
    /** @tsgonest-ignore */ @Query('free') free: number,
    @Query('checked') checked: number,
  ): { free: string; checked: number } {
    return { free: String(free), checked };
  }
}
