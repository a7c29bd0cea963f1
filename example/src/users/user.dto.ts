import type { Between, Default, Email, Int, Max, Min, ToLowerCase, Trim, Uuid } from '@tsgonest/types';

export type Role = 'reader' | 'librarian';

export interface CreateUser {
  /** @example "Reader One" */
  name: string & Trim & Between<{ min: 2; max: 80 }>;
  email: string & Trim & ToLowerCase & Email;
  age?: number & Int & Min<0> & Max<150>;
  role: Role & Default<'reader'>;
}

export type UpdateUser = Partial<CreateUser>;

export interface User {
  id: string & Uuid;
  name: string;
  email: string & Email;
  age?: number;
  role: Role;
  joined: Date;
}

export interface UserQuery {
  role?: Role;
  limit: number & Int & Min<1> & Max<100> & Default<20>;
}

export interface Page<Item> {
  items: Item[];
  total: number;
}
