export { TsgonestValidationError } from './error';
