import { setTimeout as sleep } from 'node:timers/promises';
import { Controller, Get, Injectable, Param, Post, UnprocessableEntityException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import {
  ApiController,
  ApiControllerObservable,
  ApiFunctionSubscriber,
  ApiFunctionSubscriberBase,
  ApiRouteSubscriber,
  ApiRouteSubscriberBase,
  EApiFunctionType,
  EApiRouteType,
  type TApiSubscriberFunctionAfterCreateContext,
  type TApiSubscriberFunctionAfterGetContext,
  type TApiSubscriberFunctionBeforeDeleteContext,
  type TApiSubscriberFunctionBeforeUpdateContext,
  type TApiSubscriberRouteAfterCreateContext,
  type TApiSubscriberRouteBeforeCreateContext,
} from '@tsgonest/crud';
import { Column, DataSource, Entity, PrimaryGeneratedColumn, Repository } from 'typeorm';
import { AdminGuard, events, serviceFor } from './support.js';

/** Its subscribers only note that they ran. */
@Entity()
export class Trace {
  @PrimaryGeneratedColumn() id: number;
  @Column({ default: '' }) note: string;
}

class TraceService extends serviceFor(Trace) {}

/** The hook that is to throw next. */
let failing: string | undefined;

@Controller('traces')
@ApiController({ entity: Trace })
@ApiControllerObservable()
export class TraceController {
  constructor(public service: TraceService) {}

  @Get('all')
  all(): Promise<Trace[]> {
    return this.service.getMany();
  }
}

@Controller('failing')
export class FailingController {
  @Post(':hook')
  choose(@Param('hook') hook: string): void {
    failing = hook;
  }
}

function tracer(level: 'route' | 'function', name: string, priority?: number) {
  class Tracer {}
  for (const operation of Object.values(level === 'route' ? EApiRouteType : EApiFunctionType)) {
    for (const phase of ['onBefore', 'onAfter', 'onBeforeError', 'onAfterError']) {
      const hook = phase + operation[0].toUpperCase() + operation.slice(1);
      Reflect.set(Tracer.prototype, hook, async (_context: unknown, error?: Error) => {
        const event = `${name}.${hook}`;
        events.push(event);
        if (error) return 'an error hook cannot swallow the error';
        if (event !== failing) return undefined;
        failing = undefined;
        throw new UnprocessableEntityException(event);
      });
    }
  }
  (level === 'route' ? ApiRouteSubscriber : ApiFunctionSubscriber)({ entity: Trace, priority })(Tracer);
  return Tracer;
}

const tracers = [
  tracer('route', 'routeLow', -1),
  tracer('route', 'routeHigh', 10),
  tracer('function', 'first'),
  tracer('function', 'second'),
  tracer('function', 'high', 5),
];

@Entity()
export class Order {
  @PrimaryGeneratedColumn() id: number;
  @Column() item: string;
  @Column({ default: 0 }) edits: number;
  @Column({ default: '' }) source: string;
  /** Not stored. */
  label?: string;
}

@Entity()
export class Audit {
  @PrimaryGeneratedColumn() id: number;
  @Column() item: string;
  @Column() via: string;
}

class OrderService extends serviceFor(Order) {}
class AuditService extends serviceFor(Audit) {}

@Injectable()
@ApiFunctionSubscriber({ entity: Order })
class OrderBookkeeper extends ApiFunctionSubscriberBase<Order> {
  constructor(
    @InjectRepository(Audit) private readonly repository: Repository<Audit>,
    private readonly audits: AuditService,
  ) {
    super();
  }

  async onAfterCreate({ result: { item }, DATA }: TApiSubscriberFunctionAfterCreateContext<Order>): Promise<void> {
    await DATA.eventManager.insert(Audit, { item, via: 'manager' });
    await this.repository.save({ item, via: 'repository' });
    await this.audits.create({ item, via: 'service' });
    // Lets other requests arrive while this transaction is open.
    await sleep(5);
    if (item.includes('bad')) throw new UnprocessableEntityException('Refused');
  }

  async onAfterErrorCreate({ ENTITY }: TApiSubscriberFunctionAfterCreateContext<Order>): Promise<void> {
    await this.repository.save({ item: ENTITY.item, via: 'failure' });
  }

  async onBeforeUpdate({ result, ENTITY }: TApiSubscriberFunctionBeforeUpdateContext<Order>) {
    await sleep(2);
    return { ...result, edits: ENTITY.edits + 1 };
  }

  async onBeforeDelete({ ENTITY, DATA }: TApiSubscriberFunctionBeforeDeleteContext<Order>): Promise<void> {
    events.push(`deleting ${ENTITY.item}, one of ${await DATA.repository.countBy({ item: ENTITY.item })}`);
  }

  onAfterGet({ result }: TApiSubscriberFunctionAfterGetContext<Order>): void {
    result.label = `#${result.id}`;
  }
}

@Injectable()
@ApiRouteSubscriber({ entity: Order })
class OrderClerk extends ApiRouteSubscriberBase<Order> {
  onBeforeCreate({ result, DATA }: TApiSubscriberRouteBeforeCreateContext<Order>) {
    const source = `${DATA.method} ${DATA.entityMetadata.name} by ${result.authenticationRequest?.user?.id}`;
    return { ...result, body: { ...result.body, source } };
  }

  onAfterCreate({ result, DATA }: TApiSubscriberRouteAfterCreateContext<Order>) {
    return { ...result, label: `${DATA.ip} ${DATA.headers['x-role']} ${DATA.body?.item}`, undeclared: true };
  }
}

@Controller('orders')
@ApiController({ entity: Order, routes: { create: { guards: [AdminGuard] } } })
@ApiControllerObservable()
export class OrderController {
  constructor(
    public service: OrderService,
    private readonly database: DataSource,
  ) {}

  @Post('undone')
  async undone(): Promise<void> {
    await this.database.transaction(async (manager) => {
      await this.service.create({ item: 'undone' }, { manager });
      throw new UnprocessableEntityException('Undone');
    });
  }
}

@Controller('audits')
@ApiController({ entity: Audit })
export class AuditController {
  constructor(public service: AuditService) {}

  /** A write that knows nothing of this package's transactions. */
  @Post('plain')
  async plain(): Promise<void> {
    await this.service.repository.insert({ item: 'plain', via: 'plain' });
  }
}

export const orders = {
  entities: [Trace, Order, Audit],
  controllers: [TraceController, FailingController, OrderController, AuditController],
  providers: [TraceService, ...tracers, OrderService, AuditService, OrderBookkeeper, OrderClerk],
};
