// The types of one module of the generated app. Each rule is spelled once as JSDoc tags and once for class-validator.

const rule = (tags, ...decorators) => ({ tags, decorators });
const none = rule('');
const status = "'draft' | 'open' | 'closed'";
const knownStatus = rule('', "V.IsIn(['draft', 'open', 'closed'])");
const optional = ({ tags, decorators }) => rule(tags, 'V.IsOptional()', ...decorators);

function fieldsByType(id) {
  const longestName = 100 + id;
  return {
    Address: {
      'street: string': rule('@minLength 1', 'V.IsString()', 'V.MinLength(1)'),
      'city: string': rule('@maxLength 80', 'V.IsString()', 'V.MaxLength(80)'),
      'zip: string': rule('@pattern ^[0-9]{5}$', 'V.Matches(/^[0-9]{5}$/)'),
    },
    Line: {
      'sku: string': rule('@format uuid', 'V.IsUUID()'),
      'quantity: number': rule('@type int32 @minimum 1', 'V.IsInt()', 'V.Min(1)'),
      'price: number': rule('@minimum 0', 'V.IsNumber()', 'V.Min(0)'),
    },
    Create: {
      'name: string': rule(`@minLength 1 @maxLength ${longestName}`, 'V.IsString()', `V.Length(1, ${longestName})`),
      'email: string': rule('@format email', 'V.IsEmail()'),
      [`status: ${status}`]: knownStatus,
      [`address: Address${id}`]: rule('', 'V.ValidateNested()', `Type(() => Address${id})`),
      [`lines: Line${id}[]`]: rule(
        '@minItems 1',
        'V.ArrayMinSize(1)',
        'V.ValidateNested({ each: true })',
        `Type(() => Line${id})`,
      ),
      [`note${id}?: string`]: optional(rule('@maxLength 500', 'V.MaxLength(500)')),
    },
    Update: {
      'name?: string': optional(rule('@minLength 1', 'V.MinLength(1)')),
      [`status?: ${status}`]: optional(knownStatus),
    },
    Filter: {
      'page?: number': optional(rule('@minimum 1', 'Type(() => Number)', 'V.Min(1)')),
      'limit?: number': optional(rule('@maximum 100', 'Type(() => Number)', 'V.Max(100)')),
      'q?: string': optional(rule('', 'V.IsString()')),
    },
    View: {
      'id: number': none,
      'name: string': none,
      'email: string': none,
      [`status: ${status}`]: none,
      [`address: Address${id}`]: none,
      [`lines: Line${id}[]`]: none,
      [`note${id}?: string`]: none,
    },
    Page: { [`items: View${id}[]`]: none, 'total: number': none },
  };
}

const styles = {
  jsdoc: {
    imports: [],
    keyword: 'interface',
    member: (field, { tags }) => [tags && `/** ${tags} */`, `${field};`],
  },
  'class-validator': {
    imports: ["import * as V from 'class-validator';\nimport { Type } from 'class-transformer';\n"],
    keyword: 'class',
    member: (field, { decorators }) => [
      decorators.map((decorator) => `@${decorator}`).join(' '),
      `${field.replace(/(?<!\?):/, '!:')};`,
    ],
  },
};

export function typesFile(id, style) {
  const { imports, keyword, member } = styles[style];
  const declarations = Object.entries(fieldsByType(id)).map(([name, fields]) => {
    const lines = Object.entries(fields).flatMap(([field, rules]) => member(field, rules).filter(Boolean));
    return `export ${keyword} ${name}${id} {\n  ${lines.join('\n  ')}\n}\n`;
  });
  return [...imports, ...declarations].join('\n');
}
