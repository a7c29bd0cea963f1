import type { Annotation } from '../constraints/annotation';
import { checkArgument } from '../constraints/arguments';
import { conflictIn } from '../constraints/conflicts';
import { formatNames } from '../constraints/formats';
import { objectionTo } from '../constraints/judge';
import { withoutFlags } from '../constraints/pattern-flags';
import type { Doc, Json, ObjectShape, Property, Rule, Type } from '../model';
import type { Context } from '../reader/context';
import { asString, type Constant, type ConstantObject, fieldsOf, isObject, listOf, toJson } from '../syntax/constants';
import { errorAt } from '../syntax/positions';
import { alternativesOf, elementsOf, isScalar, isShapeless } from '../types/alternatives';
import { annotated, scalar, union } from '../types/outline';
import type { Field } from './entity';
import { readableFields, requireConstant } from './options';
import { literalsOf, mapAlternatives, mapElements, objectOf, withoutNull, withRules } from './shapes';

const stringOptions = ['minLength', 'maxLength', 'pattern', 'format'];
const numberOptions = ['minimum', 'maximum', 'multipleOf'];
const arrayOptions = ['minItems', 'maxItems', 'isUniqueItems'];

/** Puts the rules of one `@ApiPropertyDescribe`, or of a property nested in it, on a type. */
export class Schema {
  constructor(
    private readonly context: Context,
    private readonly field: Field,
    private readonly options: ConstantObject,
    private readonly path = field.name,
  ) {}

  get doc(): Doc {
    const description = asString(this.options.description);
    const example = toJson(this.options.exampleValue);
    return { ...(description && { description }), ...(example !== undefined && { examples: [example] }) };
  }

  apply(declared: Type): Type {
    const { context, options } = this;
    for (const name of [...stringOptions, ...numberOptions, ...arrayOptions, 'type', 'enum', 'isArray', 'isRequired']) {
      requireConstant(context, options[name], `The ${name} of ${this.path}`);
    }
    const type = declared.kind === 'unknown' && !declared.documented ? this.statedType(declared) : declared;
    this.reportMisfits(type);
    const elements = mapElements(context, type, (element) => this.applyToElement(element));
    return mapAlternatives(context, elements, (each) =>
      each.kind === 'array' ? this.constrain(each, this.rules(arrayOptions)) : each,
    );
  }

  /** What `isRequired` asks of an input beside its presence. */
  demand(type: Type): Type {
    if (this.options.isRequired !== true) return type;
    return mapAlternatives(this.context, withoutNull(type), (each) => {
      const isBounded = each.constraints?.some((rule) => rule.name === 'minLength' && rule.value > 0);
      return each.kind === 'string' && !isBounded ? withRules(each, [{ name: 'minLength', value: 1 }]) : each;
    });
  }

  /** Gives `defaultValue`, and reports one that the type would refuse. */
  defaultFor(type: Type): Json | undefined {
    requireConstant(this.context, this.options.defaultValue, `The defaultValue of ${this.path}`);
    const value = toJson(this.options.defaultValue);
    const alternatives = alternativesOf(this.context, type);
    if (value === undefined || value === null || !alternatives.every(isScalar)) return value;
    const outlines = alternatives.map((each) =>
      annotated(scalar(each), (each.constraints ?? []).flatMap(annotationOf)),
    );
    const objection = objectionTo(value, union(outlines));
    if (objection) this.report(`its defaultValue ${objection}`, 'Change the default, or what it fails.');
    return value;
  }

  report(problem: string, hint: string): void {
    const message = `@ApiPropertyDescribe cannot hold for ${this.path}: ${problem}.`;
    this.context.report(errorAt(this.field.node, 'invalid-constraint', message, hint));
  }

  /** Where TypeScript says `any`, the options say what the value is. */
  private statedType(unknown: Type): Type {
    const { type, isArray, properties } = this.options;
    const kinds = { string: 'string', uuid: 'string', number: 'number', integer: 'number' } as const;
    const kind = { ...kinds, boolean: 'boolean' as const, date: 'date' as const }[asString(type) as 'string'];
    const element = kind ? { kind } : properties ? objectOf([]) : (enumOf(this.options.enum) ?? unknown);
    return isArray === true ? { kind: 'array', item: element } : element;
  }

  private applyToElement(element: Type): Type {
    const { type, format, properties } = this.options;
    if (properties && (element.kind === 'object' || element.kind === 'unknown')) {
      return this.applyToObject(element.kind === 'object' ? element : objectOf([]));
    }
    if (element.kind !== 'string' && element.kind !== 'number' && element.kind !== 'bigint') return element;
    const members = enumOf(this.options.enum);
    if (members) return members;
    if (element.kind === 'string') {
      const uuid: Rule[] = type === 'uuid' ? [{ name: 'format', value: 'uuid' }] : [];
      return this.constrain(element, [...uuid, ...this.rules(stringOptions)]);
    }
    const isWhole = element.kind === 'number' && (type === 'integer' || format === 'integer');
    const whole: Rule[] = isWhole ? [{ name: 'numberType', value: 'safe-integer' }] : [];
    return this.constrain(element, [...whole, ...this.rules(numberOptions)]);
  }

