import type { Doc, Requirement, Response, Route } from '../model';
import type { Context } from '../reader/context';
import { asString, fieldsOf, listOf, stringsOf } from '../syntax/constants';
import type { Decorator } from '../syntax/decorators';
import { docOf, jsdocOf, textsOf } from '../syntax/jsdoc';
import type { Annotations } from './nest';
import type { ControllerScope } from './scope';
import { readSwaggerResponses } from './swagger-responses';
import { readThrows } from './throws';

/** What JSDoc and Swagger's decorators say about a controller or a handler. */
export interface Description {
  doc: Doc;
  summary?: string;
  operationId?: string;
  /** A handler's `@tag` replaces its controller's tags, whereas `@ApiTags` adds to them. */
  tags: string[];
  addedTags: string[];
  security: Requirement[];
  public: boolean;
  hidden: boolean;
  /** The text of `@returns`. */
  result?: string;
  responses: Response[];
}

const defaultSchemes = new Map([
  ['ApiBearerAuth', 'bearer'],
  ['ApiBasicAuth', 'basic'],
  ['ApiCookieAuth', 'cookie'],
]);

export async function readDescription(context: Context, { node, decorators }: Annotations): Promise<Description> {
  const tags = node ? jsdocOf(node).tags : [];
  const swagger = decorators.filter((decorator) => decorator.package === '@nestjs/swagger');
  const operation = fieldsOf(swagger.find(({ name }) => name === 'ApiOperation')?.args[0]);
  const [thrown, stated] = await Promise.all([
    node ? readThrows(context, node, tags) : [],
    readSwaggerResponses(context, swagger),
  ]);
  const doc = node ? docOf(node) : {};
  if (typeof operation.description === 'string') doc.description = operation.description;
  if (operation.deprecated === true) doc.deprecated = true;
  const schemes = textsOf(tags, 'security');
  const apiTags = swagger.flatMap(({ name, args }) => (name === 'ApiTags' ? args : []));
  return {
    doc,
    summary: textsOf(tags, 'summary')[0] ?? asString(operation.summary),
    operationId: textsOf(tags, 'operationId')[0] ?? asString(operation.operationId),
    tags: textsOf(tags, 'tag'),
    addedTags: stringsOf([...apiTags, ...listOf(operation.tags)].map((tag) => fieldsOf(tag).name ?? tag)),
    security: [...schemes.filter((text) => text !== 'none').map(requirementIn), ...swagger.flatMap(requirementsOf)],
    public: schemes.includes('none'),
    hidden: tags.some(({ name }) => name === 'hidden') || swagger.some(excludes),
    result: textsOf(tags, 'returns')[0],
    responses: [...thrown, ...stated],
  };
}

/** Writes a handler's description into its route, with the controller's as the default. */
export function applyDescription(route: Route, own: Description, { name, description: outer }: ControllerScope): void {
  const inherited = own.tags.length > 0 ? own.tags : [...outer.tags, ...outer.addedTags];
  const tags = [...new Set([...inherited, ...own.addedTags])];
  const { security, public: isPublic } = own.public || own.security.length > 0 ? own : outer;
  route.tags = tags.length > 0 ? tags : (route.tags ?? [name.replace(/(?<=.)Controller$/, '')]);
  route.summary = own.summary ?? route.summary;
  route.operationId = own.operationId ?? route.operationId;
  route.doc = { ...route.doc, ...(outer.doc.deprecated && { deprecated: true }), ...own.doc };
  if (isPublic) route.public = true;
  else if (security.length > 0) route.security = security;
  if (own.hidden || outer.hidden) route.hidden = true;
  if (own.result) route.response.description ??= own.result;
}

/** Reads `oauth2 read write`. */
function requirementIn(text: string): Requirement {
  const [scheme = '', ...scopes] = text.split(/[\s,]+/);
  return { scheme, scopes };
}

function requirementsOf({ name, args: [first, second] }: Decorator): Requirement[] {
  const scheme = defaultSchemes.get(name);
  if (scheme) return [{ scheme: asString(first) ?? scheme }];
  if (name === 'ApiOAuth2') return [{ scheme: asString(second) ?? 'oauth2', scopes: stringsOf(first) }];
  if (name !== 'ApiSecurity') return [];
  const named = typeof first === 'string' ? { [first]: second } : fieldsOf(first);
  return Object.entries(named).map(([key, scopes]) => ({ scheme: key, scopes: stringsOf(scopes) }));
}

function excludes({ name, args }: Decorator): boolean {
  return (name === 'ApiExcludeEndpoint' || name === 'ApiExcludeController') && args[0] !== false;
}
