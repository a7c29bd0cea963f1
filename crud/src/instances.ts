import type { Type } from '@nestjs/common';
import type { ModuleRef } from '@nestjs/core';

/** Guards and constraint classes, with their dependencies injected. They need not be listed as providers. */
export class Instances {
  private readonly made = new Map<Type, Promise<unknown>>();

  constructor(private readonly module: ModuleRef) {}

  of<T>(type: Type<T>): Promise<T> {
    if (!this.made.has(type)) this.made.set(type, this.make(type));
    return this.made.get(type) as Promise<T>;
  }

  /** The app's singleton of this class, if it has one. */
  provided<T>(type: Type<T>): T | undefined {
    try {
      return this.module.get(type, { strict: false });
    } catch {
      return undefined;
    }
  }

  private async make<T>(type: Type<T>): Promise<T> {
    return this.provided(type) ?? this.module.create(type);
  }
}
