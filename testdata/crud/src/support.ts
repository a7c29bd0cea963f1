import {
  type CanActivate,
  Controller,
  type ExecutionContext,
  Get,
  Injectable,
  type Type,
  UnauthorizedException,
} from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { ApiService, ApiServiceBase, ApiServiceObservable } from '@tsgonest/crud';
import type { ObjectLiteral, Repository } from 'typeorm';

export const queries: string[] = [];
export const events: string[] = [];

/** Hands the tests what has happened since they last asked. */
@Controller('probe')
export class ProbeController {
  @Get('queries')
  queries(): string[] {
    return queries.splice(0);
  }

  @Get('events')
  events(): string[] {
    return events.splice(0);
  }
}

export function serviceFor<E extends ObjectLiteral>(entity: Type<E>) {
  @Injectable()
  @ApiService({ entity })
  @ApiServiceObservable()
  class Service extends ApiServiceBase<E> {
    constructor(@InjectRepository(entity) public repository: Repository<E>) {
      super();
    }
  }
  return Service;
}

@Injectable()
export class Roles {
  of(context: ExecutionContext): string | undefined {
    return context.switchToHttp().getRequest().headers['x-role'];
  }
}

@Injectable()
export class AdminGuard implements CanActivate {
  constructor(private readonly roles: Roles) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const role = this.roles.of(context);
    if (!role) throw new UnauthorizedException();
    context.switchToHttp().getRequest().user = { id: role };
    return role === 'admin';
  }
}
