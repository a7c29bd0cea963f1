import type * as duck from '@tsgonest/client/duck';
import { createDuckQuery, createDuckQueryClient } from '@tsgonest/client/duck';
import { same } from './expect.js';

type Note = { text: string };
type Id = { id: string };

type ByUnion = {
  '/ping': { method: 'GET'; params: never; query: never; headers: never; body: never; res: 'pong' };
  '/notes/:id':
    | { method: 'GET'; params: Id; query: never; headers: never; body: never; res: Note }
    | { method: 'PUT'; params: Id; query: never; headers: never; body: Note; res: boolean };
};

interface ByMethod {
  '/ping': { GET: { res: 'pong' } };
  '/notes/:id': { GET: { params: Id; res: Note }; PUT: { params: Id; body: Note; res: boolean } };
}

/** Both shapes of map give the same answers. */
type Facts<Routes extends Record<keyof ByUnion, unknown>> = [
  duck.RoutePath<Routes>,
  duck.RouteMethods<Routes>,
  duck.RouteMethod<Routes, '/ping'>,
  duck.RouteOf<Routes, '/ping'> extends duck.DuckRouteMeta ? true : false,
  duck.RouteRes<Routes, '/notes/:id'>,
  keyof duck.RouteReq<Routes, '/ping'>,
  duck.RouteResMethod<Routes, '/notes/:id', 'PUT'>,
  duck.RouteReqMethod<Routes, '/notes/:id', 'PUT'>,
  duck.PathsByMethod<Routes, 'PUT'>,
];
type Expected = [
  keyof ByUnion,
  'GET' | 'PUT',
  'GET',
  true,
  Note | boolean,
  never,
  boolean,
  { params: Id; body: Note },
  '/notes/:id',
];
same<Facts<ByUnion>, Expected>();
same<Facts<ByMethod>, Expected>();
same<duck.RouteOfMethod<ByUnion, '/ping', 'GET'>, ByUnion['/ping']>();

declare function log<Routes extends duck.DuckApiRoutes>(client: duck.DuckQueryClient<Routes>): void;
log(createDuckQueryClient<ByUnion>());

const client = createDuckQuery<ByMethod>({ baseURL: '/' });
const { data: pong } = await client.get('/ping');
same<typeof pong, 'pong'>();
const { data: saved } = await client.put('/notes/:id', { params: { id: 'a' }, body: { text: '' } });
same<typeof saved, boolean>();
// @ts-expect-error: the body is required
client.put('/notes/:id', { params: { id: 'a' } });
// @ts-expect-error: the path lacks that method
client.post('/ping');
