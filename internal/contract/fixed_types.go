package contract

import (
	"regexp"
	"slices"
	"strings"
)

const routeHelpers = `
export type RoutePath = keyof ApiRoutes;
export type RouteOf<P extends RoutePath> = ApiRoutes[P];
export type RouteMethod<P extends RoutePath> = ApiRoutes[P]["method"];
export type RouteMethods = RouteMethod<RoutePath>;
/** The parts of a request that the path's routes use. */
export type RouteReq<P extends RoutePath> = UsedParts<ApiRoutes[P]>;
export type RouteRes<P extends RoutePath> = ApiRoutes[P]["res"];
export type RouteOfMethod<P extends RoutePath, M extends RouteMethod<P>> = WithMethod<ApiRoutes[P], M>;
export type RouteReqMethod<P extends RoutePath, M extends RouteMethod<P>> = UsedParts<RouteOfMethod<P, M>>;
export type RouteResMethod<P extends RoutePath, M extends RouteMethod<P>> = ResultOf<RouteOfMethod<P, M>>;
export type PathsByMethod<M extends string> = { [P in RoutePath]: M extends RouteMethod<P> ? P : never }[RoutePath];

type WithMethod<R, M> = R extends { method: M } ? R : never;
type ResultOf<R> = R extends { res: infer T } ? T : never;
type UsedParts<R> = {
  [K in keyof R as K extends "params" | "query" | "headers" | "body" ? ([R[K]] extends [never] ? never : K) : never]: R[K];
};
`

// bytesHelper compiles even where neither the DOM's types nor Node's are loaded.
const bytesHelper = `/** A Blob, or a File. */
type BinaryData = typeof globalThis extends { Blob: { prototype: infer B } } ? B : unknown;
`

const messageHelpers = `
export type MessageGroup = keyof MessagesByGroup;
/** The keys of the given groups, or of all. */
export type MessageKey<G extends MessageGroup = MessageGroup> = { [K in G]: keyof MessagesByGroup[K] }[G];
export type MessageDictionary<G extends MessageGroup = MessageGroup> = { [K in MessageKey<G>]: string };
export type MessageDictionaryByGroup = { [G in MessageGroup]: MessageDictionary<G> };
/** One flat dictionary per language. */
export type I18n<Lang extends string, G extends MessageGroup = MessageGroup> = { [L in Lang]: MessageDictionary<G> };
export type I18nByGroup<Lang extends string> = { [L in Lang]: MessageDictionaryByGroup };
/** The server's messages under a scope of their own, so that the client's can stand beside them. */
export type ScopedI18nByGroup<Lang extends string, Groups = MessageDictionaryByGroup, Scope extends string = "server"> = {
  [L in Lang]: { [S in Scope]: Groups };
};
`

const duckgenAliases = `
export type {
  MessageSources as DuckgenMessageSources,
  MessagesByGroup as DuckgenMessagesByGroup,
  MessageGroup as DuckgenMessageGroup,
  MessageKey as DuckgenMessageKey,
  MessageKey as DuckgenMessageKeys,
  MessageDictionary as DuckgenMessageDictionary,
  MessageDictionaryByGroup as DuckgenMessageDictionaryByGroup,
  MessageDictionaryByGroup as DuckGenI18nMessages,
  I18n as DuckgenI18n,
  I18nByGroup as DuckgenI18nByGroup,
  ScopedI18nByGroup as DuckgenScopedI18nByGroup,
};
`

// reserved are the names that a DTO cannot have: those that the files declare, and TypeScript's own.
var reserved = func() []string {
	names := strings.Fields(`ApiRoutes MessageSources MessagesByGroup globalThis
		any bigint boolean never null number object string symbol undefined unknown void default keyof infer readonly unique`)
	declared := regexp.MustCompile(`(?:type|as) ([A-Z]\w+)`)
	for _, match := range declared.FindAllStringSubmatch(routeHelpers+bytesHelper+messageHelpers+duckgenAliases, -1) {
		names = append(names, match[1])
	}
	return names
}()

func dtoName(name string) string {
	if slices.Contains(reserved, name) {
		return name + "Dto"
	}
	return name
}
