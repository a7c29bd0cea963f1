import { dividesBy } from '../../../runtime/src/validation/rules.js';
import type { Constraint, Json, Type } from '../model';
import { type Alternative, alternativesOf, isScalar, type Member, type Outline } from '../types/outline';
import { isRecord } from './annotation';
import { constraintsOf } from './apply';
import { numberRanges } from './conflicts';
import { hasFormat } from './formats';

const misfit = 'does not fit the type';

/** Says why a value written in the source would fail a type's checks. The app's own predicates are not run. */
export function objectionTo(value: Json, outline: Outline): string | undefined {
  const candidates = alternativesOf(outline).filter((alternative) => hasKindOf(alternative.outline, value));
  const objections = candidates.map(
    (candidate) => objectionOfRules(value, candidate) ?? objectionOfParts(value, candidate.outline),
  );
  return objections.includes(undefined) ? undefined : (objections[0] ?? misfit);
}

export function hasKindOf(outline: Outline, value: Json): boolean {
  if (outline.form === 'array' || outline.form === 'tuple') return Array.isArray(value);
  if (outline.form === 'object') return isRecord(value);
  return outline.form !== 'scalar' || isOfScalar(outline.type, value);
}

function isOfScalar(type: Type, value: Json): boolean {
  switch (type.kind) {
    case 'literal':
      return type.value === value;
    case 'null':
      return value === null;
    case 'date':
      return typeof value === 'string' && hasFormat('date-time', value);
    case 'bigint':
      return Number.isSafeInteger(value) || (typeof value === 'string' && /^-?\d+$/.test(value));
    default:
      return type.kind === 'unknown' || type.kind === typeof value;
  }
}

function objectionOfParts(value: Json, outline: Outline): string | undefined {
  let parts: [Json | undefined, Outline | undefined, boolean][] = [];
  if (outline.form === 'array') parts = (value as Json[]).map((item) => [item, outline.item, false]);
  if (outline.form === 'tuple') {
    const items = value as Json[];
    if (items.length > outline.elements.length && !outline.rest) return misfit;
    parts = outline.elements.map(({ item, optional }, i) => [items[i], item, optional]);
  }
  if (outline.form === 'object' && isRecord(value)) {
    parts = outline.members.map((member) => [
      Object.hasOwn(value, member.name) ? value[member.name] : undefined,
      member.value,
      mayBeMissing(member),
    ]);
  }
  for (const [part, type, optional] of parts) {
    const objection = part === undefined ? !optional && 'lacks a required part' : type && objectionTo(part, type);
    if (objection) return objection;
  }
  return undefined;
}

function mayBeMissing({ optional, only, value }: Member): boolean {
  const isLax = ({ outline, annotations }: Alternative) =>
    isScalar(outline, 'undefined', 'unknown') || annotations.some(({ name }) => name === 'default');
  return optional || only === 'output' || alternativesOf(value).some(isLax);
}

function objectionOfRules(value: Json, { outline, annotations }: Alternative): string | undefined {
  const rules = annotations.flatMap((annotation) =>
    (constraintsOf(annotation, outline) ?? []).flatMap((rule) => (rule.foreign ? [] : [{ rule, annotation }])),
  );
  const given = isScalar(outline, 'bigint') ? Number(value) : value;
  const changed = rules.reduce((current, { rule }) => transformed(current, rule), given);
  const failed = rules.find(({ rule }) => !holds(rule, changed));
  return failed && `fails ${failed.annotation.label}`;
}

function transformed(value: Json, { name }: Constraint): Json {
  const isTransform = name === 'trim' || name === 'toLowerCase' || name === 'toUpperCase';
  return isTransform && typeof value === 'string' ? value[name]() : value;
}

function holds(rule: Constraint, value: Json): boolean {
  if (typeof value === 'string') return holdsOfString(rule, value);
  if (typeof value === 'number') return holdsOfNumber(rule, value);
  if (Array.isArray(value)) {
    if (rule.name === 'minItems') return value.length >= rule.value;
    if (rule.name === 'maxItems') return value.length <= rule.value;
    return rule.name !== 'uniqueItems' || new Set(value.map((item) => JSON.stringify(item))).size === value.length;
  }
  if (!isRecord(value) || !('value' in rule) || !Array.isArray(rule.value)) return true;
  const present = rule.value.filter((key) => Object.hasOwn(value, key as string)).length;
  if (rule.name === 'allOrNone') return present === 0 || present === rule.value.length;
  return rule.name === 'exactlyOne' ? present === 1 : present > 0;
}

function holdsOfString(rule: Constraint, text: string): boolean {
  switch (rule.name) {
    case 'minLength':
      return [...text].length >= rule.value;
    case 'maxLength':
      return [...text].length <= rule.value;
    case 'pattern':
      return new RegExp(rule.value, 'u').test(text);
    case 'startsWith':
    case 'endsWith':
    case 'includes':
      return text[rule.name](rule.value);
    case 'format':
      return hasFormat(rule.value, text);
    case 'uppercase':
      return !/\p{Ll}/u.test(text);
    case 'lowercase':
      return !/\p{Lu}/u.test(text);
    default:
      return true;
  }
}

function holdsOfNumber(rule: Constraint, number: number): boolean {
  switch (rule.name) {
    case 'minimum':
      return number >= rule.value;
    case 'maximum':
      return number <= rule.value;
    case 'exclusiveMinimum':
      return number > rule.value;
    case 'exclusiveMaximum':
      return number < rule.value;
    case 'multipleOf':
      return dividesBy(number, rule.value);
    case 'numberType': {
      const { min, max, whole } = numberRanges[rule.value];
      return number >= min && number <= max && (!whole || Number.isInteger(number));
    }
    default:
      return true;
  }
}
