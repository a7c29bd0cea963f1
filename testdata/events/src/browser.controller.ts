import { Controller, Sse } from '@nestjs/common';
import { type Observable, of } from 'rxjs';
import { type Order, row } from './order.js';

@Controller('browser')
export class BrowserController {
  @Sse('cast')
  cast(): Observable<MessageEvent<Order>> {
    return of({ data: row as Order, type: 'created' } as MessageEvent<Order>);
  }

  @Sse('made')
  made(): Observable<MessageEvent<Order>> {
    return of(new MessageEvent('created', { data: row }));
  }
}
