export { ResponseMismatch } from './mismatch';