  private applyToObject(object: Type & ObjectShape): Type {
    const schemas = readableFields(this.context, this.options.properties, `The properties of ${this.path}`);
    const properties = new Map((object.properties ?? []).map((property) => [property.name, property]));
    const isOpen = isShapeless(object) || object.indexes?.length;
    for (const [name, options] of Object.entries(schemas)) {
      const path = `${this.path}.${name}`;
      const schema = new Schema(this.context, this.field, readableFields(this.context, options, path), path);
      const declared = properties.get(name);
      if (!declared && !isOpen) schema.report('the type has no such property', 'Declare it, or remove its rules.');
      properties.set(name, schema.applyToProperty(declared ?? { name, type: { kind: 'unknown' }, optional: true }));
    }
    return { ...object, properties: [...properties.values()] };
  }

  private applyToProperty(property: Property): Property {
    const type = this.demand(this.apply(property.type));
    const { isRequired } = this.options;
    const optional = typeof isRequired === 'boolean' ? !isRequired : property.optional;
    const initial = this.defaultFor(type) ?? property.default;
    return { ...property, type, optional, default: initial, doc: { ...property.doc, ...this.doc } };
  }

  private rules(names: string[]): Rule[] {
    return names.flatMap((name): Rule[] => {
      const given = name === 'pattern' ? this.pattern() : toJson(this.options[name]);
      if (given === undefined || given === false || isPlainFormat(name, given)) return [];
      if (name === 'isUniqueItems') return [{ name: 'uniqueItems' }];
      const { value, fault } = checkArgument({ name, label: `its ${name}`, source: 'tag', value: given });
      if (fault) this.report(fault.message.replace(/\.$/, ''), fault.hint ?? '');
      return fault ? [] : [{ name, value } as Rule];
    });
  }

  private pattern(): string | undefined {
    const { pattern } = this.options;
    const text = pattern instanceof RegExp ? String(pattern) : asString(pattern);
    const [, source = text, flags = ''] = /^\/(.*)\/([dgimsuvy]*)$/s.exec(text ?? '') ?? [];
    if (!/[ims]/.test(flags)) return source;
    const plain = withoutFlags(source as string, flags);
    if (plain !== undefined) return plain;
    this.report('a schema cannot state a back reference that ignores case', "Use class-validator's @Matches().");
    return undefined;
  }

  private constrain(type: Type, rules: Rule[]): Type {
    const constrained = withRules(type, rules);
    const conflict = constrained !== type && conflictIn(constrained.constraints ?? [], type);
    if (conflict) this.report(conflict, 'Change or remove one of the rules.');
    return constrained;
  }

  private reportMisfits(type: Type): void {
    const all = [...alternativesOf(this.context, type), ...elementsOf(this.context, type)];
    const kinds = all.map((each) => (each.kind === 'literal' ? typeof each.value : each.kind));
    const groups: [string[], string[], string][] = [
      [stringOptions.filter((name) => name !== 'format'), ['string'], 'strings'],
      [numberOptions, ['number', 'bigint'], 'numbers'],
      [arrayOptions, ['array'], 'arrays'],
      [['properties'], ['object', 'unknown'], 'objects'],
    ];
    for (const [names, fitting, plural] of groups) {
      const given = names.find((name) => this.options[name] !== undefined);
      if (given && !kinds.some((kind) => fitting.includes(kind))) {
        this.report(`${given} is for ${plural}`, 'Remove it, or change the type.');
      }
    }
  }
}

/** The members of an enum or an array, as a type. */
export function enumOf(members: Constant): Type | undefined {
  const values = isObject(members) ? Object.values(fieldsOf(members)) : listOf(members);
  const isReadable = values.every((value) => typeof value === 'string' || typeof value === 'number');
  return values.length > 0 && isReadable ? literalsOf(values) : undefined;
}

function isPlainFormat(name: string, value: Json): boolean {
  return name === 'format' && ['string', 'integer', 'double'].includes(value as string);
}

function annotationOf(rule: Rule): Annotation[] {
  if (!('value' in rule)) return [];
  // Another library's format, such as that of `@IsPhoneNumber()`, has no check here.
  if (rule.name === 'format' && !formatNames.includes(rule.value)) return [];
  return [
    { name: rule.name === 'numberType' ? 'type' : rule.name, label: rule.name, source: 'tag', value: rule.value },
  ];
}
