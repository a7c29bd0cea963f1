import type { Type } from '@nestjs/common';

/** A base class for a `dto.body`, which then has the fields that its route derives from the entity beside its own. */
export function derivedDtoOf(_entity: Type): Type<object> & { readonly isDerivedDto: true } {
  return Object.assign(class DerivedDto {}, { isDerivedDto: true as const });
}

export function extendsDerivedDto(dto: unknown): boolean {
  return typeof dto === 'function' && 'isDerivedDto' in dto;
}
