import assert from 'node:assert/strict';
import { join } from 'node:path';
import { compareServers } from '../harness/load.js';
import { answerOf, start } from '../harness/processes.js';
import { printTable, ratio } from '../harness/table.js';
import { buildApp, tools } from '../harness/tools.js';
import { order, parsed } from '../workloads/values.js';

const orders = parsed(20, order);
const post = (body) => ({
  method: 'POST',
  path: '/orders',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});
const getPage = { method: 'GET', path: '/orders' };

const loads = { 'POST a nested body': orders.map(post), 'GET a page of 20': [getPage] };

export default async function http(settings) {
  const apps = { tsgonest: buildApp('tsgonest', tools.tsgonest, 'build'), 'Plain Nest': buildApp('tsc', tools.tsc) };
  const rows = [];
  for (const platform of ['Fastify', 'Express']) {
    const urls = {};
    for (const [name, folder] of Object.entries(apps)) {
      urls[name] = await answerOf(start(join(folder, 'dist/main.js'), [platform]));
      await checkAnswers(urls[name], name === 'tsgonest');
    }
    for (const [name, requests] of Object.entries(loads)) {
      const rates = await compareServers(urls, requests, 30, settings);
      rows.push({ Request: `${name}, ${platform}`, ...rates, Ratio: ratio(rates.tsgonest, rates['Plain Nest']) });
    }
  }
  printTable('HTTP, requests per second', rows, [
    'Plain Nest is the same app built by tsc. It checks and cuts nothing.',
  ]);
}

/** This also fills the page. */
async function checkAnswers(url, validates) {
  const send = ({ path, ...request }) => fetch(url + path, request);
  const items = orders.map((fields, index) => ({ id: index + 1, ...fields }));
  for (const [index, fields] of orders.entries())
    assert.deepEqual(await (await send(post(fields))).json(), items[index]);
  assert.deepEqual(await (await send(getPage)).json(), { items, total: items.length });
  assert.equal((await send(post({ ...orders[0], email: 'nobody' }))).status, validates ? 400 : 201);
}
