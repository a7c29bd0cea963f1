import { Builder } from './program/builder';
import { protocolVersion, requests, send } from './protocol';

function fail(error: unknown): void {
  send({ fault: error instanceof Error ? error.message : String(error) });
}

// The build's end closes stdin. Ctrl-C reaches the whole process group, and is the build's to handle.
process.stdin.on('close', () => process.exit());
process.stdout.on('error', () => process.exit());
process.on('SIGINT', () => {});
process.on('uncaughtException', fail);

send({ hello: protocolVersion });
let builder: Builder | undefined;
for await (const request of requests()) {
  builder ??= await Builder.start(request, fail);
  await builder.build(request.changed ?? []).catch(fail);
}
