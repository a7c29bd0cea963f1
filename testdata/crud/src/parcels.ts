import { Controller } from '@nestjs/common';
import { OmitType, PartialType, PickType } from '@nestjs/swagger';
import { ApiController } from '@tsgonest/crud';
import { Expose, Transform } from 'class-transformer';
import { ArrayMinSize, IsIn, IsNotEmpty, MinLength, registerDecorator, ValidateIf } from 'class-validator';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { serviceFor } from './support.js';

function IsUpperCase(): PropertyDecorator {
  return ({ constructor: target }, name) => {
    const validator = { validate: (value: string) => value === value.toUpperCase() };
    registerDecorator({ name: 'isUpperCase', target, propertyName: String(name), validator });
  };
}

@Entity()
export class Parcel {
  @PrimaryGeneratedColumn() id: number;
  @Column() @IsUpperCase() code: string;
  @Column({ default: 'door' }) delivery: string;
  @Column({ default: '' }) @Transform(({ value }) => value || undefined) locker: string;
  @Column('simple-json', { nullable: true }) @ArrayMinSize(1) labels: string[];
}

class Booking {
  @MinLength(3) code: string;
  @IsIn(['door', 'locker']) delivery: 'door' | 'locker';
  @ValidateIf((booking) => booking.delivery === 'locker') @IsNotEmpty() locker?: string;
}

class Rebooking extends PartialType(OmitType(Booking, ['delivery'] as const)) {}

/** Has no rules, so a pipe with `whitelist` must not see it. */
class Labels {
  @Transform(({ value }) => value.split('+')) labels: string[];
}

class Receipt {
  @Expose() id: number;
  @Expose() code: string;
  @Expose() delivery: string;
}

class Stub extends PickType(Receipt, ['id', 'code'] as const) {}

class ParcelService extends serviceFor(Parcel) {}

@Controller('parcels')
@ApiController({ entity: Parcel })
export class ParcelController {
  constructor(public service: ParcelService) {}
}

@Controller('bookings')
@ApiController({
  entity: Parcel,
  routes: {
    create: { dto: { body: Booking, response: Stub } },
    partialUpdate: { dto: { body: Rebooking } },
    update: { dto: { body: Labels } },
  },
})
export class BookingController {
  constructor(public service: ParcelService) {}
}

export const parcels = {
  entities: [Parcel],
  controllers: [ParcelController, BookingController],
  providers: [ParcelService],
};
