import {
  type ArgumentMetadata,
  createParamDecorator,
  type ExecutionContext,
  Inject,
  type OnModuleInit,
  type PipeTransform,
  type Type,
} from '@nestjs/common';
import { ApplicationConfig, ModuleRef, ModulesContainer } from '@nestjs/core';
import { internal } from '@tsgonest/runtime';
import { Instances } from '../instances';
import { Endpoint } from './endpoint';
import { Input } from './input';
import type { RouteDefinition } from './routes';
import { Scopes } from './scopes';

/** Serves a request, given the controller and the checked arguments. */
export type Serve = (controller: object, args: unknown[]) => Promise<unknown>;

/** A handler's last parameter. It is a function so that a global pipe which walks objects leaves it alone. */
export const Exchange = createParamDecorator((_data, context: ExecutionContext) => () => context);

/**
 * Nest makes a parameter's pipe once per app, with injection and start-up hooks, whatever the controller's
 * scope. So the pipe is where a generated route keeps its state, and where it can refuse to start.
 */
export function pipeFor(route: RouteDefinition): Type<PipeTransform> {
  class ApiRoutePipe implements PipeTransform, OnModuleInit {
    private readonly input: Input;
    private readonly endpoint: Endpoint;

    constructor(
      @Inject(ModuleRef) module: ModuleRef,
      @Inject(ModulesContainer) modules: ModulesContainer,
      @Inject(ApplicationConfig) config: ApplicationConfig,
    ) {
      if (!internal.isBound(route.controller, route.type)) throw unbound(route);
      const instances = new Instances(module);
      this.input = new Input(route, instances, config);
      this.endpoint = new Endpoint(route, this.input, instances, new Scopes(route.options, modules));
    }

    async onModuleInit(): Promise<void> {
      await Promise.all([this.input.start(), this.endpoint.start()]);
    }

    transform(value: unknown, { type }: ArgumentMetadata): unknown {
      if (type === 'body') return this.input.parseBody(value);
      const context = (value as () => ExecutionContext)();
      return ((controller, args) => this.endpoint.serve(controller, args, context)) satisfies Serve;
    }
  }
  return ApiRoutePipe;
}

function unbound({ controller, type }: RouteDefinition): Error {
  return new Error(
    `${controller.name} uses @ApiController but was not compiled by tsgonest, so its ${type} route would take ` +
      "unchecked input. Run `tsgonest build`, use tsgonest's Vitest or Jest plugin in tests, and make sure that " +
      "the config's `controllers` patterns select the file.",
  );
}
