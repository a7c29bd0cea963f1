import { Controller, type MessageEvent, Query, Sse } from '@nestjs/common';
import { concat, finalize, interval, map, type Observable, of, throwError, timer } from 'rxjs';
import { count, type Order, row } from './order.js';

@Controller('legacy')
export class LegacyController {
  @Sse('messages')
  messages(): Observable<MessageEvent> {
    return of({ data: { any: ['thing'] }, type: 'open' }, { data: 'text', id: '7' });
  }

  @Sse('typed')
  async typed(@Query('n') n: number): Promise<Observable<{ data: Order & { n: number } }>> {
    return of({ data: { ...row, n } });
  }

  @Sse('bare')
  bare(): Observable<Order> {
    return of(row);
  }

  @Sse('failing')
  failing(): Observable<MessageEvent> {
    const failure = throwError(() => new Error('failure at db.internal'));
    return concat(
      timer(20).pipe(map(() => ({ data: 'first' }))),
      timer(20).pipe(map(() => ({ data: 'second' }))),
      failure,
    );
  }

  @Sse('flood')
  flood(): Observable<MessageEvent> {
    return interval(1).pipe(
      map(() => ({ data: 'x'.repeat(500_000) })),
      finalize(() => count('closed flood')),
    );
  }
}
