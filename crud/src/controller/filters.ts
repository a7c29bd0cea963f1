import {
  And,
  Between,
  Equal,
  type FindOperator,
  In,
  IsNull,
  LessThan,
  LessThanOrEqual,
  MoreThan,
  MoreThanOrEqual,
  Not,
  Or,
  Raw,
} from 'typeorm';

export enum EFilterOperation {
  EQ = 'eq',
  NE = 'ne',
  GT = 'gt',
  GTE = 'gte',
  LT = 'lt',
  LTE = 'lte',
  BETWEEN = 'between',
  IN = 'in',
  NOTIN = 'notin',
  ISNULL = 'isnull',
  NOTNULL = 'notnull',
  CONT = 'cont',
  EXCL = 'excl',
  STARTS = 'starts',
  ENDS = 'ends',
  EQL = 'eql',
  NEL = 'nel',
  INL = 'inl',
  NOTINL = 'notinl',
  CONTL = 'contl',
  EXCLL = 'excll',
  STARTSL = 'startsl',
  ENDSL = 'endsl',
}

export interface IApiFilter<T = unknown> {
  operator: `${EFilterOperation}`;
  value?: T;
  values?: T[];
}

/** Paging and order, and an `IApiFilter` under the name of each filtered field. */
export interface TApiListQuery {
  page?: number;
  limit?: number;
  orderBy?: string;
  orderDirection?: 'ASC' | 'DESC' | 'asc' | 'desc';
  [field: string]: IApiFilter | string | number | undefined;
}

type Operator = FindOperator<unknown>;
type Builder<T> = (first: T, all: T[]) => Operator;
type Builders<T> = { [Name in `${EFilterOperation}`]?: Builder<T> };

/** Makes the conditions of one query. Values reach SQL only as parameters. */
export class Conditions {
  private parameterCount = 0;

  constructor(private readonly isSqlite: boolean) {}

  /** Gives `undefined` for an operator that does not exist. */
  of({ operator, value, values = [value] }: IApiFilter): Operator | undefined {
    const builders = values[0] instanceof Date ? [this.instants()] : [comparisons, this.texts()];
    const table = builders.find((each) => Object.hasOwn(each, operator)) as Builders<unknown> | undefined;
    return table?.[operator]?.(values[0], values);
  }

  parameterName(): string {
    return `filter_${this.parameterCount++}`;
  }

  private texts(): Builders<string> {
    const contains = (text: string) => this.match('*', text, '*');
    const containsAnyCase = (text: string) => this.matchAnyCase('%', text, '%');
    const isAnyCase = (_: string, texts: string[]) =>
      this.sql(texts, (column, names) => `LOWER(${column}) IN (${names.map((name) => `LOWER(${name})`).join(', ')})`);
    return {
      cont: contains,
      excl: (text) => Not(contains(text)),
      starts: (text) => this.match('', text, '*'),
      ends: (text) => this.match('*', text, ''),
      eql: isAnyCase,
      nel: (text, texts) => Not(isAnyCase(text, texts)),
      inl: isAnyCase,
      notinl: (text, texts) => Not(isAnyCase(text, texts)),
      contl: containsAnyCase,
      excll: (text) => Not(containsAnyCase(text)),
      startsl: (text) => this.matchAnyCase('', text, '%'),
      endsl: (text) => this.matchAnyCase('%', text, ''),
    };
  }

  /** SQLite's LIKE ignores case, and its GLOB does not. */
  private match(before: '*' | '', text: string, after: '*' | ''): Operator {
    if (this.isSqlite) {
      return this.sql([before + text.replace(/[*?[]/g, '[$&]') + after], (column, [name]) => `${column} GLOB ${name}`);
    }
    const pattern = (before && '%') + escapeLike(text) + (after && '%');
    return this.sql([pattern], (column, [name]) => `${column} LIKE ${name} ESCAPE '!'`);
  }

  private matchAnyCase(before: '%' | '', text: string, after: '%' | ''): Operator {
    const pattern = before + escapeLike(text) + after;
    return this.sql([pattern], (column, [name]) => `LOWER(${column}) LIKE LOWER(${name}) ESCAPE '!'`);
  }

  private sql(values: string[], write: (column: string, placeholders: string[]) => string): Operator {
    const parameters = Object.fromEntries(values.map((value) => [this.parameterName(), value]));
    const placeholders = Object.keys(parameters).map((name) => `:${name}`);
    return Raw((column) => write(column, placeholders), parameters);
  }

  /** A date stands for its whole millisecond, so that one from a response finds its row at any stored precision. */
  private instants(): Builders<Date> {
    const start = (date: Date) => this.bound(date);
    const end = (date: Date) => this.bound(new Date(date.getTime() + 1));
    const during = (from: Date, to = from) => And(MoreThanOrEqual(start(from)), LessThan(end(to)));
    const duringAny = (_: Date, dates: Date[]) => Or(...dates.map((date) => during(date)));
    return {
      eq: duringAny,
      ne: (date, dates) => Not(duringAny(date, dates)),
      in: duringAny,
      notin: (date, dates) => Not(duringAny(date, dates)),
      gt: (date) => MoreThanOrEqual(end(date)),
      gte: (date) => MoreThanOrEqual(start(date)),
      lt: (date) => LessThan(start(date)),
      lte: (date) => LessThan(end(date)),
      between: (from, [, to]) => during(from, to),
    };
  }

  /** SQLite compares text, and its own timestamps have no fraction where TypeORM's have `.000`. */
  private bound(date: Date): unknown {
    if (!this.isSqlite) return date;
    const last = Date.UTC(9999, 11, 31, 23, 59, 59, 999);
    if (date.getTime() > last) return '9999-99';
    return date
      .toISOString()
      .replace('T', ' ')
      .replace(/(\.000)?Z$/, '');
  }
}

const comparisons: Builders<unknown> = {
  eq: (value) => Equal(value),
  ne: (value) => Not(value),
  gt: (value) => MoreThan(value),
  gte: (value) => MoreThanOrEqual(value),
  lt: (value) => LessThan(value),
  lte: (value) => LessThanOrEqual(value),
  between: (from, [, to]) => Between(from, to),
  in: (_, values) => In(values),
  notin: (_, values) => Not(In(values)),
  isnull: () => IsNull(),
  notnull: () => Not(IsNull()),
};

function escapeLike(text: string): string {
  return text.replace(/[!%_]/g, '!$&');
}
