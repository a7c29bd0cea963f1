import { Body, Controller, Delete, Get, HttpCode, Param, Patch, Post, Query } from '@nestjs/common';
import type { Uuid } from '@tsgonest/types';
import type { CreateUser, Page, UpdateUser, User, UserQuery } from './user.dto.js';
import { UsersService } from './users.service.js';

/** The body that Nest sends for an HTTP exception. */
export interface Problem {
  statusCode: number;
  message: string;
}

/** The people who borrow and lend books. */
@Controller('users')
export class UsersController {
  constructor(private readonly users: UsersService) {}

  /**
   * @summary Register a user
   * @throws {409} Problem
   */
  @Post()
  create(@Body() input: CreateUser): User {
    return this.users.create(input);
  }

  /** @summary List users */
  @Get()
  list(@Query() query: UserQuery): Page<User> {
    return this.users.list(query);
  }

  /**
   * @summary Read a user
   * @throws {404} Problem
   */
  @Get(':id')
  get(@Param('id') id: string & Uuid): User {
    return this.users.get(id);
  }

  /**
   * @summary Change a user
   * @throws {404} Problem
   * @throws {409} Problem
   */
  @Patch(':id')
  update(@Param('id') id: string & Uuid, @Body() changes: UpdateUser): User {
    return this.users.update(id, changes);
  }

  /**
   * @summary Remove a user
   * @throws {404} Problem
   */
  @Delete(':id')
  @HttpCode(204)
  remove(@Param('id') id: string & Uuid): void {
    this.users.remove(id);
  }
}
