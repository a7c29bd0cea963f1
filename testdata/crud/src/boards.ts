import { Body, Controller, Get, Injectable, Param, Patch, Post } from '@nestjs/common';
import {
  ApiController,
  ApiControllerObservable,
  ApiPropertyDescribe,
  ApiRouteSubscriber,
  derivedDtoOf,
  type TApiSubscriberRouteAfterPartialUpdateContext,
  type TApiSubscriberRouteBeforePartialUpdateContext,
} from '@tsgonest/crud';
import { Transform } from 'class-transformer';
import { IsOptional, IsUrl } from 'class-validator';
import { defer, type Observable } from 'rxjs';
import { Column, Entity, JoinTable, ManyToMany, ManyToOne, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
import { AdminGuard, events, serviceFor } from './support.js';

@Entity()
export class Board {
  @PrimaryGeneratedColumn() id: number;
  @Column() tenant: string;
  @Column() name: string;
  @Column({ default: '0000' }) @ApiPropertyDescribe({ dto: { response: { isExposed: false } } }) pin: string;
  @Column({ default: 'free' }) @ApiPropertyDescribe({ dto: { guard: { responseGuards: [AdminGuard] } } }) plan: string;
  @OneToMany(
    () => Sticker,
    (sticker) => sticker.board,
    { cascade: true },
  )
  stickers: Sticker[];
}

@Entity()
export class Sticker {
  @PrimaryGeneratedColumn() id: number;
  @Column({ default: '' }) tenant: string;
  @Column() @ApiPropertyDescribe({ pattern: '/^[a-z ]+$/i' }) @Transform(({ value }) => value.trim()) text: string;
  @Column({ default: '' }) @ApiPropertyDescribe({ dto: { body: { isExposedInCreateDto: false } } }) link: string;
  @ManyToOne(
    () => Board,
    (board) => board.stickers,
  )
  board: Board;
  @ManyToMany(() => Board) @JoinTable() mirrors: Board[];
}

type Request = { headers: Record<string, string> };

const byTenant = ({ headers }: Request) => ({ tenant: headers['x-tenant'] });

class BoardService extends serviceFor(Board) {}

class StickerService extends serviceFor(Sticker) {
  /** Passes on none of what it was given. */
  override getList() {
    return super.getList({ order: { id: 'ASC' } });
  }
}

@Controller('boards')
@ApiController({ entity: Board, scope: byTenant })
@ApiControllerObservable()
export class BoardController {
  constructor(public service: BoardService) {}

  @Get('all')
  all(): Promise<Board[]> {
    return this.service.getMany();
  }

  @Get('later')
  later(): Observable<{ data: Board[] }> {
    return defer(async () => ({ data: await this.service.getMany() }));
  }

  @Post('blank')
  blank(): Promise<Board> {
    return this.service.create({ name: 'blank' });
  }

  @Get(':id')
  async get(@Param('id') id: number): Promise<Board> {
    return { ...(await this.service.get({ where: { id } })) };
  }

  @Patch(':key')
  rename(@Param('key') key: number, @Body() body: { name: string }): Promise<Board> {
    return this.service.update({ id: key }, body);
  }
}

@Controller('named-boards')
@ApiController({ entity: Board, scope: (request: Request) => ({ ...byTenant(request), name: 'named' }) })
export class NamedBoardController extends BoardController {}

@Controller('public-boards')
@ApiController({ entity: Board })
export class PublicBoardController {
  constructor(public service: BoardService) {}
}

@Injectable()
@ApiRouteSubscriber({ entity: Board })
class Renames {
  onBeforePartialUpdate({ result }: TApiSubscriberRouteBeforePartialUpdateContext<Board>) {
    return { ...result, body: { name: result.body.name?.toUpperCase() } };
  }

  onAfterPartialUpdate({ result, DATA }: TApiSubscriberRouteAfterPartialUpdateContext<Board>) {
    events.push(`${DATA.methodName} ${JSON.stringify(DATA.parameters)} ${result.name}`);
  }
}

class CreateSticker extends derivedDtoOf(Sticker) {}

class CreateLinkedSticker extends CreateSticker {
  @IsOptional() @IsUrl() link?: string;
}

@Controller('stickers')
@ApiController({
  entity: Sticker,
  scope: byTenant,
  relationScopes: { mirrors: () => ({}) },
  routes: { create: { dto: { body: CreateLinkedSticker } } },
})
export class StickerController {
  constructor(public service: StickerService) {}
}

class PlainStickerService extends serviceFor(Sticker) {}

@Controller('board-stickers')
@ApiController({
  entity: Sticker,
  scope: ({ headers }: Request) => ({
    tenant: headers['x-tenant'],
    board: Object.assign(new Board(), { id: headers['x-board'] && Number(headers['x-board']) }),
  }),
})
export class BoardStickerController {
  constructor(public service: PlainStickerService) {}
}

export const boards = {
  entities: [Board, Sticker],
  controllers: [
    BoardController,
    NamedBoardController,
    PublicBoardController,
    StickerController,
    BoardStickerController,
  ],
  providers: [BoardService, StickerService, PlainStickerService, Renames],
};
