export { copyDeclared } from './cut';
export {
  endObject,
  objectLike,
  ownsKey,
  putComma,
  putEntry,
  putField,
  putList,
  putRoot,
  putTuple,
  refuse,
  requireCount,
  startObject,
} from './encode';
export { isBytes } from './fit';
export { ResponseMismatch } from './mismatch';
export { put8, put16, toBody, toText, type Write } from './output';
export { putBoolean, putDate, putNumber, putScalar } from './scalars';
export { putString } from './strings';
