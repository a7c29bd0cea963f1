import { Body, Controller, Get, Post } from '@nestjs/common';
import type { Book, Page } from './book.dto.js';
import type { Book as Loan } from './loan.dto.js';

export interface Card {
  via: 'card';
  last4: string;
}
export interface Cash {
  via: 'cash';
}
export type Payment = Card | Cash;
export type Size = 's' | 'm' | 'l';
export type Contact = { email: string } | { phone: string };
export type LoanPage = Page<Loan>;
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export interface Shelf {
  name: string;
  shelves: Shelf[];
}

export class Display {
  size = 5;
}

export class Member {
  #visits = 0;
  private pin = '0000';
  name = '';
  greet(): string {
    return `${this.pin} ${this.#visits}`;
  }
}

export interface Assortment {
  payment: Payment;
  size: Size;
  contact: Contact;
  shelf: Shelf;
  extra: Json;
  point: [x: number, y: number, label?: string];
  counts: Record<string, number>;
  sku: string & { __kind: 'Sku' };
  code: `B-${number}`;
  note: string | null;
}

@Controller('shapes')
export class ShapeController {
  @Post('assortment')
  assortment(@Body() body: Assortment): Assortment {
    return body;
  }

  @Post('display')
  display(@Body() display: Display): Display {
    return display;
  }

  @Get('member')
  member(): Member {
    return new Member();
  }

  @Get('loans')
  loans(): LoanPage {
    return { items: [{ borrower: 'A. Square' }], total: 1 };
  }

  @Get('lost')
  lost(): Book | null {
    return null;
  }
}
