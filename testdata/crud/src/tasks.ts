import { Controller, Injectable } from '@nestjs/common';
import { ApiController, ApiFunctionSubscriber, type TApiSubscriberFunctionBeforeGetListContext } from '@tsgonest/crud';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { serviceFor } from './support.js';

@Entity()
export class Task {
  @PrimaryGeneratedColumn() id: number;
  @Column() tenant: string;
  @Column() title: string;
  @Column({ default: false }) shared: boolean;
}

type Request = { headers: Record<string, string> };

class TaskService extends serviceFor(Task) {}

@Controller('tasks')
@ApiController({ entity: Task, scope: async (request: Request) => ({ tenant: request.headers['x-tenant'] }) })
export class TaskController {
  constructor(public service: TaskService) {}
}

@Controller('visible-tasks')
@ApiController({ entity: Task, scope: ({ headers }: Request) => [{ tenant: headers['x-tenant'] }, { shared: true }] })
export class VisibleTaskController {
  constructor(public service: TaskService) {}
}

/** Throws the condition away, as a careless hook might. */
@Injectable()
@ApiFunctionSubscriber({ entity: Task })
class ForgetfulSubscriber {
  onBeforeGetList({ result }: TApiSubscriberFunctionBeforeGetListContext<Task>) {
    return result.take === 99 ? { ...result, where: {} } : undefined;
  }
}

export const tasks = {
  entities: [Task],
  controllers: [TaskController, VisibleTaskController],
  providers: [TaskService, ForgetfulSubscriber],
};
