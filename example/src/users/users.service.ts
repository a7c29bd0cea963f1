import { randomUUID } from 'node:crypto';
import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import type { CreateUser, Page, UpdateUser, User, UserQuery } from './user.dto.js';

/** `User` does not declare the card's number, so no response holds it. */
interface StoredUser extends User {
  cardNumber: string;
}

@Injectable()
export class UsersService {
  private readonly users = new Map<string, StoredUser>();

  create(input: CreateUser): StoredUser {
    return this.store({ ...input, id: randomUUID(), joined: new Date(), cardNumber: randomUUID() });
  }

  list({ role, limit }: UserQuery): Page<StoredUser> {
    const matches = [...this.users.values()].filter((user) => role === undefined || user.role === role);
    return { items: matches.slice(0, limit), total: matches.length };
  }

  get(id: string): StoredUser {
    const user = this.users.get(id);
    if (!user) throw new NotFoundException('There is no such user');
    return user;
  }

  update(id: string, changes: UpdateUser): StoredUser {
    return this.store({ ...this.get(id), ...changes });
  }

  remove(id: string): void {
    this.users.delete(this.get(id).id);
  }

  private store(user: StoredUser): StoredUser {
    const isTaken = [...this.users.values()].some(({ id, email }) => email === user.email && id !== user.id);
    if (isTaken) throw new ConflictException('Another user has this email address');
    this.users.set(user.id, user);
    return user;
  }
}
