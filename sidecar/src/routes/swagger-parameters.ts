import type { Parameter, Route, Source } from '../model';
import type { Context } from '../reader/context';
import { asString, type ConstantObject, fieldsOf, listOf, toJson } from '../syntax/constants';
import type { Decorator } from '../syntax/decorators';
import { readSwaggerType, swaggerDocOf } from './swagger-types';

const sources = new Map<string, Source>([
  ['ApiQuery', 'query'],
  ['ApiParam', 'path'],
  ['ApiHeader', 'header'],
  ['ApiHeaders', 'header'],
  ['ApiBody', 'body'],
]);

/** A parameter as a Swagger decorator states it. */
interface Statement {
  parameter: Parameter;
  options: ConstantObject;
}

/** Adds what `@ApiQuery` and its kin state to the handler's own parameters, and documents those that it does not take. */
export async function applySwaggerParameters(context: Context, route: Route, decorators: readonly Decorator[]) {
  const swagger = decorators.filter((decorator) => decorator.package === '@nestjs/swagger');
  if (swagger.length === 0) return;
  const statements = await Promise.all(swagger.flatMap((decorator) => readStatements(context, decorator)));
  const parameters = [...(route.parameters ?? [])];
  const consumed = firstArgument(swagger, 'ApiConsumes');
  for (const statement of statements) {
    const stated = statement.parameter;
    const index = parameters.findIndex((own) => own.in === stated.in && sameName(own, stated));
    const own = parameters[index];
    if (own) parameters[index] = enrich(own, statement);
    else if (stated.in !== 'body') parameters.push(stated);
    else parameters.push({ ...stated, contentType: consumed ?? bodyTypeOf(parameters) });
  }
  route.parameters = parameters;
  if (route.response.body !== 'empty') route.response.contentType ??= firstArgument(swagger, 'ApiProduces');
}

export function firstArgument(decorators: readonly Decorator[], name: string): string | undefined {
  return asString(decorators.find((found) => found.package === '@nestjs/swagger' && found.name === name)?.args[0]);
}

function bodyTypeOf(parameters: Parameter[]): string {
  return parameters.find(({ contentType }) => contentType)?.contentType ?? 'application/json';
}

function readStatements(context: Context, { name, args, node }: Decorator): Promise<Statement>[] {
  const source = sources.get(name);
  if (!source) return [];
  const readable = listOf(args[0])
    .map(fieldsOf)
    .filter((options) => source === 'body' || asString(options.name) || options.type);
  return readable.map(async (options) => {
    const type = await readSwaggerType(context, options, { at: node, direction: 'input', enforced: false });
    const parameter: Parameter = {
      index: -1,
      in: source,
      name: source === 'body' ? undefined : asString(options.name),
      type: type ?? { kind: source === 'body' ? 'unknown' : 'string' },
      optional: source === 'header' ? options.required !== true : options.required === false,
      default: toJson(options.default ?? fieldsOf(options.schema).default),
      doc: swaggerDocOf(options),
    };
    return { parameter, options };
  });
}

function sameName(own: Parameter, stated: Parameter): boolean {
  return own.in === 'header' ? own.name?.toLowerCase() === stated.name?.toLowerCase() : own.name === stated.name;
}

/** The handler's type is what is enforced, so a statement replaces it only where it says nothing. */
function enrich(own: Parameter, { parameter: stated, options }: Statement): Parameter {
  const enriched = { ...own, doc: { ...stated.doc, ...own.doc } };
  if (options.required === false && own.in !== 'path') enriched.optional = true;
  if (own.type.kind === 'unknown' && !own.validate) enriched.type = stated.type;
  return enriched;
}
