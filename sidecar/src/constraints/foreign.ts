import * as ast from 'typescript/ast';
import type { Direction, Doc, Json, Type } from '../model';
import type { Project } from '../reader/context';
import { asString, type ConstantObject, fieldsOf, isObject, listOf, toJson, Unknown } from '../syntax/constants';
import { type Decorator, decoratorsOf } from '../syntax/decorators';
import type { Annotation } from './annotation';
import { foreignAnnotations, rulesOfSwagger, rulesOfValidator } from './foreign-rules';

/** What other libraries' decorators say about a property. */
export interface ForeignFacts {
  annotations: Annotation[];
  doc: Doc;
  optional: boolean;
  nullable?: boolean;
  /** `@Expose()` makes data of an accessor or a method. */
  exposed?: boolean;
  /** `@Transform()` may turn any value into the declared one, or the declared one into anything. */
  transformed?: boolean;
  /** The string, number or boolean that `@ApiProperty({ type })` states. */
  statedScalar?: Type;
  only?: Direction;
  wireName?: string;
  undocumented?: boolean;
}

const enforcers = /^class-(validator|transformer)(?=$|[-/])/;

/** Whether a decorator hands a class to class-validator or class-transformer. */
export function isEnforcing({ package: from, declaration }: Decorator): boolean {
  if (enforcers.test(from ?? '')) return true;
  // A decorator that cannot be followed is judged by the company it keeps.
  const imports = declaration?.getSourceFile().imports ?? [];
  return imports.some((specifier) => ast.isStringLiteral(specifier) && enforcers.test(specifier.text));
}

/** `chain` holds the property's declaration, then those that it overrides. `holder` is the class being read. */
export async function readForeign(
  project: Project,
  chain: ast.Node[],
  holder: ast.Node | undefined,
): Promise<ForeignFacts> {
  const facts: ForeignFacts = { annotations: [], doc: {}, optional: false };
  const owner = holder ?? (chain[0] && ast.findAncestor(chain[0], ast.isClassLikeDeclaration));
  if (!owner || (!holder && chain[0]?.parent !== owner && !ast.isParameterDeclaration(chain[0] as ast.Node)))
    return facts;
  const [ofClass = [], ...lists] = await Promise.all([owner, ...chain].map((node) => decoratorsOf(project, node)));
  const decorators = lists.reverse().flat();
  const from = (name: string) => decorators.filter((decorator) => decorator.package === name);
  for (const decorator of from('class-validator')) addValidator(facts, decorator);
  for (const decorator of from('@nestjs/swagger')) addSwagger(facts, decorator);
  for (const decorator of from('class-transformer')) addTransformer(facts, decorator);
  if (decorators.some(hidesFromResponses)) facts.only = 'input';
  const excludesAll = ofClass.some(({ name, package: from }) => name === 'Exclude' && from === 'class-transformer');
  const isSent = from('class-transformer').some(
    ({ name, args }) => name === 'Expose' && !fieldsOf(args[0]).toClassOnly,
  );
  if (excludesAll && !isSent) facts.only = 'input';
  return facts;
}

/** What an entity hides from its generated routes stays hidden when a written route returns the entity. */
function hidesFromResponses({ name, package: from, args }: Decorator): boolean {
  if (name !== 'ApiPropertyDescribe' || from !== '@tsgonest/crud') return false;
  const { dto, format } = fieldsOf(args[0]);
  return (fieldsOf(fieldsOf(dto).response).isExposed ?? format !== 'password') === false;
}

function addValidator(facts: ForeignFacts, { name, args }: Decorator): void {
  const options = fieldsOf(args.findLast(isObject));
  if (name === 'IsOptional' || name === 'ValidateIf') facts.optional = true;
  // A rule that holds only for some groups does not hold for the type.
  if (listOf(options.groups).length > 0 && !options.always) return;
  facts.annotations.push(...foreignAnnotations(rulesOfValidator(name, args), options.each === true));
}

function addTransformer(facts: ForeignFacts, { name, args }: Decorator): void {
  const options = fieldsOf(args[name === 'Transform' ? 1 : 0]);
  if (name === 'Exclude') facts.only = options.toClassOnly && !options.toPlainOnly ? 'output' : 'input';
  if (name === 'Transform') facts.transformed = true;
  if (name !== 'Expose') return;
  facts.exposed = true;
  facts.wireName = asString(options.name) ?? facts.wireName;
  if (options.groups || options.since !== undefined || options.until !== undefined) facts.optional = true;
}

function addSwagger(facts: ForeignFacts, { name, args }: Decorator): void {
  if (name === 'ApiHideProperty') facts.undocumented = true;
  if (!/^Api(Property|PropertyOptional|ResponseProperty)$/.test(name)) return;
  const options = fieldsOf(args[0]);
  if (name === 'ApiPropertyOptional' || options.required === false) facts.optional = true;
  if (options.nullable === true) facts.nullable = true;
  facts.statedScalar = scalarOfSwagger(options);
  Object.assign(facts.doc, docOfSwagger(name === 'ApiResponseProperty' ? { ...options, readOnly: true } : options));
  const { own, items } = rulesOfSwagger(options);
  facts.annotations.push(...foreignAnnotations(own, false), ...foreignAnnotations(items, true));
}

function scalarOfSwagger({ type, isArray }: ConstantObject): Type | undefined {
  const name = type instanceof Unknown && ast.isIdentifier(type.node) ? type.node.text : asString(type);
  const kind = (['string', 'number', 'boolean'] as const).find((scalar) => scalar === name?.toLowerCase());
  return kind && !isArray ? { kind } : undefined;
}

function docOfSwagger(options: ConstantObject): Doc {
  const doc: Doc = {};
  const description = asString(options.description) ?? asString(options.title);
  if (description) doc.description = description;
  for (const flag of ['deprecated', 'readOnly', 'writeOnly'] as const) if (options[flag] === true) doc[flag] = true;
  const initial = toJson(options.default);
  if (initial !== undefined) doc.default = initial;
  const named = isObject(options.examples) && Object.values(options.examples).map((one) => fieldsOf(one).value ?? one);
  const examples = [options.example, ...(named || listOf(options.examples))]
    .map(toJson)
    .filter((one): one is Json => one !== undefined);
  if (examples.length > 0) doc.examples = examples;
  return doc;
}
