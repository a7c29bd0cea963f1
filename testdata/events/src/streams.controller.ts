import { setTimeout as sleep } from 'node:timers/promises';
import {
  type CallHandler,
  Controller,
  type ExecutionContext,
  Get,
  NotFoundException,
  Param,
  Query,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { EventStream, type SseEvent, type SseEvents, TsgonestSseInterceptor } from '@tsgonest/runtime';
import { map, type Observable, of } from 'rxjs';
import { count, type Order, progress, row } from './order.js';

type OrderEvents = SseEvents<{ created: Order; cancelled: { id: string; reason: string }; note: string }>;

const slowPipe = { transform: (value: unknown) => sleep(30, value) };
const numbering = {
  intercept: (_: ExecutionContext, next: CallHandler) =>
    next.handle().pipe(map((event, index) => ({ ...event, id: `n${index}` }))),
};

@Controller('streams')
export class StreamsController {
  @Get('progress')
  progress(): Record<string, number> {
    return progress;
  }

  @EventStream('orders')
  async *orders(): AsyncGenerator<OrderEvents> {
    yield { event: 'created', data: row, id: 'a', retry: 500 };
    yield { event: 'cancelled', data: { ...row, reason: 'late' } };
    yield { event: 'note', data: 'one\n\nevent: forged', id: 'b\nevent: forged' };
  }

  @EventStream('observed')
  observed(): Observable<OrderEvents> {
    return of({ event: 'created', data: row });
  }

  @EventStream('intercepted')
  @UseInterceptors(numbering, TsgonestSseInterceptor)
  async *intercepted(): AsyncGenerator<OrderEvents> {
    yield { event: 'created', data: row };
  }

  @EventStream('failing/:how')
  async *failing(@Param('how') how: 'early' | 'late' | 'http' | 'mismatch'): AsyncGenerator<OrderEvents> {
    try {
      if (how !== 'early') yield { event: 'note', data: 'first' };
      if (how === 'mismatch') yield { event: 'note', data: row as never };
      throw how === 'http' ? new NotFoundException('No such order') : new Error(`${how} failure at db.internal`);
    } finally {
      count(`closed ${how}`);
    }
  }

  @EventStream('checked')
  async *checked(
    @Query('limit', slowPipe) _limit: string,
    @Query('n') n: number,
  ): AsyncGenerator<SseEvent<'n', number>> {
    yield { event: 'n', data: n };
  }

  @EventStream('guarded')
  @UseGuards({ canActivate: () => false })
  async *guarded(): AsyncGenerator<OrderEvents> {
    yield { event: 'created', data: row };
  }

  @EventStream('idle', { heartbeat: 10 })
  async *idle(): AsyncGenerator<OrderEvents> {
    await new Promise(() => {});
    yield { event: 'created', data: row };
  }

  @EventStream('endless/:name')
  async *endless(@Param('name') name: string): AsyncGenerator<SseEvent<'chunk', string>> {
    try {
      for (;;) {
        count(name);
        yield { event: 'chunk', data: 'x'.repeat(100_000) };
      }
    } finally {
      count(`closed ${name}`);
    }
  }
}
