import assert from 'node:assert/strict';
import { join } from 'node:path';
import { compareServers } from '../harness/load.js';
import { answerOf, start } from '../harness/processes.js';
import { printTable, ratio } from '../harness/table.js';
import { buildCopy, tools } from '../harness/tools.js';

const get = (path) => ({ method: 'GET', path });
const page = (number, size) => get(`/books?page=${number}&limit=${size}`);
const loads = {
  Get: Array.from({ length: 50 }, (_, index) => get(`/books/${1 + index * 19}`)),
  'List of 20': Array.from({ length: 50 }, (_, index) => page(index + 1, 20)),
};

export default async function crud(settings) {
  const mains = {
    Generated: join(buildCopy('crud-app', 'crud-tsgonest', tools.tsgonest, 'build'), 'dist/generated.js'),
    Written: join(buildCopy('crud-app', 'crud-tsc', tools.tsc), 'dist/written.js'),
  };
  const rows = [];
  let queries;
  for (const platform of ['Fastify', 'Express']) {
    const servers = await Promise.all(Object.entries(mains).map(([name, main]) => startServer(name, main, platform)));
    queries ??= await countQueries(servers);
    const urls = Object.fromEntries(servers.map(({ name, url }) => [name, url]));
    for (const [name, requests] of Object.entries(loads)) {
      for (const request of requests)
        assert.deepEqual(...(await Promise.all(servers.map(({ read }) => read(request)))));
      const rates = await compareServers(urls, requests, 15, settings);
      rows.push({ Request: `${name}, ${platform}`, ...rates, Ratio: ratio(rates.Generated, rates.Written) });
    }
  }
  printTable('CRUD on sql.js, requests per second', rows, [
    'Each book comes with its author. The written controller is built by tsc, and sends its rows uncut.',
  ]);
  printTable('CRUD, queries for one list', queries);
}

async function startServer(name, main, platform) {
  const child = start(main, [platform]);
  const url = await answerOf(child);
  return {
    name,
    url,
    async read({ path }) {
      const response = await fetch(url + path);
      assert.equal(response.status, 200, `${name}: ${path}`);
      return response.json();
    },
    queriesSoFar() {
      child.send('count');
      return answerOf(child);
    },
  };
}

async function countQueries(servers) {
  const rows = [];
  for (const size of [1, 20, 100]) {
    const row = { 'Page size': size };
    for (const { name, read, queriesSoFar } of servers) {
      const before = await queriesSoFar();
      assert.equal((await read(page(2, size))).items.length, size);
      row[name] = (await queriesSoFar()) - before;
    }
    rows.push(row);
  }
  return rows;
}
