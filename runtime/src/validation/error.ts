import { BadRequestException } from '@nestjs/common';

/** One fault of an input. It never holds the submitted value. */
export interface ValidationErrorDetail {
  path: string;
  expected: string;
  received: string;
  /** Replaces the text made of `expected` and `received`. */
  message?: string;
}

export class TsgonestValidationError extends BadRequestException {
  constructor(readonly errors: readonly ValidationErrorDetail[]) {
    super({
      statusCode: 400,
      message: 'Validation failed',
      errors: errors.map((error) => ({ property: error.path, constraints: { tsgonest: describe(error) } })),
    });
  }
}

export function describe({ expected, received, message }: ValidationErrorDetail): string {
  return message ?? `expected ${expected}, received ${received}`;
}
