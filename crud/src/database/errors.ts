import { BadRequestException, ConflictException } from '@nestjs/common';
import { QueryFailedError } from 'typeorm';

type Fault = 'unique' | 'foreignKey' | 'value';

/** Matched against the driver's code and message: PostgreSQL's SQLSTATE, MySQL's name or SQLite's text. */
const faults: [Fault, RegExp][] = [
  ['unique', /^(23505|23P01|ER_DUP_ENTRY) |^\S* (SQLITE_\w+: )?UNIQUE constraint failed/],
  ['foreignKey', /^(23503|23001|ER_NO_REFERENCED_ROW\w*|ER_ROW_IS_REFERENCED\w*) |^\S* (SQLITE_\w+: )?FOREIGN KEY/],
  ['value', /^(22\w{3}|23502|23514|ER_DATA_TOO_LONG|ER_BAD_NULL_ERROR|ER_WARN_DATA_OUT_OF_RANGE) /],
  ['value', /^\S* (SQLITE_\w+: )?((NOT NULL|CHECK) constraint failed|datatype mismatch)/],
];

/** Turns a refusal by the database into an HTTP error that holds no SQL. Any other error stays as it is. */
export function explainFailure(error: unknown, entityName: string, isDelete = false): unknown {
  if (!(error instanceof QueryFailedError)) return error;
  const { code = '', message } = error.driverError as { code?: string; message?: string };
  const fault = faults.find(([, pattern]) => pattern.test(`${code} ${message}`))?.[0];
  const conflict = (text: string) => new ConflictException(text, { cause: error, description: 'Conflict' });
  const badRequest = (text: string) => new BadRequestException(text, { cause: error, description: 'Bad Request' });
  switch (fault) {
    case 'unique':
      return conflict(`Another ${entityName} already has one of these values`);
    case 'foreignKey':
      return isDelete
        ? conflict(`Other records still refer to this ${entityName}`)
        : badRequest(`This ${entityName} refers to a record that does not exist`);
    case 'value':
      return badRequest(`A value is missing or does not fit this ${entityName}`);
    default:
      return error;
  }
}
