export { TsgonestValidationError, type ValidationErrorDetail } from './error';
export type { StandardSchema, ValidationResult } from './results';
