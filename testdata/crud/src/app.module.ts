import { Module, type Type } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ApiSubscriberModule } from '@tsgonest/crud';
import { AdvancedConsoleLogger } from 'typeorm';
import { accounts } from './accounts.js';
import { blog } from './blog.js';
import { boards } from './boards.js';
import { contacts } from './contacts.js';
import { orders } from './orders.js';
import { parcels } from './parcels.js';
import { people } from './people.js';
import { samples } from './samples.js';
import { shops } from './shops.js';
import { ProbeController, queries, Roles } from './support.js';
import { tasks } from './tasks.js';

class QueryLog extends AdvancedConsoleLogger {
  override logQuery(query: string): void {
    queries.push(query);
  }
}

const features: Record<'entities' | 'controllers' | 'providers', Type[]>[] = [
  accounts,
  blog,
  boards,
  contacts,
  orders,
  parcels,
  people,
  samples,
  shops,
  tasks,
];
const entities = features.flatMap((feature) => feature.entities);
const url = process.env.DATABASE_URL;

@Module({
  imports: [
    TypeOrmModule.forRoot({
      ...(url ? { type: 'postgres', url, poolSize: 4 } : { type: 'sqljs' }),
      entities,
      synchronize: true,
      retryAttempts: 0,
      logger: new QueryLog(),
    }),
    TypeOrmModule.forFeature(entities),
    ApiSubscriberModule,
  ],
  controllers: [ProbeController, ...features.flatMap((feature) => feature.controllers)],
  providers: [Roles, ...features.flatMap((feature) => feature.providers)],
})
export class AppModule {}
