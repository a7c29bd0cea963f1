export { formats } from '../formats';
export {
  argumentCheck,
  assertMarker,
  checkedResult,
  checkedValue,
  fitsShape,
  isMarker,
  schemaMarker,
  validateMarker,
} from './checks';
export { copyItems } from './copied-items';
export { hasDuplicates } from './duplicates';
export { TsgonestValidationError } from './error';
export { nestsTooDeep } from './limits';
export { ownValue } from './records';
export { codePoints, countPresent, dividesBy } from './rules';
export { toBigInt, toDate } from './scalars';
export { fitsTemplate } from './template';
