import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { BooksModule } from './books/books.module.js';
import { UsersModule } from './users/users.module.js';

@Module({
  imports: [
    // SQLite in memory: the example needs no server, and starts empty.
    TypeOrmModule.forRoot({ type: 'sqljs', autoLoadEntities: true, synchronize: true }),
    UsersModule,
    BooksModule,
  ],
})
export class AppModule {}
