import { Controller, Get, Header, HttpCode, Param, Put } from '@nestjs/common';
import { ApiController, dtoOf, EApiRouteType } from '@tsgonest/crud';
import type { MinLength } from '@tsgonest/types';
import { Exclude, Expose, Transform } from 'class-transformer';
import { IsEmail, IsOptional, IsString } from 'class-validator';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { AdminGuard, serviceFor } from './support.js';

@Entity()
export class Account {
  @PrimaryGeneratedColumn() id: number;
  @Column() email: string;
  @Column({ default: 'Ann' }) first: string;
  @Column({ default: 'Lee' }) last: string;
  @Column({ default: 'user' }) role: string;
}

class SignUp {
  @IsOptional() id?: number;
  @IsEmail() @Transform(({ value }) => value.trim()) email: string;
  @IsOptional() @IsString() first?: string;
}

class Rename {
  @IsString() first: string = 'Nobody';
  @IsOptional() @IsString() last?: string;
}

class Card {
  id: number;
  @Expose() @Transform(({ obj }) => `${obj.first} ${obj.last}`) fullName: string;
  @Exclude() email: string;
}

class AccountService extends serviceFor(Account) {}

@Controller('accounts')
@ApiController({
  entity: Account,
  routes: {
    [EApiRouteType.CREATE]: { dto: { body: SignUp } },
    [EApiRouteType.GET]: { dto: { response: Card }, decorators: [Header('x-kind', 'card')] },
    [EApiRouteType.GET_LIST]: { dto: { response: dtoOf<Pick<Account, 'id' | 'first'>>() } },
    [EApiRouteType.UPDATE]: { dto: { body: dtoOf<{ role: string & MinLength<4> }>() }, guards: [AdminGuard] },
    [EApiRouteType.PARTIAL_UPDATE]: { dto: { body: Rename }, decorators: [HttpCode(202)] },
    [EApiRouteType.DELETE]: { isEnabled: false },
  },
})
export class AccountController {
  constructor(public service: AccountService) {}

  @Get('count')
  async count(): Promise<{ count: number }> {
    return { count: await this.service.repository.count() };
  }
}

@Controller('members')
@ApiController({ entity: Account, routes: { get: { guards: [AdminGuard] } } })
export class MemberController {
  constructor(public service: AccountService) {}

  @Get(':id')
  async get(@Param('id') id: number): Promise<{ email: string }> {
    return this.service.get({ where: { id } });
  }

  @Put(':key')
  replace(@Param('key') key: string): { replaced: string } {
    return { replaced: key };
  }
}

export const accounts = {
  entities: [Account],
  controllers: [AccountController, MemberController],
  providers: [AccountService],
};
