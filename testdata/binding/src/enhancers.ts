import {
  type ArgumentsHost,
  BadRequestException,
  type CallHandler,
  type CanActivate,
  Catch,
  type ExceptionFilter,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
  UnauthorizedException,
} from '@nestjs/common';
import { HttpAdapterHost, Reflector } from '@nestjs/core';
import { TsgonestValidationError } from '@tsgonest/runtime';
import { map } from 'rxjs';

@Injectable()
export class Envelope implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler) {
    return next.handle().pipe(map((result) => ({ result, handler: context.getHandler().name })));
  }
}

@Injectable()
export class RoleGuard implements CanActivate {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext): boolean {
    const { role } = context.switchToHttp().getRequest().headers;
    if (!role) throw new UnauthorizedException();
    return role === this.reflector.get('role', context.getHandler());
  }
}

@Catch(BadRequestException)
export class CountingFilter implements ExceptionFilter {
  constructor(private readonly adapterHost: HttpAdapterHost) {}

  catch(error: BadRequestException, host: ArgumentsHost): void {
    const paths = error instanceof TsgonestValidationError ? error.errors.map(({ path }) => path) : [];
    this.adapterHost.httpAdapter.reply(host.switchToHttp().getResponse(), { paths }, 422);
  }
}

/** Replaces the method, as tracing and transaction decorators do. */
export function Traced(): MethodDecorator {
  return (_target, _key, descriptor: PropertyDescriptor) => {
    const method = descriptor.value;
    descriptor.value = async function (...args: unknown[]) {
      const result = await method.apply(this, args);
      return { ...result, name: `${result.name} traced with ${args.length}` };
    };
  };
}
