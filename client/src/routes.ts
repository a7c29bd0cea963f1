/** One method at one path. A part that the route does not use is `never`. */
export type RouteMeta = {
  method: string;
  params: unknown;
  query: unknown;
  headers: unknown;
  body: unknown;
  res: unknown;
  /** The bodies of its failures, by status. */
  errors?: unknown;
  /** What its stream gives, if it answers with server-sent events. */
  events?: unknown;
};

/** Paths to their routes: one, or a union with a member per method. */
export type RouteMap = Record<string, RouteMeta>;

export type RoutePath<Routes> = keyof Routes & string;

/** The routes at a path. A map may also key them by method, as in `{ GET: { res: User } }`. */
export type RouteOf<Routes, P extends keyof Routes> = AsUnion<Routes[P]>;

export type RouteMethod<Routes, P extends keyof Routes> = MethodOf<Routes[P]> & string;

export type RouteMethods<Routes> = RouteMethod<Routes, keyof Routes>;

export type RouteRes<Routes, P extends keyof Routes> = Slot<RouteOf<Routes, P>, 'res'>;

/** The parts of a request that the path's routes use. */
export type RouteReq<Routes, P extends keyof Routes> = UsedParts<RouteOf<Routes, P>>;

export type RouteOfMethod<Routes, P extends keyof Routes, M extends string> = WithMethod<RouteOf<Routes, P>, M>;

export type RouteResMethod<Routes, P extends keyof Routes, M extends string> = Slot<RouteOfMethod<Routes, P, M>, 'res'>;

export type RouteReqMethod<Routes, P extends keyof Routes, M extends string> = UsedParts<RouteOfMethod<Routes, P, M>>;

export type PathsByMethod<Routes, M extends string> = {
  [P in keyof Routes]: M extends MethodOf<Routes[P]> ? P : never;
}[RoutePath<Routes>];

/** The paths whose GET answers with server-sent events. */
export type EventPath<Routes> = {
  [P in keyof Routes]: 'events' extends keyof RouteOfMethod<Routes, P, 'GET'> ? Streaming<Routes, P> : never;
}[RoutePath<Routes>];

export type RouteEvent<Routes, P extends keyof Routes> = Slot<RouteOfMethod<Routes, P, 'GET'>, 'events'>;

/** The bodies of a route's declared failures, by status. */
export type RouteErrors<Routes, P extends keyof Routes, M extends string> = Slot<RouteOfMethod<Routes, P, M>, 'errors'>;

type RequestPart = 'params' | 'query' | 'headers' | 'body';

/** A route's slot, or `never` where the map leaves it out. */
type Slot<Route, Name> = Route extends unknown ? Route[Name & keyof Route] : never;

type Streaming<Routes, P extends keyof Routes> = [RouteEvent<Routes, P>] extends [never] ? never : P;

// These two look for the key rather than compare each route with a shape, which is slow on a large map.
type MethodOf<Entry> = 'method' extends keyof Entry ? Entry['method'] : KeysOf<Entry>;

type AsUnion<Entry> = 'method' extends keyof Entry ? Entry : Unkeyed<Entry>;

type KeysOf<Entry> = Entry extends unknown ? keyof Entry : never;

type Unkeyed<Entry> = Entry extends unknown
  ? { [M in keyof Entry]: { method: M } & Entry[M] & Record<Exclude<RequestPart, keyof Entry[M]>, never> }[keyof Entry]
  : never;

type WithMethod<Route, M> = Route extends unknown ? (M extends Route['method' & keyof Route] ? Route : never) : never;

type UsedParts<Route> = {
  [K in keyof Route as K extends RequestPart ? ([Route[K]] extends [never] ? never : K) : never]: Route[K];
};
