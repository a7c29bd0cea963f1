import type { Rule } from '../model';
import { asString, type Constant, type ConstantObject, fieldsOf, isObject, Unknown } from '../syntax/constants';
import type { Decorator } from '../syntax/decorators';

/** What TypeORM's decorators say of a property that is a column. */
export interface Column {
  options: ConstantObject;
  /** The database's type, unless TypeORM infers it from the property's. */
  type?: string;
  primary: boolean;
  /** The database or TypeORM sets the value. */
  managed: boolean;
  nullable: boolean;
  isDeleteDate: boolean;
}

const managedColumns = ['PrimaryGenerated', 'CreateDate', 'UpdateDate', 'DeleteDate', 'Version'].map(
  (kind) => `${kind}Column`,
);

export function findTypeOrm(decorators: readonly Decorator[], ...names: string[]): Decorator | undefined {
  return decorators.find((decorator) => decorator.package === 'typeorm' && names.includes(decorator.name));
}

export function columnOf(decorators: readonly Decorator[]): Column | undefined {
  const decorator = findTypeOrm(decorators, 'Column', 'PrimaryColumn', ...managedColumns);
  if (!decorator) return undefined;
  const { name, args } = decorator;
  const options = fieldsOf(args.find(isObject));
  const generated = findTypeOrm(decorators, 'Generated');
  const strategy = name === 'PrimaryGeneratedColumn' ? args[0] : (generated?.args[0] ?? options.generated);
  const written =
    name === 'PrimaryGeneratedColumn' ? options.type : isObject(args[0]) ? options.type : (args[0] ?? options.type);
  return {
    options,
    type: strategy === 'uuid' ? 'uuid' : typeNamedBy(written),
    primary: name.startsWith('Primary') || options.primary === true,
    managed: managedColumns.includes(name) || Boolean(generated ?? options.generated ?? options.asExpression),
    nullable: name === 'DeleteDateColumn' || options.nullable === true,
    isDeleteDate: name === 'DeleteDateColumn',
  };
}

/** `String` and its like stand for what TypeORM would infer. */
function typeNamedBy(type: Constant): string | undefined {
  if (!(type instanceof Unknown)) return asString(type);
  return /^(String|Number|Boolean|Date)$/.test(type.node.getText()) ? undefined : 'unknown';
}

const wholeTypes = /^(unsigned big |tiny|small|medium|big)?int(eger|[248])?$/;
const decimalTypes = /^(decimal|numeric|dec)$/;
const textTypes = /^(n?(var)?char2?|character( varying)?|varying character|(tiny|medium|long|ci|n)?text|string)$/;

/** How the database compares a column whose property is a string. */
export function storageOfString({ type }: Column): 'text' | 'ordered' | 'opaque' {
  if (type === undefined || textTypes.test(type)) return 'text';
  return wholeTypes.test(type) || decimalTypes.test(type) || /^(date|time)/.test(type) ? 'ordered' : 'opaque';
}

/** Whether the value is stored as JSON or as a list, which filters cannot look into. */
export function isStructured({ type = '', options }: Column): boolean {
  return options.array === true || /json|^simple-array$|^set$/.test(type);
}

/** The rules without which a string could not be stored in the column. */
export function stringRulesOf({ type = '' }: Column): Rule[] {
  if (type === 'uuid' || type === 'date') return [{ name: 'format', value: type }];
  if (wholeTypes.test(type)) return [{ name: 'pattern', value: '^-?[0-9]{1,20}$' }];
  return decimalTypes.test(type) ? [{ name: 'pattern', value: '^-?[0-9]+(\\.[0-9]+)?$' }] : [];
}

export function lengthRulesOf({ options }: Column): Rule[] {
  const length = typeof options.length === 'string' ? Number(options.length) : options.length;
  return typeof length === 'number' && length > 0 ? [{ name: 'maxLength', value: length }] : [];
}

/** TypeORM makes an integer column of a plain `number`. How wide that is depends on the database. */
export function numberRulesOf({ type = 'integer', options }: Column): Rule[] {
  const sign: Rule[] = options.unsigned === true ? [{ name: 'minimum', value: 0 }] : [];
  return wholeTypes.test(type) ? [{ name: 'numberType', value: 'safe-integer' }, ...sign] : sign;
}
