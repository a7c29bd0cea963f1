/** A module that serves the given controllers, for the end of a file that declares them. */
export function moduleOf(controller: string): string {
  return `@Module({ controllers: [${controller}] }) export class AppModule {}`;
}

export const nest = "import { Body, Controller, Get, Module, Post, Query } from '@nestjs/common';";

/** Each diagnostic of a build's output as `file:line severity code`. */
export function diagnosticsIn(output: string): string[] {
  return [...output.matchAll(/^(\S+:\d+):\d+ - (\w+ [\w-]+):/gm)].map(([, place, kind]) => `${place} ${kind}`);
}
