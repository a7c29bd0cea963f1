import { Body, Controller, Get, Post } from '@nestjs/common';
import type { Article, Order, Page, Payment, Signup, Stock, StoredOrder } from './shapes.js';

const PAGE_SIZE = 20;

@Controller()
export class ShopController {
  private readonly items: StoredOrder[] = [];

  @Post('orders')
  create(@Body() order: Order): StoredOrder {
    const stored = { id: this.items.length + 1, ...order };
    if (this.items.length < PAGE_SIZE) this.items.push(stored);
    return stored;
  }

  @Get('orders')
  list(): Page {
    return { items: this.items, total: this.items.length };
  }

  // These routes are here so that their types get generated code.
  @Post('signups')
  signUp(@Body() _signup: Signup): void {}

  @Post('payments')
  pay(@Body() _payment: Payment): void {}

  @Post('stock')
  restock(@Body() _stock: Stock): void {}

  @Post('articles')
  publish(@Body() _article: Article): void {}
}
