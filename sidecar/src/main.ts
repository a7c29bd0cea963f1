import { Builder } from './program/builder';
import { protocolVersion, requests, send } from './protocol';

const exitNoticeMs = 5000;

function fail(error: unknown): void {
  const fault = error instanceof Error ? error.message : String(error);
  // A pipe to a dead compiler breaks before its exit is reported, which says more.
  if (/EPIPE|ECONNRESET|stream was destroyed/.test(fault)) setTimeout(send, exitNoticeMs, { fault });
  else send({ fault });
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
