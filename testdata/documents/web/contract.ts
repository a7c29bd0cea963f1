import type * as api from './api/index.js';
import { same } from './expect.js';

same<api.RouteMethod<'/api/books/:id'>, 'GET' | 'PUT' | 'PATCH' | 'DELETE'>();
same<api.PathsByMethod<'PATCH'>, '/api/books/:id' | '/api/wire/any'>();
same<Extract<api.RoutePath, '/api/books/reindex' | '/api/readers/audit'>, never>();
same<api.RouteReq<'/api/books/:id/return'>, { params: { id: number } }>();
same<api.RouteReqMethod<'/api/books', 'POST'>, { body: api.NewBook }>();
same<api.RouteResMethod<'/api/books', 'GET'>, api.Page_Book>();
same<api.RouteResMethod<'/api/books/:id', 'DELETE'>, void>();
same<api.ApiRoutes['/api/shapes/member']['body' | 'query' | 'params' | 'headers'], never>();
same<api.RouteOfMethod<'/api/books/:id', 'DELETE'>['errors'][404 | 409], api.Missing | api.OnLoan>();

// The types are those of the wire.
type Book = api.RouteResMethod<'/api/books/:id', 'GET'>;
same<Book['added' | 'loans'], string>();
same<api.NewBook, { title: string; genre?: 'poetry' | 'science'; donor?: string }>();
same<api.DisplayInput, { size?: number }>();
same<api.Display, { size: number }>();
same<api.Reader, { email: string }>();
same<api.Member, { name: string }>();
same<api.Assortment['sku'], string>();
same<api.Assortment['point'], [number, number, string?]>();
same<api.Assortment['code'], `B-${number}`>();
same<api.Payment, api.Card | api.Cash>();
same<api.LoanPage['items'][number], { borrower: string }>();
same<api.RouteRes<'/api/shapes/lost'>, Book | null>();
same<api.RouteRes<'/api/wire/pdf'>, Blob>();
same<api.RouteRes<'/api/wire/old'>, unknown>();

// Text stays text, and a DTO's name hides nothing.
same<keyof api.Awkward, 'unit price' | '"; Injected: "' | 'template' | 'a/b~c'>();
same<api.Awkward['"; Injected: "'], '`${1}`\n"\\' | '\u2028'>();
same<api.Awkward['template'], `\`\${${number}}\\`>();
same<api.RouteRes<'/api/text/names'>, api.ApiRoutesDto>();
same<api.Record['size'], api.Größe>();
// @ts-expect-error: a description cannot declare a type
export type Injected = api.Injected;
