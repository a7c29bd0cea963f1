import { pathToFileURL } from 'node:url';

const [module, contestant] = process.argv.slice(2);
const { prepare } = await import(pathToFileURL(module));
const workloads = await prepare(contestant);

function nanosecondsPerCall({ call, inputs }, milliseconds) {
  const started = performance.now();
  let calls = 0;
  let elapsed;
  do {
    // A result that goes nowhere could be optimized away.
    for (const input of inputs) globalThis.lastResult = call(input);
    calls += inputs.length;
    elapsed = performance.now() - started;
  } while (elapsed < milliseconds);
  return (elapsed * 1e6) / calls;
}

process.on('message', ({ workload, milliseconds }) =>
  process.send(nanosecondsPerCall(workloads[workload], milliseconds)),
);
process.send(Object.keys(workloads));
